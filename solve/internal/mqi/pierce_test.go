package mqi

import (
	"testing"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/partition"
	"example.com/pipeline/solve/internal/partition/partitiontest"
	"example.com/pipeline/solve/internal/random"
	"example.com/pipeline/solve/internal/testgraph"
)

func TestPierce(t *testing.T) {
	partitiontest.NeverWorsens(t, func(p *partition.Partition, minVolume partition.MinVolume, w *budget.Worker, rng *random.Source) {
		New(w, rng).Pierce(p, minVolume, int64(rng.Float()*float64(p.Score().Volume)))
	})
}

func TestUneven(t *testing.T) {
	partitiontest.NeverWorsens(t, func(p *partition.Partition, minVolume partition.MinVolume, w *budget.Worker, rng *random.Source) {
		New(w, rng).Uneven(p, minVolume, int64(rng.Float()*float64(p.Graph.Total)))
	})
}

// Every straight cut of the corridor is a minimum one, and only one is even.
func TestPiercingFindsTheEvenCutAmongEqualOnes(t *testing.T) {
	const width, height = 80, 20
	g, w := testgraph.Grid(width, height), budget.Unlimited()
	side := make([]bool, g.Vertices())
	for v := range side {
		side[v] = v%width < 30+v/width
	}
	var p partition.Partition
	p.Load(level.Of(g), side, w)
	for m := New(w, random.New(1)); m.Pierce(&p, 1, g.Volume()/4); {
		partitiontest.Recount(t, g, &p)
	}
	if p.Score() != (graph.Score{Cut: height, Volume: g.Volume() / 2}) {
		t.Errorf("got %v", p.Score())
	}
}

func TestUnevenGrowsEitherSmallSideToTheEndOfItsCorridor(t *testing.T) {
	g, w := testgraph.Grid(100, 1), budget.Unlimited()
	for _, small := range []bool{true, false} {
		side := make([]bool, 100)
		for v := range side {
			side[v] = (v < 10) == small
		}
		var p partition.Partition
		p.Load(level.Of(g), side, w)
		if New(w, random.New(1)).Uneven(&p, 1, 16); p.Score() != (graph.Score{Cut: 1, Volume: 35}) {
			t.Errorf("got %v", p.Score())
		}
	}
}
