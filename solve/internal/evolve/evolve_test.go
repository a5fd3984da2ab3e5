package evolve

import (
	"testing"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/hierarchy"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/random"
	"example.com/pipeline/solve/internal/testgraph"
)

// evolveFor recounts every member after every step, and returns the hierarchies that were used.
func evolveFor(t *testing.T, s *Search, g *graph.Graph, epochs int) map[*hierarchy.Hierarchy]bool {
	t.Helper()
	used := map[*hierarchy.Hierarchy]bool{}
	for s.epoch <= epochs {
		s.Step()
		used[s.h] = true
		for _, m := range append(s.population.clone().members, s.elite.members...) {
			if score := g.Score(s.h.ToInput(m.Side, new([]bool))); score != m.Score {
				t.Fatalf("a member scored %v recounts as %v", m.Score, score)
			}
		}
	}
	return used
}

func TestMembersStayScoredAcrossEpochs(t *testing.T) {
	g, w := testgraph.Grid(30, 21), budget.Unlimited()
	evolveFor(t, New(hierarchy.Flat(level.Of(g)), 1, w, random.New(1)), g, 3)
	if got, want := w.Best().Score, (graph.Score{Cut: 21, Volume: g.Volume() / 2}); got != want {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestALaterEpochHasSharedLevelsOfItsOwn(t *testing.T) {
	g := testgraph.ShuffledGrid(420, 40, false)
	for _, smallWorld := range []bool{false, true} {
		w, rng := budget.Unlimited(), random.New(1)
		s := New(hierarchy.Build(level.Of(g), smallWorld, w, rng), 1, w, rng)
		s.Step()
		s.methods = []method{thinCuts}
		if used := evolveFor(t, s, g, 1); len(used) != 2 {
			t.Errorf("small world %v: two epochs used %d hierarchies", smallWorld, len(used))
		}
		if got, want := w.Best().Score, (graph.Score{Cut: 40, Volume: g.Volume() / 2}); got != want {
			t.Errorf("small world %v: got %v, want %v", smallWorld, got, want)
		}
	}
}

func TestAVisitCountsOnlyAgainstItsOwnNiche(t *testing.T) {
	prefix := func(length int, side bool) budget.Cut {
		c := budget.Cut{Side: make([]bool, 10_000), Score: graph.Score{Cut: 1, Volume: 2}}
		for v := range c.Side {
			c.Side[v] = (v < length) == side
		}
		return c
	}
	var v visits
	v.add(prefix(5000, true).Side)
	if near, mirrored, far := v.hope(prefix(5100, true)), v.hope(prefix(5100, false)), v.hope(prefix(6000, true)); near <= 0.5 || mirrored != near || far != 0.5 {
		t.Errorf("got %v near the visit, %v for its mirror image and %v far from it", near, mirrored, far)
	}
}

func TestAWhiskerIsFoundBeforeTheFirstCycleOnANetworkWithHubs(t *testing.T) {
	const n = 2000
	rng := testgraph.Rand(1)
	g := testgraph.Build(n+5, func(add func(u, v int)) {
		for v := 1; v < n; v++ {
			add(v, 0)
			add(v, rng.IntN(n))
			add(v, rng.IntN(n))
		}
		for v := n; v < n+5; v++ {
			add(v-1, v)
		}
	})
	want := graph.Score{Cut: 1, Volume: 9}
	outcome := budget.Run(t.Context(), budget.Settings{Threads: 1, Target: want.Conductance()}, func(_ int, w *budget.Worker) {
		if New(hierarchy.Flat(level.Of(g)), 1, w, random.New(1)).Step() {
			t.Error("a cycle was finished")
		}
	})
	if outcome.Best.Score != want {
		t.Errorf("got %v, want %v", outcome.Best.Score, want)
	}
}

func TestAChildReplacesTheMostSimilarWorseMember(t *testing.T) {
	p := population{size: 3, minVolume: 1}
	p.add([]bool{true, true, false, false, false, false}, graph.Score{Cut: 1, Volume: 10})
	p.add([]bool{true, false, true, false, true, false}, graph.Score{Cut: 9, Volume: 10})
	p.add([]bool{false, false, false, true, true, true}, graph.Score{Cut: 5, Volume: 10})
	child := []bool{true, true, false, false, false, false}
	if !p.add(child, graph.Score{Cut: 2, Volume: 10}) || p.members[2].Score.Cut != 2 || p.add(child, graph.Score{Cut: 10, Volume: 10}) {
		t.Errorf("got %v", p.members)
	}
}
