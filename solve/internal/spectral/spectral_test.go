package spectral

import (
	"testing"

	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/random"
	"example.com/pipeline/solve/internal/testgraph"
)

func TestSplitSeparatesTwoCommunities(t *testing.T) {
	rng := testgraph.Rand(1)
	g := testgraph.Build(4000, func(add func(u, v int)) {
		for v := range 36_000 {
			add(v%4000, 2*rng.IntN(2000)+v%2)
		}
		for v := range 20 {
			add(v, v+1)
		}
	})
	for _, split := range []func(*level.Graph, int, *budget.Worker, *random.Source) []bool{new(Smoother).Split, SplitInParallel} {
		if score := g.Score(split(level.Of(g), 32, budget.Unlimited(), random.New(1))); score.Cut != 20 {
			t.Errorf("got %v, want the 20 planted edges", score)
		}
	}
}
