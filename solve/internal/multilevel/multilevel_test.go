package multilevel

import (
	"testing"

	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/coarsen"
	"example.com/pipeline/solve/internal/hierarchy"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/partition"
	"example.com/pipeline/solve/internal/partition/partitiontest"
	"example.com/pipeline/solve/internal/random"
	"example.com/pipeline/solve/internal/refine"
	"example.com/pipeline/solve/internal/testgraph"
)

func TestAChildIsAsGoodAsItsFirstParent(t *testing.T) {
	partitiontest.NeverWorsens(t, func(p *partition.Partition, minVolume partition.MinVolume, w *budget.Worker, rng *random.Source) {
		other := testgraph.Side(testgraph.Rand(rng.Below(1000)), len(p.Side))
		*p = *New(p.Graph, w, rng, refine.New(w, rng)).Cut(coarsen.Style(rng.Below(3)), minVolume, p.Side, other)
	})
}

func TestEveryStyleCutsALongGridNearlyStraight(t *testing.T) {
	g, w, rng := testgraph.Grid(200, 20), budget.Unlimited(), random.New(1)
	c := New(level.Of(g), w, rng, refine.New(w, rng))
	for _, style := range []coarsen.Style{coarsen.Match, coarsen.Agglomerate, coarsen.Propagate} {
		p := c.Cut(style, 1)
		partitiontest.Recount(t, g, p)
		if best := 40 / float64(g.Volume()); p.Score().Conductance() > 1.3*best {
			t.Errorf("style %d: got %v", style, p.Score())
		}
	}
}

func TestACutLoadsRightOverSharedLevels(t *testing.T) {
	g, w, rng := testgraph.Grid(200, 100), budget.Unlimited(), random.New(1)
	h := hierarchy.Build(level.Of(g), false, w, rng)
	c := New(h.Graphs[0], w, rng, refine.New(w, rng))
	c.Use(h, c.Anneal)
	coarse := c.CutCoarsely(coarsen.Match, 1)
	if coarse.Graph != h.Graphs[1] {
		t.Fatalf("the coarse cut has %d vertices, want %d", len(coarse.Side), h.Graphs[1].Vertices())
	}
	// One cut runs between the clusters, and the other through them.
	between, through := make([]bool, g.Vertices()), make([]bool, g.Vertices())
	for v, k := range h.Clusters[0] {
		between[v], through[v] = coarse.Side[k], v%200 < 77
	}
	partitiontest.Recount(t, g, c.Load(between))
	partitiontest.Recount(t, g, c.Load(through))
}
