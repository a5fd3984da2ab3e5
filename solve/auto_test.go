package solve

import (
	"math/big"
	"testing"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/testgraph"
)

type knownCut struct {
	name    string
	g       *graph.Graph
	optimum graph.Score
}

func known(name string, n, cut, volume int, edges func(add func(u, v int))) knownCut {
	return knownCut{name, testgraph.Build(n, edges), graph.Score{Cut: int64(cut), Volume: int64(volume)}}
}

// join adds an edge from each vertex of one range to each of another.
func join(add func(u, v int), from, to, otherFrom, otherTo int) {
	for u := from; u < to; u++ {
		for v := otherFrom; v < otherTo; v++ {
			add(u, v)
		}
	}
}

// The sizes given to these are even.

func path(n int) knownCut {
	return known("path", n, 1, n-1, func(add func(u, v int)) {
		for v := 1; v < n; v++ {
			add(v-1, v)
		}
	})
}

func star(n int) knownCut {
	return known("star", n, 1, 1, func(add func(u, v int)) { join(add, 0, 1, 1, n) })
}

// doubleStar joins the hubs of two stars, of which the second has fewer leaves.
func doubleStar(a, b int) knownCut {
	return known("double star", 2+a+b, 1, 2*b+1, func(add func(u, v int)) {
		join(add, 0, 1, 1, 2+a)
		join(add, 1, 2, 2+a, 2+a+b)
	})
}

func clique(n int) knownCut {
	return known("clique", n, n/2, n-1, func(add func(u, v int)) { join(add, 0, n, 0, n) })
}

func barbell(n int) knownCut {
	return known("barbell", 2*n, 1, n*(n-1)+1, func(add func(u, v int)) {
		join(add, 0, n, 0, n)
		join(add, n, 2*n, n, 2*n)
		add(n/2, n+n/2)
	})
}

func bipartite(a, b int) knownCut {
	return known("complete bipartite", a+b, 1, 2, func(add func(u, v int)) { join(add, 0, a, a, a+b) })
}

// A budget linear in the size shows that no phase takes quadratic time.
func TestAutoFindsKnownOptimaInLinearWork(t *testing.T) {
	for _, c := range []knownCut{path(1_000_000), doubleStar(60_000, 40_000), clique(300), barbell(200), bipartite(100, 600)} {
		o := Options{MaxEvaluations: 25 * int64(c.g.Vertices()+c.g.Edges()), Prove: "off", Target: c.optimum.Conductance()}
		if r := solved(t, c.g, o); !testgraph.Tie(r.Score, c.optimum) {
			t.Errorf("%s: got %v, want %v", c.name, r.Score, c.optimum)
		}
	}
}

// smallCase covers each kind of weights with and without a least share.
func smallCase(seed, vertices int) (g *graph.Graph, o Options, optimum graph.Score) {
	rng := testgraph.Rand(seed)
	g = testgraph.Random(rng, 2+rng.IntN(vertices-1), testgraph.Weighting(seed)%testgraph.Weightings)
	o = Options{Seed: int64(seed), MinShare: []float64{0, 0, 0, 0, 0.1, 0.25, 0.4, 0.48, 0.5}[rng.IntN(9)]}
	return g, o, testgraph.Optimum(g, leastVolume(o.MinShare, g.Volume()))
}

func TestAutoMatchesBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range 1000 {
		g, o, optimum := smallCase(seed, 16)
		o.Prove, o.MaxEvaluations = "off", 1000
		if optimum.Volume > 0 {
			o.Target, o.MaxEvaluations = optimum.Conductance(), 3_000_000
		}
		// The target is a float, and stops the run at a cut that rounds to it.
		if r := solved(t, g, o); r.Score.Conductance() != optimum.Conductance() || r.Optimal || r.LowerBound != 0 {
			t.Errorf("seed %d, share %v: got %v, want %v and no claim", seed, o.MinShare, r.Score, optimum)
		}
	}
}

func TestClaimsAgreeWithBruteForce(t *testing.T) {
	t.Parallel()
	for seed := range 2000 {
		g, o, optimum := smallCase(seed, 18)
		o.Prove, o.Threads = []string{"auto", "full", "full"}[seed%3], []int{1, 1, 1, 2, 3}[seed%5]
		// Cut the run off at a few moments, and then let it finish.
		for o.MaxEvaluations = 20 + int64(seed%300); ; o.MaxEvaluations *= 8 {
			r := solved(t, g, o)
			if r.Optimal && !testgraph.Tie(r.Score, optimum) || r.StopReason == StopInfeasible && optimum.Volume > 0 {
				t.Fatalf("seed %d: %s at %v, but the optimum is %v", seed, r.StopReason, r.Score, optimum)
			}
			if r.StopReason != StopMaxEvaluations {
				break
			}
			if optimum.Volume > 0 && new(big.Rat).SetFloat64(r.LowerBound).Cmp(big.NewRat(optimum.Cut, optimum.Volume)) > 0 {
				t.Fatalf("seed %d: the bound %v is above the optimum %v", seed, r.LowerBound, optimum)
			}
			if o.MaxEvaluations > 50_000_000 {
				t.Fatalf("seed %d: no proof of %v", seed, optimum)
			}
		}
	}
}

func TestAnOddCycleHasNoEvenCut(t *testing.T) {
	const n = 10_001
	g := testgraph.Build(n, func(add func(u, v int)) {
		for v := range n {
			add(v, (v+1)%n)
		}
	})
	if r := solved(t, g, Options{MinShare: 0.5, MaxEvaluations: 1e8}); r.StopReason != StopInfeasible || r.Side != nil {
		t.Errorf("got %s at %v", r.StopReason, r.Score)
	}
}

func TestBoundsRoundDown(t *testing.T) {
	r := Result{Side: []bool{true}, Score: graph.Score{Cut: 1, Volume: 2}}
	r.claim(graph.Score{Cut: 1, Volume: 10})
	if r.Optimal || r.LowerBound != 0.09999999999999999 {
		t.Errorf("got %+v", r)
	}
}
