package whisker

import (
	"testing"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/mqi"
	"example.com/pipeline/solve/internal/random"
	"example.com/pipeline/solve/internal/testgraph"
)

func TestFindsTheBestOfTwoWhiskersOnAnExpander(t *testing.T) {
	const core = 500
	rng, w := testgraph.Rand(1), budget.Unlimited()
	g := level.Of(testgraph.Build(core+11, func(add func(u, v int)) {
		for v := range 6 * core {
			add(v%core, rng.IntN(core))
		}
		for _, clique := range [][2]int{{core, core + 5}, {core + 5, core + 11}} {
			add(clique[0], rng.IntN(core))
			for u := clique[0]; u < clique[1]; u++ {
				for v := clique[0]; v < u; v++ {
					add(u, v)
				}
			}
		}
	}))
	f, want := New(w, mqi.New(w, random.New(1))), graph.Score{Cut: 1, Volume: 31}
	if got := f.Find(g, g.Hub(), graph.Score{Cut: 1, Volume: 1}).Score; got != want {
		t.Errorf("got %v, want %v", got, want)
	}
	if got := f.Find(g, g.Hub(), want).Score; got != (graph.Score{}) {
		t.Errorf("got %v, which is no better than the bound", got)
	}
}
