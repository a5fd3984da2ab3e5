package solve

import (
	"slices"
	"strconv"
	"strings"
	"testing"
	"time"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/testgraph"
)

// hangingCliques is a clique of 30 with three cliques of 5, each on one edge.
func hangingCliques() *graph.Graph {
	return testgraph.Build(45, func(add func(u, v int)) {
		join(add, 0, 30, 0, 30)
		for from := 30; from < 45; from += 5 {
			join(add, from, from+5, from, from+5)
			add(from, from-30)
		}
	})
}

func between(n, from, to int) []bool {
	side := make([]bool, n)
	for v := from; v < to; v++ {
		side[v] = true
	}
	return side
}

func TestSideOneIsOnePieceWhereTheShareAllows(t *testing.T) {
	g := hangingCliques()
	for seed := range int64(5) {
		if r := solved(t, g, Options{Seed: seed, MaxEvaluations: 20_000}); r.Score != (graph.Score{Cut: 1, Volume: 21}) {
			t.Errorf("seed %d: got %v, want one clique", seed, r.Score)
		}
	}
	if r := solved(t, g, Options{MinShare: 0.06, MaxEvaluations: 20_000}); r.Score != (graph.Score{Cut: 3, Volume: 63}) {
		t.Errorf("got %v, want all three cliques", r.Score)
	}
	// The run ends with the start, of which one piece is better than the whole.
	r := solved(t, g, Options{Start: between(45, 34, 40), MaxEvaluations: 1})
	if !slices.Equal(r.Side, between(45, 35, 40)) {
		t.Errorf("got %v, want the whole clique of the start", r.Score)
	}
}

func TestTheStartIsKeptOnATie(t *testing.T) {
	for from := 30; from < 45; from += 5 {
		start := between(45, from, from+5)
		for _, o := range []Options{{MaxEvaluations: 1}, {MaxEvaluations: 50_000, Threads: 3}, {TimeLimit: time.Minute, Threads: 2}} {
			o.Start = start
			if r := solved(t, hangingCliques(), o); !slices.Equal(r.Side, between(45, from, from+5)) || !slices.Equal(start, r.Side) {
				t.Errorf("%+v: got %v", o, r.Side)
			}
		}
	}
}

func TestAStartIsRefinedBeforeAnythingElse(t *testing.T) {
	g := testgraph.Grid(100, 120)
	start := between(12_000, 0, 6000)
	start[5950], start[6020] = false, true
	if r := solved(t, g, Options{Start: start, MaxEvaluations: 10_000}); r.Score != (graph.Score{Cut: 100, Volume: g.Volume() / 2}) {
		t.Errorf("got %v, want the straight cut", r.Score)
	}
}

func TestAnUnfitStartDoesNoHarm(t *testing.T) {
	g := testgraph.Grid(10, 8)
	for _, to := range []int{0, 1, 80} {
		if r := solved(t, g, Options{Start: between(80, 0, to), MinShare: 0.3, MaxEvaluations: 100_000}); r.Score.Cut != 8 {
			t.Errorf("from %d vertices: got %v", to, r.Score)
		}
	}
}

func TestARunCutShortAdvisesABudgetThatSuffices(t *testing.T) {
	for i, g := range []*graph.Graph{testgraph.Grid(60, 50), path(5000).g, clique(60).g, testgraph.Random(testgraph.Rand(4), 3000, testgraph.Light)} {
		for _, threads := range []int{1, 2} {
			o := Options{MaxEvaluations: 100, Threads: threads, Prove: "off"}
			_, advice, _ := strings.Cut(strings.Join(solved(t, g, o).Warnings, ""), "raise max_evaluations to about ")
			var err error
			if o.MaxEvaluations, err = strconv.ParseInt(advice, 10, 64); err != nil {
				t.Fatal(err)
			}
			if r := solved(t, g, o); len(r.Warnings) > 0 {
				t.Errorf("graph %d, %+v: %v", i, o, r.Warnings)
			}
		}
	}
	if r := solved(t, testgraph.Grid(60, 50), Options{TimeLimit: time.Nanosecond}); !strings.Contains(strings.Join(r.Warnings, ""), "raise time_limit to about ") {
		t.Errorf("got %q", r.Warnings)
	}
}
