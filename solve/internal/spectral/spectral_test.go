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
	g := testgraph.Build(400, func(add func(u, v int)) {
		for v := range 2400 {
			add(v%400, 2*rng.IntN(200)+v%2)
		}
		for v := range 20 {
			add(v, v+1)
		}
	})
	side := new(Smoother).Split(level.Of(g), 32, budget.Unlimited(), random.New(1))
	if score := g.Score(side); score.Cut != 20 {
		t.Errorf("got %v, want the 20 planted edges", score)
	}
}
