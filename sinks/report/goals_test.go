package report

import (
	"slices"
	"strings"
	"testing"

	"example.com/pipeline/sinks"
)

func TestCheckedNeedsACertificateOfAllThatIsClaimed(t *testing.T) {
	run := func(id string, share, conductance, bound float64) sinks.Run {
		return sinks.Run{
			RunID: id, Solver: id, MinShare: share, Conductance: &conductance, Cut: new(1.0), Volume: new(1.0), Size: new(1),
			LowerBound: &bound, Optimal: bound == conductance,
		}
	}
	solvers := compareSolvers([]sinks.Run{
		run("weak", 0, 0.25, 0.125), run("proof", 0, 0.25, 0.25), run("balanced", 0.25, 0.5, 0.125),
		{RunID: "none", Solver: "none", MinShare: 0.5, StopReason: "infeasible"},
	})
	for checked, want := range map[string][]bool{
		"": {false, false, false}, "weak balanced": {false, false, false}, "proof": {true, true, false}, "none": {false, false, true},
	} {
		var got []bool
		for _, g := range goalsOf(solvers, strings.Fields(checked)) {
			got = append(got, g.Checked)
		}
		if !slices.Equal(got, want) {
			t.Errorf("with certificates of %q, the goals checked are %v, want %v", checked, got, want)
		}
	}
}

func TestPageQualifiesItsClaims(t *testing.T) {
	p := randomCut(t, 10, 0, 4)
	pageWith := func(run sinks.Run, checked ...string) string {
		run.RunID = p.RunID
		p.Measure(&run)
		d := datasetOf(p)
		d.Runs, d.Checked, d.Warnings = table(slices.Values([]sinks.Run{run})), checked, []string{"two <species>"}
		return pageOf(t, d)
	}
	bare := pageWith(sinks.Run{LowerBound: new(1.0 / 15)})
	full := pageWith(sinks.Run{Optimal: true, WeightsRounded: new(true), Pieces: new(2), ReusedFrom: new("job/monday/data/auto/1")}, p.RunID)
	for text, want := range map[string][2]int{
		"gap 53.4%: none below 0.0666666<": {2, 0}, "for the rounded weights": {0, 2}, "certificate checked": {0, 2},
		"2 separate pieces": {0, 1}, "reused from batch monday,": {0, 1}, "two &lt;species&gt;": {1, 1}, "How the solvers compare": {0, 0},
	} {
		if got := [2]int{strings.Count(bare, text), strings.Count(full, text)}; got != want {
			t.Errorf("%q stands %v times, want %v", text, got, want)
		}
	}
}

func TestProfileMarksTheBestCut(t *testing.T) {
	d := datasetOf(randomCut(t, 10, 0, 4))
	d.Profile = table(slices.Values([]sinks.ProfilePoint{{Size: 2000, Conductance: 0.25}, {Size: 2, Conductance: 0.5}}))
	if page := pageOf(t, d); !strings.Contains(page, "has 2,000 vertices and conductance 0.250000. The best cut has 4 and 0.142857.") {
		t.Error("the page does not set the best cut beside the profile")
	}
	var labels []string
	for _, tick := range roundTicks(2)(0.01, 20000) {
		labels = append(labels, tick.Label)
	}
	if got := strings.Join(labels, " "); got != "0.01 0.1 1 10 100 1,000 10,000" {
		t.Errorf("the axis reads %s", got)
	}
}
