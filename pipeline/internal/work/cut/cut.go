// Package cut is the kind of work that finds a cut of low conductance.
package cut

import (
	"context"
	"slices"

	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/input"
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
	if copied, err := reuse(ctx, r); err != nil {
		return nil, err
	} else if copied != nil {
		return copied, nil
	}
	o, task := optionsOf(r), r.Task
	start, err := input.Memo(r.Dataset.In, "start/"+task.Solver, func() ([]bool, error) { return lastCut(ctx, r) })
	if err != nil {
		return nil, err
	}
	o.Start = slices.Clone(start)
	row, result, err := Solve(ctx, r.Dataset.In, o)
	if result.StopReason == solve.StopInterrupted {
		return nil, context.Canceled
	} else if err != nil {
		return nil, r.Fail(ctx, err)
	}
	row.RunID, row.Solver, row.Run, row.IsBest = r.Dataset.RunID(task.PlannedRun), task.Solver, task.Run, false
	done := &record{FormatVersion: batch.FormatVersion, Run: row, Side: pack(result.Side), Warnings: result.Warnings}
	if result.Certificate != nil {
		if err := done.certify(ctx, r, result); err != nil {
			return nil, err
		}
	}
	r.Warn(done.Warnings)
	for _, s := range result.Trace {
		done.Trace = append(done.Trace, step{s.Elapsed.Seconds(), s.Evaluations, s.Conductance})
	}
	return done, nil
}

// Check implements work.Kind.
func (k Kind) Check(ctx context.Context, d work.Dataset) (work.Publisher, error) {
	records, err := work.ReadRecords(ctx, d, k, func(task job.Task, r *record) error {
		if r.Run.Certificate != nil {
			if _, err := readCertificate(ctx, d.Batch, *r.Run.Certificate); err != nil {
				return err
			}
		}
		return r.recount(d.In, d.RunID(task.PlannedRun))
	})
	return func(ctx context.Context, outcome *batch.Outcome) error { return publish(ctx, d, records, outcome) }, err
}
