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

func TestMembersStayScoredAcrossEpochs(t *testing.T) {
	g, w := testgraph.Grid(30, 21), budget.Unlimited()
	s := New(hierarchy.Flat(level.Of(g)), 1, w, random.New(1))
	for s.epoch < 4 {
		s.Step()
		for _, m := range append(s.population.clone().members, s.elite.members...) {
			if g.Score(m.Side) != m.Score {
				t.Fatalf("a member scored %v recounts as %v", m.Score, g.Score(m.Side))
			}
		}
	}
	if got, want := w.Best().Score, (graph.Score{Cut: 21, Volume: g.Volume() / 2}); got != want {
		t.Errorf("got %v, want %v", got, want)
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
