package report

import (
	"math"
	"slices"

	"example.com/pipeline/sinks"
)

// A solver is one line of the paper's comparison table, for one dataset.
type solver struct {
	Name     string
	MinShare float64
	Style    style
	Runs     []sinks.Run
	Best     *sinks.Run // nil if no run found a cut
	Mean     float64    // over the runs that found one
	// Successes counts the runs that reached Best, as the paper does.
	Successes     int
	SecondsToBest float64 // the median over the runs that found a cut
	Leads         bool    // no solver with the same MinShare did better
}

// compareSolvers sums up a dataset's runs, with solvers in order of appearance.
func compareSolvers(runs []sinks.Run) []*solver {
	var solvers []*solver
	named := map[string]*solver{}
	for _, run := range runs {
		if named[run.Solver] == nil {
			named[run.Solver] = &solver{Name: run.Solver, MinShare: run.MinShare, Style: styleOf(len(solvers))}
			solvers = append(solvers, named[run.Solver])
		}
		named[run.Solver].Runs = append(named[run.Solver].Runs, run)
	}
	for _, s := range solvers {
		s.summarise()
	}
	for _, s := range solvers {
		s.Leads = s.Best != nil && !slices.ContainsFunc(solvers, func(rival *solver) bool {
			return rival.MinShare == s.MinShare && rival.minimum() < s.minimum()
		})
	}
	return solvers
}

func hasCut(run sinks.Run) bool {
	return run.Conductance != nil && run.Cut != nil && run.Volume != nil && run.Size != nil
}

func (s *solver) summarise() {
	found := slices.DeleteFunc(slices.Clone(s.Runs), func(run sinks.Run) bool { return !hasCut(run) })
	if len(found) == 0 {
		return
	}
	s.Best = &found[max(0, slices.IndexFunc(found, func(run sinks.Run) bool { return run.IsBest }))]
	var seconds []float64
	for _, run := range found {
		s.Mean += *run.Conductance
		seconds = append(seconds, run.SecondsToBest)
		if *run.Conductance == s.minimum() {
			s.Successes++
		}
	}
	s.Mean /= float64(len(found))
	s.SecondsToBest = median(seconds)
}

func (s *solver) minimum() float64 {
	if s.Best == nil {
		return math.Inf(1)
	}
	return *s.Best.Conductance
}

func median(values []float64) float64 {
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}
