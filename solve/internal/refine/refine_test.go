package refine

import (
	"testing"

	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/partition"
	"example.com/pipeline/solve/internal/partition/partitiontest"
	"example.com/pipeline/solve/internal/random"
	"example.com/pipeline/solve/internal/testgraph"
)

func TestFM(t *testing.T) {
	partitiontest.NeverWorsens(t, func(p *partition.Partition, minVolume partition.MinVolume, w *budget.Worker, rng *random.Source) {
		New(w, rng).FM(p, minVolume)
	})
}

func TestGreedy(t *testing.T) {
	partitiontest.NeverWorsens(t, func(p *partition.Partition, minVolume partition.MinVolume, w *budget.Worker, rng *random.Source) {
		New(w, rng).Greedy(p, minVolume)
	})
}

func TestAnneal(t *testing.T) {
	partitiontest.NeverWorsens(t, func(p *partition.Partition, minVolume partition.MinVolume, w *budget.Worker, rng *random.Source) {
		r := New(w, rng)
		r.FM(p, minVolume) // so that annealing has something to spoil
		before := p.Score()
		if r.Anneal(p, minVolume, 2*rng.Float(), 2000); minVolume.Better(before, p.Score()) {
			t.Fatalf("%v became %v", before, p.Score())
		}
	})
}

func TestCrossoverIsAsGoodAsBothParents(t *testing.T) {
	partitiontest.NeverWorsens(t, func(p *partition.Partition, minVolume partition.MinVolume, w *budget.Worker, rng *random.Source) {
		var other partition.Partition
		other.Load(p.Graph, testgraph.Side(testgraph.Rand(rng.Below(1000)), len(p.Side)), w)
		if New(w, rng).Crossover(p, minVolume, other.Side); minVolume.Better(other.Score(), p.Score()) {
			t.Fatalf("got %v, worse than the other parent's %v", p.Score(), other.Score())
		}
	})
}
