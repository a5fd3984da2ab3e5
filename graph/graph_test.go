package graph

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"
)

func build(t *testing.T, n int, edges ...[2]int32) *Graph {
	t.Helper()
	var b Builder
	for _, e := range edges {
		b.Add(e[0], e[1])
	}
	g, _, err := b.Build(n)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestBuildAndScoreMatchAMatrix(t *testing.T) {
	for seed := range uint64(200) {
		rng := rand.New(rand.NewPCG(seed, 0))
		const n = 12
		var b Builder
		var matrix [n][n]int64
		var want Dropped
		for range rng.IntN(200) {
			u, v, weight := rng.Int32N(n), rng.Int32N(n), int64(1)
			if seed%2 == 0 {
				b.Add(u, v)
			} else {
				weight += rng.Int64N(3)
				b.AddWeighted(u, v, weight)
			}
			if u == v {
				want.SelfLoops++
				continue
			}
			if matrix[u][v] > 0 {
				want.Duplicates++
			}
			matrix[u][v] = max(matrix[u][v], weight)
			matrix[v][u] = matrix[u][v]
		}
		g, dropped, err := b.Build(n)
		if err != nil || dropped != want {
			t.Fatalf("seed %d: dropped %v, want %v; %v", seed, dropped, want, err)
		}
		side := make([]bool, n)
		for v := range side {
			side[v] = rng.IntN(2) == 0
		}
		var cut, volume, total int64
		for u, row := range matrix {
			var neighbors []int32
			for v, weight := range row {
				if total += weight; weight > 0 {
					neighbors = append(neighbors, int32(v))
				}
				if side[u] {
					volume += weight
				}
				if side[u] && !side[v] {
					cut += weight
				}
			}
			if !slices.Equal(g.Neighbors(u), neighbors) {
				t.Fatalf("seed %d: %d has neighbours %v, want %v", seed, u, g.Neighbors(u), neighbors)
			}
		}
		if got := g.Score(side); got != (Score{cut, min(volume, total-volume)}) || g.Volume() != total {
			t.Fatalf("seed %d: got %v, want a cut of %d with %d of %d", seed, got, cut, volume, total)
		}
	}
}

func TestBuildRefusesWhatBreaksALimit(t *testing.T) {
	for name, add := range map[string]func(*Builder){
		"a vertex past the end": func(b *Builder) { b.Add(0, 3) },
		"a negative vertex":     func(b *Builder) { b.Add(-1, 0) },
		"a zero weight":         func(b *Builder) { b.AddWeighted(0, 1, 0) },
		"too much weight":       func(b *Builder) { b.AddWeighted(0, 1, MaxTotalWeight); b.Add(1, 2) },
		"an overflow":           func(b *Builder) { b.AddWeighted(0, 1, math.MaxInt64) },
	} {
		var b Builder
		add(&b)
		if _, _, err := b.Build(3); err == nil {
			t.Errorf("%s was accepted", name)
		}
	}
}

func TestLessIsExact(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 0))
	near := func() Score { return Score{MaxTotalWeight/3 - rng.Int64N(4), MaxTotalWeight - rng.Int64N(9)} }
	for range 1000 {
		s, u := near(), near()
		if want := big.NewRat(s.Cut, s.Volume).Cmp(big.NewRat(u.Cut, u.Volume)) < 0; s.Less(u) != want {
			t.Fatalf("%v < %v should be %v", s, u, want)
		}
		if empty := (Score{}); !s.Less(empty) || empty.Less(s) || empty.Less(Score{}) {
			t.Fatal("an empty side must rank last")
		}
	}
}

func TestOrient(t *testing.T) {
	path := build(t, 4, [2]int32{0, 1}, [2]int32{1, 2}, [2]int32{2, 3})
	for _, c := range [][2][]bool{
		{{false, true, true, true}, {true, false, false, false}},
		{{true, false, false, false}, {true, false, false, false}},
		{{true, true, false, false}, {false, false, true, true}},
	} {
		if path.Orient(c[0]); !slices.Equal(c[0], c[1]) {
			t.Errorf("got %v, want %v", c[0], c[1])
		}
	}
}

func TestLargestComponentPrefersVerticesThenEdgesThenTheFirst(t *testing.T) {
	g := build(t, 12, [2]int32{0, 1}, [2]int32{1, 2},
		[2]int32{3, 5}, [2]int32{5, 7}, [2]int32{7, 3}, [2]int32{4, 6}, [2]int32{6, 8}, [2]int32{8, 4}, [2]int32{9, 10})
	component, original, components := g.LargestComponent()
	if !slices.Equal(original, []int32{3, 5, 7}) || components != 5 || component.Edges() != 3 {
		t.Errorf("got %v with %d edges, of %d components", original, component.Edges(), components)
	}
	if g.Connected() || !component.Connected() {
		t.Error("only the component is connected")
	}
}
