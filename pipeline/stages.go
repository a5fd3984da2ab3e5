package pipeline

import (
	"cmp"
	"context"

	"golang.org/x/sync/errgroup"

	"example.com/pipeline/solve"
)

// load reads a dataset once there is room for it, and ties the batch to its
// bytes. The graph's memory counts against the pool until free is called.
func (r *runner) load(ctx context.Context, dataset int, admitted func()) (in *Input, free func(), err error) {
	d := r.Datasets[dataset]
	file, err := d.open(ctx)
	if err != nil {
		return nil, nil, datasetError{err}
	}
	defer file.Close()
	release, err := r.pool.acquire(ctx, claim{cores: 1, graph: loadingMemory(d, file)})
	if err != nil {
		return nil, nil, err
	}
	defer release()
	admitted()
	if in, err = d.parse(ctx, file); err != nil {
		return nil, nil, datasetError{err}
	}
	for _, warning := range in.Warnings {
		r.log.Warn(warning, "dataset", d.Name)
	}
	r.log.Info("dataset loaded", "dataset", d.Name, "vertices", in.Row.Vertices, "edges", in.Row.Edges, "seconds", brief(in.Row.LoadSeconds))
	if err := r.pin(ctx, dataset, in); err != nil {
		return nil, nil, err
	}
	return in, r.pool.hold(claim{graph: in.memory()}), nil
}

// solveAll fans the runs out to the pool, and waits for them.
func (r *runner) solveAll(ctx context.Context, in *Input, runs []int, allStarted func()) error {
	group, groupCtx := errgroup.WithContext(ctx)
	// A run leaves its cores before it is saved; this bounds those that wait for a slow store.
	group.SetLimit(r.pool.cores + storeRequests)
	for _, i := range runs {
		run := r.run(i)
		o, release, err := r.admit(groupCtx, in, run)
		if err != nil {
			break
		}
		group.Go(func() error { return r.solve(groupCtx, in, run, o, release) })
	}
	allStarted()
	return cmp.Or(group.Wait(), ctx.Err())
}

// admit waits for a run's cores and memory.
func (r *runner) admit(ctx context.Context, in *Input, run PlannedRun) (o solve.Options, release func(), err error) {
	o = r.Solvers[run.solver].options()
	o.Seed = run.Seed
	o.Progress = func(step solve.Improvement) { r.tracker.improve(run.dataset, step.Conductance) }
	if o.MaxEvaluations == 0 { // otherwise the thread count is part of a repeatable result
		o.Threads = min(o.Threads, r.pool.cores)
	}
	release, err = r.pool.acquire(ctx, claim{cores: o.Threads, run: solve.Memory(in.Row.Vertices, in.Row.Edges, o)})
	return o, release, err
}

// solve does an admitted run and saves it, unless another process has by now.
func (r *runner) solve(ctx context.Context, in *Input, run PlannedRun, o solve.Options, release func()) error {
	defer release()
	done, err := r.store.Exists(ctx, r.runKey(run))
	if err != nil {
		return err
	}
	if !done {
		record, err := r.execute(ctx, in, run, o)
		if release(); err != nil {
			return err
		}
		if err := r.save(ctx, run, record); err != nil {
			return err
		}
	}
	r.tracker.advance(run.dataset)
	return nil
}

func (r *runner) checkAndPublish(ctx context.Context, dataset int, in *Input) error {
	release, err := r.pool.acquire(ctx, claim{cores: 1})
	if err != nil {
		return err
	}
	defer release()
	records, err := r.check(ctx, dataset, in)
	if err != nil {
		return err
	}
	return r.publish(ctx, dataset, in, records)
}

// storeRequests is how many small files are read or written at once.
const storeRequests = 16

// inParallel calls do for each i below n, until one fails.
func inParallel(ctx context.Context, n int, do func(ctx context.Context, i int) error) error {
	group, groupCtx := errgroup.WithContext(ctx)
	group.SetLimit(storeRequests)
	for i := 0; i < n && groupCtx.Err() == nil; i++ {
		group.Go(func() error { return do(groupCtx, i) })
	}
	return cmp.Or(group.Wait(), ctx.Err())
}
