package solve

import (
	"fmt"
	"hash/crc32"
	"os"
	"strings"
	"testing"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/testgraph"
)

// The file holds what the first release gave. The baselines may get faster, but
// a seed and a number of evaluations must always give these cuts.
func TestBaselinesGiveTheReleasedCuts(t *testing.T) {
	graphs := []*graph.Graph{
		testgraph.Grid(17, 11),
		testgraph.Random(testgraph.Rand(1), 150, testgraph.Unweighted),
		testgraph.Random(testgraph.Rand(4), 700, testgraph.Unweighted),
	}
	// Small parameters bring restarts and later generations within the budget.
	runs := []Options{
		{Algorithm: "sts-ama", MaxEvaluations: 600_000, Params: map[string]int64{"population": 6, "local_search_length": 3000}},
		{Algorithm: "ls", MaxEvaluations: 200_000},
		{Algorithm: "als", MaxEvaluations: 200_000},
		{Algorithm: "arls", MaxEvaluations: 200_000, Params: map[string]int64{"restart_after": 2000}},
		{Algorithm: "aga-1px", MaxEvaluations: 20_000, Params: map[string]int64{"population": 9, "restart_after": 100}},
		{Algorithm: "aga-ux", MaxEvaluations: 20_000, Params: map[string]int64{"population": 9, "restart_after": 100}},
	}
	var got strings.Builder
	for _, o := range runs {
		for i, g := range graphs {
			for o.Seed = 1; o.Seed <= 2; o.Seed++ {
				r := solved(t, g, o)
				fmt.Fprintf(&got, "%s graph %d seed %d: %d/%d after %d, sides %08x\n", o.Algorithm, i, o.Seed, r.Score.Cut, r.Score.Volume,
					r.Trace[len(r.Trace)-1].Evaluations, crc32.ChecksumIEEE(fmt.Append(nil, r.Side)))
			}
		}
	}
	want, err := os.ReadFile("testdata/baselines.txt")
	if err != nil || got.String() != string(want) {
		t.Errorf("%v: got\n%swant\n%s", err, &got, want)
	}
}
