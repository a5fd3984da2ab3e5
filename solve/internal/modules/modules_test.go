package modules

import (
	"math"
	"slices"
	"strconv"
	"testing"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/testgraph"
)

// withHubs returns a random graph with three vertices that are next to most others.
func withHubs(seed int) *graph.Graph {
	const n = 300
	rng := testgraph.Rand(seed)
	var b graph.Builder
	for i := range 2500 {
		u, v := int32(rng.IntN(n)), int32(rng.IntN(3))
		if i%3 == 0 {
			v = (u + int32(rng.IntN(9))) % n
		}
		if seed%2 == 0 {
			b.Add(u, v)
		} else {
			b.AddWeighted(u, v, 1+rng.Int64N(9<<(6*seed)))
		}
	}
	g, _, _ := b.Build(n)
	return g
}

func denseVector(n *Network, v int32) []float64 {
	x := make([]float64, len(n.keys))
	for i, u := range n.neighbors(v) {
		x[u] = float64(n.weight(n.offsets[v] + i))
	}
	x[v] = ownShare * slices.Max(x)
	return x
}

func dot(x, y []float64) (sum float64) {
	for i := range x {
		sum += x[i] * y[i]
	}
	return sum
}

func TestStrengthsFollowTheirDefinition(t *testing.T) {
	for seed := range 6 {
		limits := Limits{MinSize: 3, MaxSize: 20}
		eager, lazy := New(withHubs(seed), strconv.Itoa, limits), newGrower(New(withHubs(seed), strconv.Itoa, limits))
		eager.weighAll(t.Context(), team{newGrower(eager), newGrower(eager)}, func(int) {})
		for v := range int32(len(eager.keys)) {
			lazy.weigher.volume(v)
			for i, u := range eager.neighbors(v) {
				x, y, arc := denseVector(eager, v), denseVector(eager, u), eager.offsets[v]+i
				want := eager.unit * x[u] * math.Pow(dot(x, y), 2) / dot(x, x) / dot(y, y)
				if got := float64(eager.arcs[arc]); math.Abs(got-want) > 1+want/1000 {
					t.Fatalf("seed %d: %d-%d has strength %v, want %v", seed, v, u, got, want)
				}
			}
		}
		if !slices.Equal(eager.arcs, lazy.arcs) {
			t.Errorf("seed %d: a query weighs otherwise than the whole search", seed)
		}
	}
}

func TestGrowthKeepsItsTally(t *testing.T) {
	for seed := range 6 {
		g := newGrower(New(withHubs(seed), strconv.Itoa, Limits{MinSize: 60, MaxSize: 80}))
		for _, start := range [][]int32{{0, 1}, {7, 2}, {9}} {
			got := g.grow(t.Context(), start, len(start), math.Inf(1))
			want, members := tally{size: got.size}, g.members[:got.size]
			for i, v := range members {
				for j, u := range g.neighbors(v) {
					strength, inside := int64(g.arcs[g.offsets[v]+j]), int64(0)
					if at := slices.Index(members, u); at >= 0 {
						inside = strength
						want.edges += max(0, min(1, at-i))
					}
					want.volume, want.inside = want.volume+strength, want.inside+inside
					if i < len(start) {
						want.pinnedVolume, want.pinnedInside = want.pinnedVolume+strength, want.pinnedInside+inside
					}
				}
			}
			if got != want || len(start) > 1 && !g.hasHub {
				t.Errorf("seed %d, from %v: got %+v, want %+v, and a hub", seed, start, got, want)
			}
		}
	}
}
