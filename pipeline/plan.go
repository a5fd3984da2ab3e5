// Package pipeline reads a job file, plans its runs, carries them out and
// publishes their tables. Start with ReadPlan and Run.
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
//	Seed        int64
//	Assignments string // "best" or "all"
//	Formats     []sinks.Format
//	Report      bool
//	GivenParams map[string][]string // by solver, the parameters that the job sets itself
//
// Its methods are:
//
//	Runs() iter.Seq[PlannedRun]        // in the order in which they start
//	RunCount() int
//	CheckInputs(context.Context) error // names each input that can't be opened
type Plan = job.Plan

// A Dataset is one graph file, and how to read it:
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
//	Params           map[string]int64
type Solver = job.Solver

// A PlannedRun is the unit of work: one dataset, one entry of the job, one seed.
//
//	Dataset string
//	Solver  string // the entry's name
//	Run     int    // from 1
//	Seed    int64
//	Kind    string // of work; empty for a cut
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
}

// ReadPlan reads the job file at a path or URL, checks it, and finds its
// datasets. If the job is at fault, the error is a *JobError.
func ReadPlan(ctx context.Context, location string, o Overrides) (*Plan, error) {
	return job.Read(ctx, location, o.Input, o.Output)
}

// JobSchema returns the JSON Schema of a job file, ready to be marshalled.
func JobSchema() map[string]any { return job.Schema() }
