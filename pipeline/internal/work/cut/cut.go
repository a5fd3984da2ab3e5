// Package cut is the kind of work that finds a cut of low conductance.
package cut

import (
	"context"
	"fmt"

	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/fault"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/schedule"
	"example.com/pipeline/pipeline/internal/work"
	"example.com/pipeline/sinks"
	"example.com/pipeline/solve"
)

// Kind implements work.Kind.
type Kind struct{}

// Name is empty: the plans of the first release name no kind.
func (Kind) Name() string { return "" }

// Tables are the same for every plan, so that a query of them never lacks a file.
func (Kind) Tables(*job.Plan) []string {
	return []string{batch.TableOf[sinks.Run](), batch.TableOf[sinks.Assignment](), batch.TableOf[sinks.CutEdge](), batch.TableOf[sinks.Trace]()}
}

func optionsOf(r work.Run) solve.Options {
	o := job.SolveOptions(r.Dataset.Solvers[r.Task.EntryIndex])
	o.Seed = r.Task.Seed
	o.Progress = func(step solve.Improvement) { r.Improved(step.Conductance) }
	if o.MaxEvaluations == 0 { // otherwise the thread count is part of a repeatable result
		o.Threads = min(o.Threads, r.Cores)
	}
	return o
}

// Needs implements work.Kind.
func (Kind) Needs(r work.Run) schedule.Claim {
	o, size := optionsOf(r), r.Dataset.In.Row
	return schedule.Claim{Cores: o.Threads, Run: solve.Memory(size.Vertices, size.Edges, o)}
}

// Run implements work.Kind. An interrupted run leaves no record, since it did
// not get its budget.
func (Kind) Run(ctx context.Context, r work.Run) (work.Record, error) {
	in, task := r.Dataset.In, r.Task
	row, result, err := Solve(ctx, in, optionsOf(r))
	if result.StopReason == solve.StopInterrupted {
		return nil, context.Canceled
	} else if err != nil {
		return nil, fault.DatasetError{Err: fmt.Errorf("%s: solver %s: %w", in.Row.Source, task.Solver, err)}
	}
	row.RunID, row.Solver, row.Run, row.IsBest = r.Dataset.RunID(task.PlannedRun), task.Solver, task.Run, false
	done := &record{FormatVersion: batch.FormatVersion, Run: row, Side: pack(result.Side)}
	for _, s := range result.Trace {
		done.Trace = append(done.Trace, step{s.Elapsed.Seconds(), s.Evaluations, s.Conductance})
	}
	return done, nil
}

// Check implements work.Kind.
func (k Kind) Check(ctx context.Context, d work.Dataset) (work.Publisher, error) {
	records, err := work.ReadRecords(ctx, d, k, func(task job.Task, r *record) error {
		if r.Run.RunID != d.RunID(task.PlannedRun) {
			return fmt.Errorf("it holds the run %s", r.Run.RunID)
		}
		return check(d.In, &r.Run, r.side(d.In))
	})
	return func(ctx context.Context, outcome *batch.Outcome) error { return publish(ctx, d, records, outcome) }, err
}
