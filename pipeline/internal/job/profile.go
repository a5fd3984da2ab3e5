package job

import (
	"time"

	"example.com/pipeline/pipeline/internal/jobfile"
	"example.com/pipeline/solve"
)

// A Profile is the budget for each dataset's community profile. See
// solve.ProfileOptions.
type Profile struct {
	TimeLimit      jobfile.Duration `json:"time_limit,omitempty" doc:"The time that one profile may take. Default: 10s, or none with max_evaluations."`
	MaxEvaluations int64            `json:"max_evaluations,omitempty" min:"1" doc:"The work that one profile may do."`
	Threads        int              `json:"threads" min:"1" doc:"The cores that it keeps busy. Default: 1."`
}

// ProfileOptions returns the settings of a profile, but for its seed.
func ProfileOptions(p Profile) solve.ProfileOptions {
	return solve.ProfileOptions{TimeLimit: time.Duration(p.TimeLimit), MaxEvaluations: p.MaxEvaluations, Threads: p.Threads}
}

func (p Profile) withDefaults() (Profile, error) {
	o, err := ProfileOptions(p).Resolve()
	if err == nil {
		p.TimeLimit, p.Threads = jobfile.Duration(o.TimeLimit), o.Threads
	}
	return p, err
}
