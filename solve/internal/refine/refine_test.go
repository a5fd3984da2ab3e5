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
	partitiontest.NeverWorsens(t, func(p *partition.Partition, floor partition.Floor, w *budget.Worker, rng *random.Source) {
		New(w, rng).FM(p, floor)
	})
}

func TestGreedy(t *testing.T) {
	partitiontest.NeverWorsens(t, func(p *partition.Partition, floor partition.Floor, w *budget.Worker, rng *random.Source) {
		New(w, rng).Greedy(p, floor)
	})
}

func TestAnneal(t *testing.T) {
	partitiontest.NeverWorsens(t, func(p *partition.Partition, floor partition.Floor, w *budget.Worker, rng *random.Source) {
		r := New(w, rng)
		r.FM(p, floor) // so that annealing has something to spoil
		before := p.Score()
		if r.Anneal(p, floor, 2*rng.Float(), 2000); floor.Better(before, p.Score()) {
			t.Fatalf("%v became %v", before, p.Score())
		}
	})
}

func TestMixIsAsGoodAsBothParents(t *testing.T) {
	partitiontest.NeverWorsens(t, func(p *partition.Partition, floor partition.Floor, w *budget.Worker, rng *random.Source) {
		var other partition.Partition
		other.Load(p.Graph, testgraph.Side(testgraph.Rand(rng.Below(1000)), len(p.Side)), w)
		if New(w, rng).Mix(p, floor, other.Side); floor.Better(other.Score(), p.Score()) {
			t.Fatalf("got %v, worse than the other parent's %v", p.Score(), other.Score())
		}
	})
}
