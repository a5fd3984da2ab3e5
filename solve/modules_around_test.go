package solve_test

import (
	"errors"
	"math"
	"slices"
	"testing"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve"
	"example.com/pipeline/solve/internal/testgraph"
)

// connectedSizes returns, by brute force, the least and the most members of a connected set that holds some vertices.
func connectedSizes(g *graph.Graph, pinned []int) (least, most int) {
	all := make([]int, g.Vertices())
	for v := range all {
		all[v] = v
	}
	least = math.MaxInt
	testgraph.Subsets(g, all, func(side []bool, _, _ int64) {
		if !slices.ContainsFunc(pinned, func(v int) bool { return !side[v] }) && g.Pieces(side) == 1 {
			size := len(slices.DeleteFunc(slices.Clone(side), func(in bool) bool { return !in }))
			least, most = min(least, size), max(most, size)
		}
	})
	return least, most
}

func TestAroundFailsOnlyWhereNoModuleCanJoin(t *testing.T) {
	refused := 0
	for seed := range 900 {
		rng := testgraph.Rand(seed)
		const n = 10
		g := testgraph.Build(n, func(add func(u, v int)) {
			add(0, 1)
			for range 6 + rng.IntN(12) {
				add(rng.IntN(n), rng.IntN(n))
			}
		})
		pinned, o := rng.Perm(n)[:1+rng.IntN(4)], solve.ModuleOptions{MaxSize: 3 + rng.IntN(4)}
		least, most := connectedSizes(g, pinned)
		m, err := around(t, g, o, pinned...)
		if least > o.MaxSize {
			if refusal, ok := errors.AsType[*solve.JoinError](err); !ok || refusal.Disconnected && most > 0 {
				t.Fatalf("seed %d: got %v, %v", seed, m, err)
			}
			refused++
			continue
		}
		if err != nil {
			t.Fatalf("seed %d: %d members join %v, but: %v", seed, least, pinned, err)
		}
		recountSet(t, g, m.Members, m.Cut, m.Volume)
		lost := slices.ContainsFunc(pinned, func(v int) bool { return !slices.Contains(m.Members, v) })
		if lost || len(m.Members) > o.MaxSize || len(m.Members) < min(3, most) || !(m.Score > 0 && m.Score <= 1) {
			t.Fatalf("seed %d: around %v, got %v", seed, pinned, m)
		}
	}
	if refused < 100 {
		t.Errorf("only %d refusals were tested", refused)
	}
}

func TestAroundSaysWhyItCannotJoin(t *testing.T) {
	g := testgraph.Build(12, func(add func(u, v int)) {
		for v := range 9 {
			add(v, v+1)
		}
		add(10, 11)
	})
	for other, want := range map[int]solve.JoinError{9: {MaxSize: 5}, 10: {MaxSize: 5, Disconnected: true}} {
		_, err := around(t, g, solve.ModuleOptions{MaxSize: 5}, 0, other)
		if got, ok := errors.AsType[*solve.JoinError](err); !ok || *got != want {
			t.Errorf("0 and %d: got %v", other, err)
		}
	}
	for _, vertices := range [][]int{nil, {-1}, {12}} {
		if _, err := around(t, g, solve.ModuleOptions{}, vertices...); err == nil {
			t.Errorf("%v was accepted", vertices)
		}
	}
}

func TestAroundInALargeStar(t *testing.T) {
	const leaves = 5000
	star := testgraph.Build(leaves+1, func(add func(u, v int)) {
		for v := range leaves {
			add(v, leaves)
		}
	})
	if found := modulesOf(t, star, solve.ModuleOptions{}); len(found) > 0 {
		t.Errorf("a star has the modules %v", found)
	}
	for _, pinned := range [][]int{{7}, {leaves}, {1, 2, 3, leaves}} {
		m, err := around(t, star, solve.ModuleOptions{MinSize: 6}, pinned...)
		if err != nil || len(m.Members) < 6 {
			t.Fatalf("around %v: %v, %v", pinned, m, err)
		}
		recountSet(t, star, m.Members, m.Cut, m.Volume)
	}
}
