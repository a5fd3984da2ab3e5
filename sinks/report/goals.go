package report

import (
	"cmp"
	"slices"

	"example.com/pipeline/sinks"
)

// A goal is one question put to a dataset: the best cut with at least MinShare
// of the volume on each side. All runs with that share work on it together.
type goal struct {
	MinShare   float64
	Best       *sinks.Run // nil if no run found a cut
	Gap        sinks.Gap
	Infeasible bool // it is proven that no cut has the share
	// Checked says that a certificate, which the checker accepted, proves
	// all that Gap or Infeasible claims.
	Checked bool
	Cuts    []*cut
}

// goalsOf returns the goals by rising share, each with its solvers' cuts, best
// first. checked lists the runs whose certificates hold.
func goalsOf(solvers []*solver, checked []string) (goals []*goal) {
	ranked := slices.Clone(solvers)
	slices.SortStableFunc(ranked, func(a, b *solver) int {
		return cmp.Or(cmp.Compare(a.MinShare, b.MinShare), cmp.Compare(a.minimum(), b.minimum()))
	})
	var runs []sinks.Run
	for i, s := range ranked {
		if i == 0 || s.MinShare != ranked[i-1].MinShare {
			goals = append(goals, &goal{MinShare: s.MinShare, Best: s.Best})
		}
		if g := goals[len(goals)-1]; s.Best != nil {
			g.Cuts = append(g.Cuts, newCut(*s.Best))
		}
		runs = append(runs, s.Runs...)
	}
	certified := slices.DeleteFunc(slices.Clone(runs), func(run sinks.Run) bool { return !slices.Contains(checked, run.RunID) })
	for _, g := range goals {
		if g.Best == nil {
			rulesOut := func(run sinks.Run) bool { return run.StopReason == "infeasible" && run.MinShare <= g.MinShare }
			g.Infeasible, g.Checked = slices.ContainsFunc(runs, rulesOut), slices.ContainsFunc(certified, rulesOut)
			continue
		}
		g.Gap = sinks.GapOf(*g.Best, runs)
		sure := sinks.GapOf(sinks.Run{MinShare: g.MinShare, Conductance: g.Best.Conductance}, certified)
		g.Checked = sure.Optimal || !g.Gap.Optimal && sure.LowerBound > 0 && sure.LowerBound == g.Gap.LowerBound
	}
	return goals
}
