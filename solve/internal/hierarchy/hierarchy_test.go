package hierarchy

import (
	"reflect"
	"slices"
	"testing"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/partition"
	"example.com/pipeline/solve/internal/random"
	"example.com/pipeline/solve/internal/testgraph"
)

func build(t *testing.T, g *graph.Graph, threads int) (h *Hierarchy, steps int64) {
	outcome := budget.Run(t.Context(), budget.Settings{Threads: threads}, func(_ int, w *budget.Worker) {
		w.Lead(func() { h = Build(level.Of(g), false, w, random.New(1)) })
	})
	return h, outcome.Steps
}

func TestEveryLevelScoresACutAsTheInputDoes(t *testing.T) {
	for name, g := range map[string]*graph.Graph{
		"grid": testgraph.Grid(500, 300), "shuffled": testgraph.ShuffledGrid(200, 150, false), "weighted": testgraph.ShuffledGrid(200, 150, true),
	} {
		h, _ := build(t, g, 2)
		if renumbered := h.Original != nil; len(h.Graphs) < 2 || renumbered == (name == "grid") {
			t.Fatalf("%s: %d levels, renumbered: %v", name, len(h.Graphs), renumbered)
		}
		side := testgraph.Side(testgraph.Rand(1), h.Graphs[len(h.Graphs)-1].Vertices())
		var scores []graph.Score
		for depth, coarse := range slices.Backward(h.Graphs) {
			if depth < len(h.Clusters) {
				coarser := side
				side = nil
				for _, k := range h.Clusters[depth] {
					side = append(side, coarser[k])
				}
			}
			var p partition.Partition
			p.Load(coarse, side, budget.Unlimited())
			scores = append(scores, p.Score())
		}
		input := h.ToInput(side, new([]bool))
		if want := g.Score(input); !slices.Equal(slices.Compact(scores), []graph.Score{want}) {
			t.Errorf("%s: the levels score %v, want %v", name, scores, want)
		}
		if !slices.Equal(h.FromInput(input, new([]bool)), side) {
			t.Errorf("%s: FromInput does not undo ToInput", name)
		}
	}
}

func TestThreadsChangeNeitherTheLevelsNorTheWork(t *testing.T) {
	g := testgraph.ShuffledGrid(200, 150, true)
	want, wantSteps := build(t, g, 1)
	if got, steps := build(t, g, 4); !reflect.DeepEqual(got, want) || steps != wantSteps {
		t.Errorf("four threads differ from one, in %d steps against %d", steps, wantSteps)
	}
}

func expander(n int) *graph.Graph {
	rng := testgraph.Rand(1)
	return testgraph.Build(n, func(add func(u, v int)) {
		for v := range 8 * n {
			add(v%n, rng.IntN(n))
		}
	})
}

func TestAGraphWithoutStructureStaysFlat(t *testing.T) {
	if h, _ := build(t, expander(20_000), 1); len(h.Graphs) != 1 {
		t.Errorf("got %d levels", len(h.Graphs))
	}
}

func TestOnlyANetworkIsASmallWorld(t *testing.T) {
	if IsSmallWorld(level.Of(testgraph.Grid(200, 150)), random.New(1)) || !IsSmallWorld(level.Of(expander(20_000)), random.New(1)) {
		t.Error("a grid is a small world, or an expander is not")
	}
}
