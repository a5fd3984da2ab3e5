package pipeline

import (
	"cmp"
	"context"
	"fmt"
	"sync"

	"golang.org/x/sync/errgroup"
	"golang.org/x/sync/semaphore"

	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/deaths"
	"example.com/pipeline/pipeline/internal/schedule"
	"example.com/pipeline/pipeline/internal/work"
)

// A runner does a batch's work on one machine.
type runner struct {
	*batch.Batch
	output  string // as an engine's workers open it
	pool    *schedule.Pool
	shard   Shard
	tracker *tracker
	deaths  *deaths.Ledger
}

func (r *runner) runWith(ctx context.Context, engine func(context.Context, BatchRef) error) (*batch.Manifest, error) {
	todo, err := r.unpublished(ctx)
	if err != nil {
		return nil, err
	}
	if engine != nil {
		return r.delegate(ctx, todo, engine)
	}
	if r.deaths, err = deaths.Read(ctx, r.Batch, r.shard.name()); err != nil {
		return nil, err
	}
	todo, suspects, err := r.deaths.Split(ctx, todo, r.shard.holds)
	if err != nil {
		return nil, err
	}
	if err := r.processAll(ctx, todo...); err != nil {
		return nil, err
	}
	if err := r.deaths.Try(ctx, suspects, r.shard.Count == 0, r.processAll); err != nil {
		return nil, err
	}
	if r.shard.Count > 0 {
		return r.summarizeShard(ctx)
	}
	return r.Finish(ctx)
}

// processAll takes datasets up only as far ahead as gives each core a next run.
// So every core is busy, with as few graphs in memory as that takes.
func (r *runner) processAll(ctx context.Context, todo ...int) error {
	ahead := semaphore.NewWeighted(int64(r.pool.Cores))
	group, groupCtx := errgroup.WithContext(ctx)
	for _, dataset := range todo {
		runs := int64(min(r.shard.share(dataset, r.RunsPerDataset()), r.pool.Cores))
		if ahead.Acquire(groupCtx, runs) != nil {
			break
		}
		group.Go(func() error {
			next := sync.OnceFunc(func() { ahead.Release(runs) })
			defer next()
			defer r.tracker.end(dataset)
			return r.Absorb(groupCtx, dataset, r.process(groupCtx, dataset, next))
		})
	}
	return cmp.Or(group.Wait(), ctx.Err())
}

// process is the pipeline for one dataset:
//
//	load -> runs of every kind, many at once -> check -> publish
func (r *runner) process(ctx context.Context, dataset int, allStarted func()) error {
	runs, err := r.Missing(ctx, dataset, r.shard.holds)
	if err != nil || r.shard.Count > 0 && len(runs) == 0 {
		return err
	}
	r.tracker.begin(dataset, r.shard.share(dataset, r.RunsPerDataset()), len(runs))
	end, err := r.deaths.Begin(ctx, dataset, len(runs))
	if err != nil {
		return err
	}
	defer end()

	in, free, err := r.load(ctx, dataset, func() {})
	if err != nil {
		return err
	}
	defer free()
	d := work.Dataset{Batch: r.Batch, Index: dataset, In: in}
	if err := r.solveAll(ctx, d, runs, allStarted); err != nil {
		return err
	}
	if r.shard.Count > 0 {
		return r.ForgetFailure(ctx, dataset)
	}
	return r.checkAndPublish(ctx, d)
}

// unpublished returns the datasets that still need work, failed ones too.
func (r *runner) unpublished(ctx context.Context) (datasets []int, err error) {
	published, err := r.Marked(ctx, "published")
	for i, d := range r.Datasets {
		if !published[d.Name] && r.shard.share(i, r.RunsPerDataset()) > 0 {
			datasets = append(datasets, i)
		}
	}
	return datasets, err
}

// summarizeShard answers only for the datasets in which the shard has a part.
func (r *runner) summarizeShard(ctx context.Context) (*batch.Manifest, error) {
	m, err := r.Summarize(ctx)
	if err != nil {
		return nil, err
	}
	var own []batch.Outcome
	for i, outcome := range m.Datasets {
		if r.shard.share(i, r.RunsPerDataset()) > 0 {
			own = append(own, outcome)
		}
	}
	if m.Datasets = own; m.Status != batch.StatusFailed {
		m.Status = batch.StatusUnfinished
	}
	r.Log.Info("shard finished", "shard", fmt.Sprintf("%d/%d", r.shard.Index, r.shard.Count))
	return m, nil
}
