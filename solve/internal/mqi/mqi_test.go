package mqi

import (
	"slices"
	"testing"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/partition"
	"example.com/pipeline/solve/internal/partition/partitiontest"
	"example.com/pipeline/solve/internal/random"
	"example.com/pipeline/solve/internal/testgraph"
)

func TestBestSubsetMatchesBruteForce(t *testing.T) {
	m := New(budget.Unlimited(), random.New(1))
	for seed := range 1000 {
		rng, weighting := testgraph.Rand(seed), testgraph.Weighting(seed)%testgraph.Weightings
		g := testgraph.Random(rng, 2+seed%15, weighting)
		given := testgraph.Side(rng, g.Vertices())
		var members []int
		for v, in := range given {
			if in {
				members = append(members, v)
			}
		}
		set, bound := slices.Clone(given), graph.Score{Cut: 1, Volume: 1}
		got := m.BestSubset(level.Of(g), set, bound)
		want, found := graph.Score{}, got == graph.Score{} && slices.Equal(set, given)
		testgraph.Subsets(g, members, func(side []bool, cut, volume int64) {
			s := graph.Score{Cut: cut, Volume: volume}
			if s.Less(bound) && s.Less(want) {
				want = s
			}
			found = found || s == got && slices.Equal(side, set)
		})
		rounded := weighting >= testgraph.Wide && min(got.Conductance(), 1) < min(want.Conductance(), 1)*(1+1e-3)
		if !found || !testgraph.Tie(got, want) && !rounded {
			t.Errorf("seed %d: got %v for %v, want %v", seed, got, set, want)
		}
	}
}

func TestCorridor(t *testing.T) {
	partitiontest.NeverWorsens(t, func(p *partition.Partition, minVolume partition.MinVolume, w *budget.Worker, rng *random.Source) {
		New(w, rng).Corridor(p, minVolume, rng.Float())
	})
}

func TestAnchored(t *testing.T) {
	partitiontest.NeverWorsens(t, func(p *partition.Partition, minVolume partition.MinVolume, w *budget.Worker, rng *random.Source) {
		New(w, rng).Anchored(p, minVolume, 4*rng.Float())
	})
}
