package pipeline

import (
	"cmp"
	"context"
	"fmt"

	"golang.org/x/sync/errgroup"

	"example.com/pipeline/pipeline/internal/fault"
	"example.com/pipeline/pipeline/internal/input"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/kinds"
	"example.com/pipeline/pipeline/internal/parallel"
	"example.com/pipeline/pipeline/internal/schedule"
	"example.com/pipeline/pipeline/internal/work"
)

// load reads a dataset once there is room for it, and ties the batch to its
// bytes. The graph's memory counts against the pool until free is called.
func (r *runner) load(ctx context.Context, dataset int, admitted func()) (in *input.Input, free func(), err error) {
	d := r.Datasets[dataset]
	if in, free, err = r.pool.Load(ctx, d, admitted); err != nil {
		return nil, nil, err
	}
	for _, warning := range in.Warnings {
		r.Log.Warn(warning, "dataset", d.Name)
	}
	for _, hint := range in.Hints {
		r.Log.Info(hint, "dataset", d.Name)
	}
	if d.Labels != "" {
		r.Log.Info("labels applied", "dataset", d.Name, "named", in.Reading.Labelled, "vertices", in.Row.InputVertices)
	}
	r.Log.Info("dataset loaded", "dataset", d.Name, "vertices", in.Row.Vertices, "edges", in.Row.Edges, "seconds", work.Brief(in.Row.LoadSeconds))
	if err := r.Pin(ctx, dataset, in); err != nil {
		free()
		return nil, nil, err
	}
	return in, free, nil
}

// solveAll fans the runs out to the pool, and waits for them.
func (r *runner) solveAll(ctx context.Context, d work.Dataset, runs []int, allStarted func()) error {
	group, groupCtx := errgroup.WithContext(ctx)
	// A run leaves its cores before it is saved; this bounds those that wait for a slow store.
	group.SetLimit(r.pool.Cores + parallel.Requests)
	for _, i := range runs {
		run, release, err := r.admit(groupCtx, d, i)
		if err != nil {
			group.Go(func() error { return err })
			break
		}
		group.Go(func() error { return r.solve(groupCtx, run, release) })
	}
	allStarted()
	return cmp.Or(group.Wait(), ctx.Err())
}

// admit waits for the cores and memory of the plan's i'th run.
func (r *runner) admit(ctx context.Context, d work.Dataset, i int) (run work.Run, release func(), err error) {
	run = work.Run{
		Dataset: d, Task: job.TaskAt(r.Plan, i), Cores: r.pool.Cores,
		Improved: func(conductance float64) { r.tracker.improve(d.Index, conductance) },
		Advanced: func(share float64) { r.tracker.proceed(d.Index, share) },
	}
	claim := kinds.Of(run.Task).Needs(run)
	if err := r.pool.CheckRun(d.In, claim); err != nil {
		return run, nil, fault.DatasetError{Err: fmt.Errorf("%s: %s: %w", d.In.Row.Source, run.Task.Solver, err)}
	}
	release, err = r.pool.Acquire(ctx, claim)
	return run, release, err
}

// solve does an admitted run and saves it, unless another process has by now.
func (r *runner) solve(ctx context.Context, run work.Run, release func()) error {
	defer release()
	done, err := r.Store.Exists(ctx, r.RunKey(run.Task.PlannedRun))
	if err != nil {
		return err
	}
	if !done {
		record, err := kinds.Of(run.Task).Run(ctx, run)
		if release(); err != nil {
			return err
		}
		if err := run.Save(ctx, record); err != nil {
			return err
		}
	}
	r.tracker.advance(run.Dataset.Index)
	return nil
}

func (r *runner) checkAndPublish(ctx context.Context, d work.Dataset) error {
	release, err := r.pool.Acquire(ctx, schedule.Claim{Cores: 1})
	if err != nil {
		return err
	}
	defer release()
	return kinds.Publish(ctx, d)
}
