package solve

import (
	"context"
	"errors"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/testgraph"
)

// solved runs a solver and checks all that must hold of any result.
func solved(t *testing.T, g *graph.Graph, o Options) Result {
	t.Helper()
	r, err := Solve(t.Context(), g, o)
	if err != nil {
		t.Fatal(err)
	}
	if o.MaxEvaluations > 0 && r.Evaluations > o.MaxEvaluations {
		t.Fatalf("%+v: spent %d evaluations", o, r.Evaluations)
	}
	if r.Side == nil {
		if o.MinShare == 0 || r.Optimal || len(r.Trace) > 0 {
			t.Fatalf("%+v: no cut in %+v", o, r)
		}
		return r
	}
	oriented := slices.Clone(r.Side)
	g.Orient(oriented)
	if recount := g.Score(r.Side); recount != r.Score || !slices.Equal(oriented, r.Side) {
		t.Fatalf("%+v: score %v, recount %v, side %v", o, r.Score, recount, r.Side)
	}
	if r.Score.Volume < leastVolume(o.MinShare, g.Volume()) {
		t.Fatalf("%+v: %v breaks the least share of %d", o, r.Score, g.Volume())
	}
	if r.Optimal != (r.StopReason == StopOptimal) || r.LowerBound > r.Score.Conductance() {
		t.Fatalf("%+v: inconsistent claims in %+v", o, r)
	}
	for i, step := range r.Trace[1:] {
		if before := r.Trace[i]; step.Conductance > before.Conductance || step.Evaluations < before.Evaluations {
			t.Fatalf("%+v: trace goes from %v to %v", o, before, step)
		}
	}
	if last := r.Trace[len(r.Trace)-1]; last.Conductance != r.Score.Conductance() {
		t.Fatalf("%+v: trace ends at %v, not %v", o, last, r.Score)
	}
	return r
}

func eachAlgorithm(t *testing.T, test func(t *testing.T, algorithm string)) {
	for _, algorithm := range Algorithms() {
		t.Run(algorithm, func(t *testing.T) {
			t.Parallel()
			test(t, algorithm)
		})
	}
}

func TestNothingBeatsBruteForce(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, algorithm string) {
		for seed := range 100 {
			g := testgraph.Random(testgraph.Rand(seed), 2+seed%13, testgraph.Unweighted)
			r := solved(t, g, Options{Algorithm: algorithm, Seed: int64(seed), MaxEvaluations: 1 + int64(seed*seed)})
			if optimum := testgraph.Optimum(g, 1); r.Score.Less(optimum) {
				t.Fatalf("seed %d: %v beats the optimum %v", seed, r.Score, optimum)
			}
		}
	})
}

func TestStSAMAMatchesBruteForce(t *testing.T) {
	for seed := range 200 {
		g := testgraph.Random(testgraph.Rand(seed), 2+seed%13, testgraph.Unweighted)
		r := solved(t, g, Options{
			Algorithm: "sts-ama", Seed: int64(seed), MaxEvaluations: 100_000, Params: map[string]int64{"local_search_length": 1000},
		})
		if optimum := testgraph.Optimum(g, 1); !testgraph.Tie(r.Score, optimum) {
			t.Errorf("seed %d: got %v, want %v", seed, r.Score, optimum)
		}
	}
}

func TestGraphsFullOfTiesEnd(t *testing.T) {
	eachAlgorithm(t, func(t *testing.T, algorithm string) {
		for _, c := range []knownCut{path(2), star(30), clique(12)} {
			if r := solved(t, c.g, Options{Algorithm: algorithm, MaxEvaluations: 50_000}); !testgraph.Tie(r.Score, c.optimum) {
				t.Errorf("%s: got %v, want %v", c.name, r.Score, c.optimum)
			}
		}
	})
}

