package generate

import (
	"iter"
	"math"
	"testing"

	"example.com/pipeline/graph"
)

func built(t *testing.T, n int, edges iter.Seq2[int, int]) *graph.Graph {
	t.Helper()
	var b graph.Builder
	for u, v := range edges {
		b.Add(int32(u), int32(v))
	}
	g, _, err := b.Build(n)
	if err != nil {
		t.Fatal(err)
	}
	return g
}

func TestMeanDegreesAreThoseOfTheModels(t *testing.T) {
	const n = 10_000
	for name, c := range map[string]struct {
		edges       iter.Seq2[int, int]
		least, most float64
	}{
		"delaunay":     {Delaunay(n, 1), 5.9, 6}, // Euler's formula, less the hull
		"geometric":    {Geometric(n, 1), 8.4, math.Pi * 0.55 * 0.55 * math.Log(n)},
		"neighbours3d": {Neighbours3D(n, 8, 1), 9, 10},
		"communities":  {Communities(n, 8, 1), 13, 16},
		"hyperbolic":   {Hyperbolic(n, 12, 2.6, 1), 11, 12.3},
	} {
		if mean := float64(built(t, n, c.edges).Volume()) / n; mean < c.least || mean > c.most {
			t.Errorf("%s: the mean degree is %v, want %v to %v", name, mean, c.least, c.most)
		}
	}
}

func TestVoronoiCellsAgreeOnTheirNeighbours(t *testing.T) {
	arcs := map[[2]int]bool{}
	for u, v := range Delaunay(3000, 1) {
		arcs[[2]int{u, v}] = true
	}
	for arc := range arcs {
		if !arcs[[2]int{arc[1], arc[0]}] {
			t.Errorf("%d has %d as a neighbour, but not the reverse", arc[0], arc[1])
		}
	}
}
