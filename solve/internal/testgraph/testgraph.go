// Package testgraph gives the solvers' tests seeded graphs and brute force.
package testgraph

import (
	"math/bits"
	"math/rand/v2"

	"example.com/pipeline/graph"
)

// Build makes a graph on n vertices from the edges that list adds.
func Build(n int, list func(add func(u, v int))) *graph.Graph {
	var b graph.Builder
	list(func(u, v int) { b.Add(int32(u), int32(v)) })
	return must(b.Build(n))
}

func must(g *graph.Graph, _ graph.Dropped, err error) *graph.Graph {
	if err != nil {
		panic(err)
	}
	return g
}

// Weighting is a kind of edge weights.
type Weighting int

// The kinds of edge weights.
const (
	Unweighted Weighting = iota
	Light                // 1 to 9
	Wide                 // of every order of magnitude up to the limit
	Heavy                // nearly equal, adding up to nearly the limit
	Weightings           // the number of kinds
)

// Random returns a connected graph on n vertices, from a tree to a dense one.
func Random(rng *rand.Rand, n int, weighting Weighting) *graph.Graph {
	var edges [][2]int
	names := rng.Perm(n)
	for v := 1; v < n; v++ {
		edges = append(edges, [2]int{names[v], names[rng.IntN(v)]})
	}
	for range rng.IntN(1 + n<<rng.IntN(3)) {
		edges = append(edges, [2]int{rng.IntN(n), rng.IntN(n)})
	}
	most := graph.MaxTotalWeight / int64(len(edges))
	var b graph.Builder
	for _, e := range edges {
		switch u, v := int32(e[0]), int32(e[1]); weighting {
		case Light:
			b.AddWeighted(u, v, 1+rng.Int64N(9))
		case Wide:
			b.AddWeighted(u, v, max(1, rng.Int64N(most)>>rng.IntN(48)))
		case Heavy:
			b.AddWeighted(u, v, most-rng.Int64N(3))
		default:
			b.Add(u, v)
		}
	}
	return must(b.Build(n))
}

// Side returns a random partition of n vertices with neither side empty.
func Side(rng *rand.Rand, n int) []bool {
	side, order := make([]bool, n), rng.Perm(n)
	for _, v := range order[:1+rng.IntN(n-1)] {
		side[v] = true
	}
	return side
}

// Grid returns a rectangular grid.
func Grid(width, height int) *graph.Graph {
	return Build(width*height, func(add func(u, v int)) {
		for v := range width * height {
			if (v+1)%width != 0 {
				add(v, v+1)
			}
			if v+width < width*height {
				add(v, v+width)
			}
		}
	})
}

// Subsets visits every non-empty subset of some vertices, with its cut and its
// own volume. The slice is reused.
func Subsets(g *graph.Graph, of []int, visit func(side []bool, cut, volume int64)) {
	side := make([]bool, g.Vertices())
	var cut, volume int64
	for i := uint(1); i < 1<<len(of); i++ {
		v := of[bits.TrailingZeros(i)]
		cut += g.Degree(v) - 2*g.CutDegree(v, side)
		if side[v] = !side[v]; side[v] {
			volume += g.Degree(v)
		} else {
			volume -= g.Degree(v)
		}
		visit(side, cut, volume)
	}
}

// Optimum returns the best score with at least minimum volume on each side, or the zero
// score if there is none.
func Optimum(g *graph.Graph, minVolume int64) (best graph.Score) {
	rest := make([]int, g.Vertices()-1)
	for i := range rest {
		rest[i] = i + 1
	}
	Subsets(g, rest, func(_ []bool, cut, volume int64) {
		if s := (graph.Score{Cut: cut, Volume: min(volume, g.Volume()-volume)}); s.Volume >= minVolume && s.Less(best) {
			best = s
		}
	})
	return best
}

// Tie reports whether two scores have one conductance, or are both empty.
func Tie(s, t graph.Score) bool { return !s.Less(t) && !t.Less(s) }

// Rand returns a seeded source.
func Rand(seed int) *rand.Rand { return rand.New(rand.NewPCG(uint64(seed), 0)) }

// ShuffledGrid returns a grid whose vertices are numbered at random. If it is
// weighted, the edges along its width weigh 2 and the others 3.
func ShuffledGrid(width, height int, weighted bool) *graph.Graph {
	grid, names := Grid(width, height), Rand(1).Perm(width*height)
	var b graph.Builder
	for v, name := range names {
		for _, u := range grid.Neighbors(v) {
			switch {
			case int(u) < v:
			case !weighted:
				b.Add(int32(name), int32(names[u]))
			default:
				b.AddWeighted(int32(name), int32(names[u]), min(3, int64(u)-int64(v)+1))
			}
		}
	}
	return must(b.Build(len(names)))
}
