// Package pipeline reads a job file, plans its runs, carries them out and
// publishes their tables. Start with ReadPlan or NewPlan, and Run. For one graph
// and no tables, use Load.
package pipeline

import (
	"context"
	"errors"
	"iter"

	"example.com/pipeline/loaders"
	"example.com/pipeline/pipeline/internal/fault"
	"example.com/pipeline/pipeline/internal/fields"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/jobfile"
	"example.com/pipeline/sinks"
)

// The types in this file are promised to users, so they are declared here. The
// internal packages may not import this one, and work on twins in package job.

// A Plan is a job with its defaults filled in and its globs expanded. Its
// exported fields hold no secrets, and are the keys of docs/job-file.md.
type Plan struct {
	Name        string         `json:"name"`
	Input       string         `json:"input"`
	Output      string         `json:"output"`
	Datasets    []Dataset      `json:"datasets"`
	Solvers     []Solver       `json:"solvers"`
	Modules     []ModuleSearch `json:"modules,omitempty"`
	Profile     *Profile       `json:"profile,omitempty"`
	Seed        int64          `json:"seed"`
	Assignments string         `json:"assignments"` // "best" or "all"
	Formats     []sinks.Format `json:"formats"`
	Report      bool           `json:"report"`
	Reuse       bool           `json:"reuse,omitempty"`
	Strict      bool           `json:"strict,omitempty"`
	// AroundLines holds, by search, the lines of its AroundFile.
	AroundLines map[string][]string `json:"around_lines,omitempty"`
	// GivenParams lists, by solver, the parameters that the job sets itself.
	GivenParams map[string][]string `json:"given_params,omitempty"`

	output string // with its secrets, if it has any
}

// A Dataset is one graph file or folder of parts, and how to read it.
type Dataset struct {
	Name   string `json:"name"`
	Source string `json:"source"`           // a path or URL
	Path   string `json:"path,omitempty"`   // of Source under the job's input, if it lies there
	SHA256 string `json:"sha256,omitempty"` // that the file must have
	loaders.Options

	location, labels string // Source and Labels with their secrets, if they have any
}

// A Solver is an algorithm with its settings, and how often to run it on each
// dataset. See solve.Options for the settings.
type Solver struct {
	Name           string           `json:"name"`
	Algorithm      string           `json:"algorithm"`
	Runs           int              `json:"runs"`
	TimeLimit      Duration         `json:"time_limit,omitempty"`
	MaxEvaluations int64            `json:"max_evaluations,omitempty"`
	Threads        int              `json:"threads"`
	MinShare       float64          `json:"min_share,omitempty"`
	Target         float64          `json:"target,omitempty"`
	Prove          string           `json:"prove"`
	Certificate    bool             `json:"certificate,omitempty"`
	Params         map[string]int64 `json:"params,omitempty"`
}

// A ModuleSearch is one search for modules in each dataset. See
// solve.ModuleOptions for the settings.
type ModuleSearch struct {
	Name       string   `json:"name"`
	MinSize    int      `json:"min_size"`
	MaxSize    int      `json:"max_size"`
	MaxOverlap *float64 `json:"max_overlap"`
	Top        int      `json:"top,omitempty"`
	Threads    int      `json:"threads"`
	Around     []string `json:"around,omitempty"`      // the names that one module must hold
	AroundFile string   `json:"around_file,omitempty"` // or a file with such names on each line
}

// A Profile is the budget for each dataset's community profile.
type Profile struct {
	TimeLimit      Duration `json:"time_limit,omitempty"`
	MaxEvaluations int64    `json:"max_evaluations,omitempty"`
	Threads        int      `json:"threads"`
}

// A PlannedRun is the unit of work: one dataset, one entry of the job, one seed.
type PlannedRun struct {
	Dataset string `json:"dataset"`
	Solver  string `json:"solver"` // the entry's name
	Run     int    `json:"run"`    // from 1
	Seed    int64  `json:"seed"`
	Kind    string `json:"kind,omitempty"` // "modules", "profile", or empty for a cut
}

// A Duration is a time.Duration that is written with a unit, such as "10s".
type Duration jobfile.Duration

// MarshalText implements encoding.TextMarshaler.
func (d Duration) MarshalText() ([]byte, error) { return jobfile.Duration(d).MarshalText() }

// UnmarshalText implements encoding.TextUnmarshaler.
func (d *Duration) UnmarshalText(text []byte) error {
	return (*jobfile.Duration)(d).UnmarshalText(text)
}

// A JobError says that the job, or the way it was started, is wrong. Nothing
// has run, and trying again will not help.
type JobError struct{ Err error }

func (e *JobError) Error() string { return e.Err.Error() }

func (e *JobError) Unwrap() error { return e.Err }

// publicError makes a *JobError of an error that the internal packages blame on the job.
func publicError(err error) error {
	if _, blamed := errors.AsType[*fault.JobError](err); blamed {
		return &JobError{Err: err}
	}
	return err
}

// Overrides replace keys of a job file. Paths start at the working directory.
type Overrides struct {
	Input, Output string
	// Reuse and Strict turn those keys on.
	Reuse, Strict bool
}

// ReadPlan reads the job file at a path or URL, checks it, and finds its
// datasets. If the job is at fault, the error is a *JobError.
func ReadPlan(ctx context.Context, location string, o Overrides) (*Plan, error) {
	plan, err := job.Read(ctx, location, o.Input, o.Output)
	if err != nil {
		return nil, publicError(err)
	}
	plan.Reuse, plan.Strict = plan.Reuse || o.Reuse, plan.Strict || o.Strict
	return publicPlan(plan), nil
}

// NewPlan is ReadPlan for a job that is written in Go. The draft's fields are
// the job's keys, and a zero value takes the key's default, except that Seed is
// used as it is. A dataset's Source is its match, so it may be a glob. Paths
// start at the working directory. Solvers that are empty but not nil ask for no cut.
func NewPlan(ctx context.Context, draft Plan) (*Plan, error) {
	plan, err := job.New(ctx, *draft.twin())
	if err != nil {
		return nil, publicError(err)
	}
	return publicPlan(plan), nil
}

// JobSchema returns the JSON Schema of a job file, ready to be marshalled.
func JobSchema() map[string]any { return job.Schema() }

// Runs lists the runs in the order in which they start.
func (p *Plan) Runs() iter.Seq[PlannedRun] {
	return func(yield func(PlannedRun) bool) {
		p.twin().Runs()(func(run job.PlannedRun) bool { return yield(PlannedRun(run)) })
	}
}

// RunCount returns the number of runs.
func (p *Plan) RunCount() int { return p.twin().RunCount() }

// CheckInputs names each input that can't be opened.
func (p *Plan) CheckInputs(ctx context.Context) error { return publicError(p.twin().CheckInputs(ctx)) }

func (p *Plan) twin() *job.Plan {
	twin := fields.Convert[*job.Plan](p)
	job.SetOutput(twin, p.output)
	for i, d := range p.Datasets {
		twin.Datasets[i] = job.MovedLabels(job.Moved(twin.Datasets[i], d.location), d.labels)
	}
	return twin
}

func publicPlan(twin *job.Plan) *Plan {
	secret := func(full, shown string) string {
		if full == shown {
			return ""
		}
		return full
	}
	p := fields.Convert[*Plan](twin)
	p.output = secret(job.OutputOf(twin), p.Output)
	for i, d := range twin.Datasets {
		p.Datasets[i].location, p.Datasets[i].labels = secret(job.LocationOf(d), d.Source), secret(job.LabelsOf(d), d.Labels)
	}
	return p
}
