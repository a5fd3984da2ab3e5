package e2e

import (
	"path/filepath"
	"slices"
	"testing"
	"time"

	"example.com/pipeline/e2e/internal/peer"
	"example.com/pipeline/e2e/internal/reference"
	"example.com/pipeline/solve"
)

func eachReferenceRow(t *testing.T, test func(t *testing.T, row reference.Row)) {
	rows, err := reference.Read(publicData(t, "."))
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range rows {
		test(t, row)
	}
}

func solveRow(t *testing.T, row reference.Row, o solve.Options) solve.Result {
	t.Helper()
	g, err := row.Graph()
	if err != nil {
		t.Fatal(err)
	}
	o.Seed, o.MinShare = 1, row.MinShare
	r, err := solve.Solve(t.Context(), g, o)
	if err != nil || r.Side == nil || g.Score(r.Side) != r.Score {
		t.Fatalf("%s: got %v, %v", row.Name(), r.Score, err)
	}
	return r
}

// Each budget is less than the algorithm spends in two seconds.
func TestBaselinesReachThePapersBest(t *testing.T) {
	budgets := map[string]int64{"ls": 2e7, "als": 2e7, "arls": 2e8, "aga-1px": 4e6, "aga-ux": 4e6, "sts-ama": 4e8}
	eachReferenceRow(t, func(t *testing.T, row reference.Row) {
		for algorithm, budget := range budgets {
			graphs := []string{"karate", "polbooks"}
			if algorithm == "sts-ama" {
				graphs = append(graphs, "dolphins", "football", "lesmis", "celegansneural", "soc52", "pokec_500")
			}
			if !slices.Contains(graphs, row.Name()) {
				continue
			}
			r := solveRow(t, row, solve.Options{Algorithm: algorithm, MaxEvaluations: budget, Target: row.PaperBest + 5e-9})
			if t.Logf("%s on %s: %v", algorithm, row.Name(), r.Elapsed); r.StopReason != solve.StopTarget {
				t.Errorf("%s on %s: got %v, want %v", algorithm, row.Name(), r.Score.Conductance(), row.PaperBest)
			}
		}
	})
}

func TestAutoProvesTheKnownOptimaAndBoundsTheRest(t *testing.T) {
	eachReferenceRow(t, func(t *testing.T, row reference.Row) {
		o := solve.Options{Prove: "full", MaxEvaluations: 4e6}
		if row.Proven {
			o.MaxEvaluations = 2e8
		}
		r := solveRow(t, row, o)
		if best := row.Best.Conductance(); !(r.LowerBound > 0 && r.LowerBound <= best) || row.Proven && (!r.Optimal || r.LowerBound != best) {
			t.Errorf("%s: got %v with the bound %v, and the best known is %v", row.Name(), r.Score, r.LowerBound, row.Best)
		}
	})
}

func TestThePeerFindsTheWhiskersOfProteinNetworks(t *testing.T) {
	eachReferenceRow(t, func(t *testing.T, row reference.Row) {
		if !row.Proven || filepath.Dir(row.File) != "dip" {
			return
		}
		g, err := row.Graph()
		if err != nil {
			t.Fatal(err)
		}
		p, err := peer.New(peer.METIS, "", g, 0)
		if err != nil {
			t.Fatal(err)
		}
		if err := p.Search(time.Minute, row.Optimum()); err != nil {
			t.Fatal(err)
		}
		if p.Best().Conductance() != row.Optimum() {
			t.Errorf("%s: got %v, want %v", row.Name(), p.Best(), row.Best)
		}
	})
}
