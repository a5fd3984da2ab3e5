package solve

import (
	"slices"
	"testing"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/testgraph"
)

// groupsInHalves has 1,000 dense groups of 30 in two halves. Each group has edges to
// random vertices of its half, and a few edges join the halves.
func groupsInHalves() (*graph.Graph, graph.Score) {
	const n, size = 30_000, 30
	rng, names := testgraph.Rand(1), testgraph.Rand(2).Perm(n)
	g := testgraph.Build(n, func(add func(u, v int)) {
		for v := range n {
			for range 11 {
				add(names[v], names[v/size*size+rng.IntN(size)])
			}
			if add(names[v], names[v/(n/2)*(n/2)+rng.IntN(n/2)]); v%10 == 0 {
				add(names[v], names[rng.IntN(n)])
			}
		}
	})
	half := make([]bool, n)
	for _, v := range names[:n/2] {
		half[v] = true
	}
	return g, g.Score(half)
}

// These graphs are large enough to be renumbered and given shared levels.
func TestSharedLevelsLeadToThePlantedCut(t *testing.T) {
	groups, planted := groupsInHalves()
	mesh, weighted := testgraph.ShuffledGrid(200, 120, false), testgraph.ShuffledGrid(200, 150, true)
	for _, c := range []knownCut{
		{"mesh", mesh, graph.Score{Cut: 120, Volume: mesh.Volume() / 2}},
		{"weighted mesh", weighted, graph.Score{Cut: 300, Volume: weighted.Volume() / 2}},
		{"network", groups, planted},
	} {
		o := Options{Threads: 2, MinShare: 0.25, Prove: "off", MaxEvaluations: 50 * int64(c.g.Edges()), Target: c.optimum.Conductance()}
		r := solved(t, c.g, o)
		if r.StopReason != StopTarget {
			t.Errorf("%s: got %v, want %v", c.name, r.Score, c.optimum)
		}
		if again := solved(t, c.g, o); !slices.Equal(again.Side, r.Side) || again.Evaluations != r.Evaluations {
			t.Errorf("%s: one seed gave two results", c.name)
		}
	}
}

func TestAWhiskerOnALargeMeshIsFound(t *testing.T) {
	const n = 150 * 150
	grid := testgraph.Grid(150, 150)
	g := testgraph.Build(n+25, func(add func(u, v int)) {
		for v := range n {
			for _, u := range grid.Neighbors(v) {
				add(v, int(u))
			}
		}
		join(add, n, n+25, n, n+25)
		add(n, n/2+75)
	})
	want := graph.Score{Cut: 1, Volume: 601}
	if r := solved(t, g, Options{Prove: "off", MaxEvaluations: 2e6, Target: want.Conductance()}); r.Score != want {
		t.Errorf("got %v, want %v", r.Score, want)
	}
}

// Wherever a limit falls among the phases, the cut that is returned is right.
func TestARenumberedRunMayEndAtAnyMoment(t *testing.T) {
	g := testgraph.ShuffledGrid(150, 120, false)
	start := testgraph.Side(testgraph.Rand(1), g.Vertices())
	for evaluations := int64(1000); evaluations < 400_000; evaluations += evaluations / 2 {
		o := Options{MaxEvaluations: evaluations, Threads: 1 + int(evaluations%3)}
		if evaluations%2 == 1 {
			o.Start = start
		}
		solved(t, g, o)
	}
}
