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

func TestPrice(t *testing.T) {
	partitiontest.NeverWorsens(t, func(p *partition.Partition, minVolume partition.MinVolume, w *budget.Worker, rng *random.Source) {
		New(w, rng).Price(p, minVolume, int64(rng.Float()*float64(p.Graph.Total)), int64(rng.Float()*float64(p.Graph.Total)))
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

func TestAPriceGrowsEitherSmallSideToTheEndOfItsCorridor(t *testing.T) {
	g, w := testgraph.Grid(100, 1), budget.Unlimited()
	for _, small := range []bool{true, false} {
		side := make([]bool, 100)
		for v := range side {
			side[v] = (v < 10) == small
		}
		var p partition.Partition
		p.Load(level.Of(g), side, w)
		if New(w, random.New(1)).Price(&p, 1, 16, 16); p.Score() != (graph.Score{Cut: 1, Volume: 35}) {
			t.Errorf("got %v", p.Score())
		}
	}
}

// Each half of a ring has one light edge. The minimum cut takes both,
// and is too uneven; the best admissible cut takes only the first.
func TestACutTakesTheGoodPartsOfAMinimumCut(t *testing.T) {
	const length = 40
	var b graph.Builder
	side := make([]bool, 2*length)
	for v := range int32(2 * length) {
		weight := int64(10)
		if v == 17 || v == length+10 {
			weight = 1
		}
		if side[v] = v%length < length/2; v%length < length-1 {
			b.AddWeighted(v, v+1, weight)
		}
	}
	b.AddWeighted(0, length, 10)
	b.AddWeighted(length-1, 2*length-1, 10)
	g, _, err := b.Build(2 * length)
	if err != nil {
		t.Fatal(err)
	}
	w := budget.Unlimited()
	var p partition.Partition
	p.Load(level.Of(g), side, w)
	New(w, random.New(1)).Price(&p, partition.MinVolume(g.Volume()*45/100), g.Volume()*4/10, 0)
	if partitiontest.Recount(t, g, &p); p.Cut != 11 || p.Side[18] {
		t.Errorf("got %v", p.Score())
	}
}
