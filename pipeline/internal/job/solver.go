package job

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"time"

	"example.com/pipeline/pipeline/internal/jobfile"
	"example.com/pipeline/pipeline/internal/names"
	"example.com/pipeline/solve"
)

// A Solver is an algorithm with its settings, and how often to run it on each
// dataset. See solve.Options for the settings.
type Solver struct {
	Name           string           `json:"name" doc:"The solver's name in the tables. Default: the algorithm's name."`
	Algorithm      string           `json:"algorithm" doc:"The algorithm. Default: auto."`
	Runs           int              `json:"runs" min:"1" max:"10000000" doc:"The number of runs on each dataset, each with its own seed. Default: 1."`
	TimeLimit      jobfile.Duration `json:"time_limit,omitempty" doc:"The time that one run may take, such as 500ms, 10s or 15m. Default: 10s, or none with max_evaluations."`
	MaxEvaluations int64            `json:"max_evaluations,omitempty" min:"1" doc:"The work that one run may do. With no time_limit, the result is the same on any machine."`
	Threads        int              `json:"threads" min:"1" doc:"The cores that one run keeps busy. Default: 1."`
	MinShare       float64          `json:"min_share,omitempty" min:"0" max:"0.5" doc:"The least share of the volume on each side. Default: 0."`
	Target         float64          `json:"target,omitempty" min:"0" max:"1" doc:"Stop once the conductance is at most this."`
	Prove          string           `json:"prove" enum:"auto,off,full" doc:"How much of the budget goes to proving the cut optimal. Default: auto."`
	Certificate    bool             `json:"certificate,omitempty" doc:"Whether to publish each run's proof as a file that anyone can check. Default: false."`
	Params         map[string]int64 `json:"params,omitempty" doc:"The algorithm's own parameters."`
}

// SolveOptions returns the settings of a solver's runs, but for their seeds.
func SolveOptions(s Solver) solve.Options {
	return solve.Options{
		Algorithm: s.Algorithm, Params: s.Params, TimeLimit: time.Duration(s.TimeLimit), MaxEvaluations: s.MaxEvaluations,
		Threads: s.Threads, MinShare: s.MinShare, Target: s.Target, Prove: s.Prove, Certificate: s.Certificate,
	}
}

// withDefaults fills in what the entry leaves out. On an error it changes nothing.
func (s Solver) withDefaults() (Solver, error) {
	o, err := SolveOptions(s).Resolve()
	if err != nil {
		return s, err
	}
	s.Name, s.Runs = cmp.Or(s.Name, o.Algorithm), cmp.Or(s.Runs, 1)
	s.Algorithm, s.Params, s.TimeLimit, s.Threads, s.Prove = o.Algorithm, o.Params, jobfile.Duration(o.TimeLimit), o.Threads, o.Prove
	return s, nil
}

func (j *spec) checkSolver(i int) error {
	at := fmt.Sprintf("solvers[%d].", i)
	s, err := j.Solvers[i].withDefaults()
	if err != nil {
		return j.optionError(at, err)
	}
	if err := names.Check(s.Name); err != nil {
		return j.errorAt(at+"name", err)
	}
	if slices.ContainsFunc(j.Solvers[:i], func(t Solver) bool { return names.Fold(t.Name) == names.Fold(s.Name) }) {
		return j.errorAt(at+"name", fmt.Errorf("two solvers are called %q; give one of them a name", s.Name))
	}
	j.Solvers[i].Name = s.Name
	return nil
}

func givenParams(solvers []Solver) map[string][]string {
	given := map[string][]string{}
	for _, s := range solvers {
		if len(s.Params) > 0 {
			given[s.Name] = slices.Sorted(maps.Keys(s.Params))
		}
	}
	return given
}
