// Package work says what a kind of work is, and does what is the same for all
// kinds. Each kind is a package below it, and package kinds lists them.
package work

import (
	"context"

	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/input"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/schedule"
)

// A Kind is a kind of work on a dataset, such as finding a cut. The pool,
// shards, Temporal, resuming, publishing and verifying know no more than this.
type Kind interface {
	// Name is the Kind of its planned runs.
	Name() string
	// Tables returns the tables that it publishes under a plan, or nil if the
	// plan has no use for it.
	Tables(*job.Plan) []string
	// Needs returns the cores and memory that a run holds.
	Needs(Run) schedule.Claim
	// Run does a run, unless ctx ends first, and returns its record. Where it
	// can, it copies the one that Reusable gives.
	Run(context.Context, Run) (Record, error)
	// Check reads the dataset's records back and recounts them from the graph.
	Check(context.Context, Dataset) (Publisher, error)
	// Verify holds the dataset's published rows against its graph.
	Verify(context.Context, Dataset, batch.Outcome, *Findings)
}

// A Record is a finished run: all that the tables need of it. It is stored as
// JSON, with the key format_version.
type Record interface {
	// Details returns the keys and values that the log tells of the run.
	Details() []any
}

// A Publisher writes the rows of checked records, and adds to the outcome.
type Publisher func(context.Context, *batch.Outcome) error

// A Dataset is one loaded dataset of a batch.
type Dataset struct {
	*batch.Batch
	Index int
	In    *input.Input
}

// Tasks returns the dataset's runs of one kind, in order.
func (d Dataset) Tasks(kind Kind) (tasks []job.Task) {
	n := d.RunsPerDataset()
	for i := range n {
		if task := job.TaskAt(d.Plan, d.Index*n+i); task.Kind == kind.Name() {
			tasks = append(tasks, task)
		}
	}
	return tasks
}

// A Run is a task, with what this process gives it.
type Run struct {
	Dataset Dataset
	Task    job.Task
	Cores   int // of the machine
	// Improved is told of each lower conductance that the run meets.
	Improved func(conductance float64)
	// Advanced, if set, is told which share of its work the run has done.
	Advanced func(share float64)
}
