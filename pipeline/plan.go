// Package pipeline reads a job file, plans its runs, carries them out and
// publishes their tables. Start with ReadPlan or NewPlan, and Run. For one graph
// and no tables, use Load.
package pipeline

import (
	"context"

	"example.com/pipeline/pipeline/internal/fault"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/jobfile"
)

// A Plan is a job with its defaults filled in and its globs expanded. Its
// exported fields hold no secrets. Each is a key of docs/job-file.md:
//
//	Name, Input, Output string
//	Datasets    []Dataset
//	Solvers     []Solver
//	Modules     []ModuleSearch
//	Profile     *Profile // nil for none
//	Seed        int64
//	Assignments string // "best" or "all"
//	Formats     []sinks.Format
//	Report, Reuse, Strict bool
//	AroundLines map[string][]string // by search, the lines of its AroundFile
//	GivenParams map[string][]string // by solver, the parameters that the job sets itself
//
// Its methods are:
//
//	Runs() iter.Seq[PlannedRun]        // in the order in which they start
//	RunCount() int
//	CheckInputs(context.Context) error // names each input that can't be opened
type Plan = job.Plan

// A Dataset is one graph file or folder of parts, and how to read it:
//
//	Name   string
//	Source string // a path or URL
//	Path   string // of Source under the job's input, if it lies there
//	SHA256 string // that the file must have
//	loaders.Options
type Dataset = job.Dataset

// A Solver is an algorithm with its settings, and how often to run it on each
// dataset. See solve.Options for the settings.
//
//	Name, Algorithm  string
//	Runs, Threads    int
//	TimeLimit        Duration
//	MaxEvaluations   int64
//	MinShare, Target float64
//	Prove            string
//	Certificate      bool
//	Params           map[string]int64
type Solver = job.Solver

// A ModuleSearch is one search for modules in each dataset. See
// solve.ModuleOptions for the settings.
//
//	Name                           string
//	MinSize, MaxSize, Top, Threads int
//	MaxOverlap                     *float64
//	Around                         []string // the names that one module must hold
//	AroundFile                     string   // or a file with such names on each line
type ModuleSearch = job.ModuleSearch

// A Profile is the budget for each dataset's community profile.
//
//	TimeLimit      Duration
//	MaxEvaluations int64
//	Threads        int
type Profile = job.Profile

// A PlannedRun is the unit of work: one dataset, one entry of the job, one seed.
//
//	Dataset string
//	Solver  string // the entry's name
//	Run     int    // from 1
//	Seed    int64
//	Kind    string // "modules", "profile", or empty for a cut
type PlannedRun = job.PlannedRun

// A Duration is a time.Duration whose MarshalText and UnmarshalText write it
// with a unit, such as "10s".
type Duration = jobfile.Duration

// A JobError says that the job, or the way it was started, is wrong. Nothing
// has run, and trying again will not help. Its field Err is the cause, which
// Error and Unwrap give too.
type JobError = fault.JobError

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
		return nil, err
	}
	plan.Reuse, plan.Strict = plan.Reuse || o.Reuse, plan.Strict || o.Strict
	return plan, nil
}

// NewPlan is ReadPlan for a job that is written in Go. The draft's fields are
// the job's keys, and a zero value takes the key's default, except that Seed is
// used as it is. A dataset's Source is its match, so it may be a glob. Paths
// start at the working directory. Solvers that are empty but not nil ask for no cut.
func NewPlan(ctx context.Context, draft Plan) (*Plan, error) { return job.New(ctx, draft) }

// JobSchema returns the JSON Schema of a job file, ready to be marshalled.
func JobSchema() map[string]any { return job.Schema() }
