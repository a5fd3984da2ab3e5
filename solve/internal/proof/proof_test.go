package proof

import (
	"math/big"
	"slices"
	"testing"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/partition"
	"example.com/pipeline/solve/internal/random"
	"example.com/pipeline/solve/internal/testgraph"
)

// eachCase visits seeded graphs of each weighting, with and without a minimum volume.
func eachCase(cases, vertices int, visit func(seed int, g *graph.Graph, minVolume partition.MinVolume, optimum graph.Score)) {
	for seed := range cases {
		rng := testgraph.Rand(seed)
		g := testgraph.Random(rng, 2+rng.IntN(vertices-1), testgraph.Weighting(seed)%testgraph.Weightings)
		minVolume := max(1, min(g.Volume()/2, g.Volume()*max(0, rng.Int64N(110)-55)/100))
		visit(seed, g, partition.MinVolume(minVolume), testgraph.Optimum(g, minVolume))
	}
}

// handed returns a worker that knows only the second best cut, or a random one.
func handed(seed int, g *graph.Graph, minVolume partition.MinVolume, optimum graph.Score) *budget.Worker {
	var cut budget.Cut
	rng := testgraph.Rand(seed)
	testgraph.Subsets(g, rng.Perm(g.Vertices())[1:], func(side []bool, weight, volume int64) {
		s := graph.Score{Cut: weight, Volume: min(volume, g.Volume()-volume)}
		if minVolume.Admits(s) && (cut.Side == nil || seed%3 > 0 && optimum.Less(s) && (s.Less(cut.Score) || !optimum.Less(cut.Score))) {
			cut = budget.Cut{Side: slices.Clone(side), Score: s}
		}
	})
	w := budget.Unlimited()
	w.Offer(cut.Side, cut.Score)
	return w
}

func TestBranchAndBoundFindsAndProvesTheOptimum(t *testing.T) {
	t.Parallel()
	eachCase(2000, 18, func(seed int, g *graph.Graph, minVolume partition.MinVolume, optimum graph.Score) {
		if optimum.Volume == 0 {
			return
		}
		w := handed(seed, g, minVolume, optimum)
		p := New(BranchAndBound, level.Of(g), minVolume, w, nil)
		defer p.Close()
		for more := true; more; {
			if more = p.Step(); optimum.Less(p.Bound()) {
				t.Fatalf("seed %d: the bound %v is above the optimum %v", seed, p.Bound(), optimum)
			}
		}
		best := w.Best()
		if !testgraph.Tie(p.Bound(), optimum) || !testgraph.Tie(best.Score, optimum) || g.Score(best.Side) != best.Score {
			t.Fatalf("seed %d: proved %v and found %v, want %v", seed, p.Bound(), best.Score, optimum)
		}
	})
}

func TestPackNeverPassesTheOptimum(t *testing.T) {
	t.Parallel()
	var tightness, cases float64
	eachCase(500, 14, func(seed int, g *graph.Graph, minVolume partition.MinVolume, optimum graph.Score) {
		if optimum.Volume == 0 {
			return
		}
		p := New(Pack, level.Of(g), minVolume, handed(seed, g, minVolume, optimum), random.New(uint64(seed)))
		defer p.Close()
		for range 100 {
			if p.Step(); optimum.Less(p.Bound()) {
				t.Fatalf("seed %d: the bound %v is above the optimum %v", seed, p.Bound(), optimum)
			}
		}
		tightness, cases = tightness+p.Bound().Conductance()/optimum.Conductance(), cases+1
	})
	if tightness < 0.8*cases {
		t.Errorf("the bounds average only %.2f of the optimum", tightness/cases)
	}
}

func TestPackProvesAWhiskerOnAnExpander(t *testing.T) {
	const core, whisker = 300, 8
	rng, side := testgraph.Rand(1), make([]bool, core+whisker)
	g := testgraph.Build(core+whisker, func(add func(u, v int)) {
		for v := range 5 * core {
			add(v%core, rng.IntN(core))
		}
		for u := core; u < core+whisker; u++ {
			if side[u] = true; u < core+3 {
				add(u, rng.IntN(core))
			}
			for v := core; v < u; v++ {
				add(u, v)
			}
		}
	})
	w := budget.Unlimited()
	w.Offer(side, g.Score(side))
	p := New(Pack, level.Of(g), 1, w, random.New(1))
	defer p.Close()
	for steps := 0; p.Bound() != g.Score(side); steps++ {
		if !p.Step() || steps > 5000 {
			t.Fatalf("proved only %v of %v", p.Bound().Conductance(), g.Score(side))
		}
	}
}

func TestBalanceFindsACutOrShowsThatThereIsNone(t *testing.T) {
	eachCase(1000, 14, func(seed int, g *graph.Graph, minVolume partition.MinVolume, optimum graph.Score) {
		w := budget.Unlimited()
		p := New(Balance, level.Of(g), minVolume, w, nil)
		for more := true; more; {
			more = p.Step()
		}
		if best := w.Best(); p.Infeasible() != (optimum.Volume == 0) || !p.Infeasible() && !minVolume.Admits(g.Score(best.Side)) {
			t.Fatalf("seed %d: infeasible is %v with %v, and the optimum is %v", seed, p.Infeasible(), best.Score, optimum)
		}
	})
}

func TestNoBetterCutIsAboveTheCeiling(t *testing.T) {
	rng := testgraph.Rand(1)
	for range 20_000 {
		half := 1 + rng.Int64N(graph.MaxTotalWeight)>>rng.IntN(50)
		minVolume, volume := 1+rng.Int64N(half), 1+rng.Int64N(half)
		c := newClaim(&level.Graph{Total: 2 * half}, graph.Score{Cut: 1 + rng.Int64N(volume), Volume: volume}, partition.MinVolume(minVolume), half)
		a, k := big.NewRat(c.aim.Cut, c.aim.Volume), []int64{0, grid, c.maxSlope, rng.Int64N(c.maxSlope)}[rng.IntN(4)]
		x := []int64{minVolume, half, minVolume + rng.Int64N(half-minVolume+1)}[rng.IntN(3)]
		worth := new(big.Rat).Mul(a, big.NewRat(x, 1))
		cut := new(big.Int).Div(new(big.Int).Sub(worth.Num(), big.NewInt(1)), worth.Denom()) // the largest below a*x
		value := new(big.Rat).SetInt(cut)
		value.Sub(value, worth.Mul(worth, big.NewRat(k, grid))).Mul(value, big.NewRat(c.scale(), 1))
		if value.Cmp(big.NewRat(c.ceiling(k)+1, 1)) >= 0 {
			t.Fatalf("%+v: a cut of %v on %d has value %v at slope %d, over %d", c, cut, x, value, k, c.ceiling(k))
		}
	}
}