func TestOneSeedGivesOneResult(t *testing.T) {
	g := testgraph.Random(testgraph.Rand(1), 1500, testgraph.Unweighted)
	repeatable := func(t *testing.T, o Options) {
		t.Helper()
		run := func(seed int64) Result {
			o.Seed = seed
			r := solved(t, g, o)
			for i := range r.Trace {
				r.Trace[i].Elapsed = 0
			}
			r.Elapsed = 0
			return r
		}
		first := run(1)
		for range 2 {
			if !reflect.DeepEqual(first, run(1)) {
				t.Errorf("%+v: one seed gave two results", o)
			}
		}
		if reflect.DeepEqual(first, run(2)) {
			t.Errorf("%+v: two seeds gave one result", o)
		}
	}
	eachAlgorithm(t, func(t *testing.T, algorithm string) {
		repeatable(t, Options{Algorithm: algorithm, MaxEvaluations: 150_000})
	})
	for _, threads := range []int{2, 3, 8} {
		repeatable(t, Options{MaxEvaluations: 400_000, Threads: threads, MinShare: 0.3})
		repeatable(t, Options{MaxEvaluations: 400_000, Threads: threads, MinShare: 0.3, Target: 0.3})
	}
}

func TestStopReasons(t *testing.T) {
	g := testgraph.Grid(40, 30)
	eachAlgorithm(t, func(t *testing.T, algorithm string) {
		for want, o := range map[StopReason]Options{
			StopTimeLimit:      {TimeLimit: time.Nanosecond},
			StopMaxEvaluations: {MaxEvaluations: 1},
			StopTarget:         {Target: 0.49, TimeLimit: time.Hour},
		} {
			o.Algorithm = algorithm
			if r := solved(t, g, o); r.StopReason != want || want == StopTarget && r.Score.Conductance() > o.Target {
				t.Errorf("%+v: stopped for %s at %v", o, r.StopReason, r.Score)
			}
		}
		ctx, cancel := context.WithCancel(t.Context())
		defer cancel()
		r, err := Solve(ctx, g, Options{Algorithm: algorithm, TimeLimit: time.Hour, Progress: func(Improvement) { cancel() }})
		if err != nil || r.StopReason != StopInterrupted || r.Side == nil {
			t.Errorf("interrupted: got %s, %v", r.StopReason, err)
		}
	})
}

func TestWrongOptionsAreNamed(t *testing.T) {
	for _, c := range []struct {
		key string
		o   Options
	}{
		{"algorithm", Options{Algorithm: "metis"}},
		{"time_limit", Options{TimeLimit: -1}},
		{"max_evaluations", Options{MaxEvaluations: -1}},
		{"threads", Options{Threads: -1}},
		{"threads", Options{Algorithm: "ls", Threads: 2}},
		{"min_share", Options{MinShare: 0.51}},
		{"min_share", Options{MinShare: math.NaN()}},
		{"min_share", Options{Algorithm: "sts-ama", MinShare: 0.25}},
		{"target", Options{Target: -0.1}},
		{"prove", Options{Prove: "yes"}},
		{"prove", Options{Algorithm: "als", Prove: "full"}},
		{"certificate", Options{Prove: "off", Certificate: true}},
		{"certificate", Options{Algorithm: "als", Certificate: true}},
		{"start", Options{Start: []bool{true}}},
		{"params.population", Options{Params: map[string]int64{"population": 5}}},
		{"params.population", Options{Algorithm: "aga-ux", Params: map[string]int64{"population": 1}}},
	} {
		_, err := Solve(t.Context(), path(3).g, c.o)
		if wrong, ok := errors.AsType[*OptionError](err); !ok || wrong.Key != c.key {
			t.Errorf("%+v: got %v, want an error about %s", c.o, err, c.key)
		}
	}
}

func TestUnfitGraphsAreRefused(t *testing.T) {
	for want, g := range map[string]*graph.Graph{
		"no edges":      testgraph.Build(3, func(func(u, v int)) {}),
		"not connected": testgraph.Build(3, func(add func(u, v int)) { add(0, 1) }),
		"edge weights":  testgraph.Random(testgraph.Rand(1), 5, testgraph.Light),
	} {
		if _, err := Solve(t.Context(), g, Options{Algorithm: "ls"}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestLeastVolumeReadsDecimals(t *testing.T) {
	for share, want := range map[float64]int64{0: 1, 1e-300: 1, 0.07: 7, 0.1: 10, 0.101: 11, 0.5: 50} {
		if got := leastVolume(share, 100); got != want {
			t.Errorf("%v of 100: got %d, want %d", share, got, want)
		}
	}
}
