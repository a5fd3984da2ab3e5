package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"log/slog"

	"example.com/pipeline/internal/redact"
	"example.com/pipeline/internal/storage"
	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/fault"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/kinds"
	"example.com/pipeline/pipeline/internal/names"
	"example.com/pipeline/pipeline/internal/schedule"
)

// Options say how to carry out a plan. The zero value starts a new batch on
// every core of this machine.
type Options struct {
	// Batch names the batch, and resumes it if it exists. The default is the UTC time.
	Batch string
	// Workers is the number of cores to keep busy.
	Workers int
	// Memory is the number of bytes that graphs and runs should stay within.
	// The default is most of the container's limit, or of the machine's memory.
	Memory int64
	// MaxMemory is the number of bytes that one dataset may need; one that needs
	// more fails. The container's limit and the machine's memory always hold.
	MaxMemory int64
	// Shard, if set, does only its share of the runs, and publishes nothing.
	Shard Shard
	// Engine, if set, has the batch carried out by Workers elsewhere, and
	// returns once it is finished.
	Engine func(context.Context, BatchRef) error
	// Logger is told of each step.
	Logger *slog.Logger
	// Progress is told how each dataset stands, by one goroutine at a time.
	Progress func(Progress)
}

// Run carries out a plan, or what is missing of it, and returns the manifest.
// A dataset that fails is named there and is no error. If the job or its output
// is at fault, the error is a *JobError.
func Run(ctx context.Context, plan *Plan, o Options) (*Manifest, error) {
	m, err := runBatch(ctx, plan.twin(), o)
	return publicManifest(m), publicError(err)
}

func runBatch(ctx context.Context, plan *job.Plan, o Options) (*batch.Manifest, error) {
	if err := o.check(); err != nil {
		return nil, &JobError{Err: err}
	}
	o.Logger = cmp.Or(o.Logger, slog.New(slog.DiscardHandler))
	store, err := storage.Open(ctx, job.OutputOf(plan))
	if err != nil {
		return nil, fault.BlameOutput(err)
	}
	defer store.Close()
	b, complete, err := batch.Open(ctx, store, plan, batch.Options{
		ID: o.Batch, Tables: kinds.Tables(plan), Log: o.Logger,
		Needs: func(dataset int) bool { return o.Shard.share(dataset, job.RunsPerDataset(plan)) > 0 },
	})
	if err != nil {
		return nil, err
	} else if complete != nil {
		b.Log.Info("batch is already complete")
		// The start that finished it may have died first.
		if err := b.UpdateLatestReport(ctx); err != nil {
			b.Log.Warn("cannot update the job's latest report", "error", err)
		}
		complete.Job.Output = plan.Output // it may have moved
		return complete, nil
	}
	defer b.Close()
	b.Log.Info("batch started", "datasets", len(b.Datasets), "runs", b.RunCount(), "output", b.Output)
	r := &runner{
		Batch: b, output: redact.ForWorkers(job.OutputOf(plan)), pool: schedule.NewPool(o.Workers, o.Memory, o.MaxMemory),
		shard: o.Shard, tracker: newTracker(b.Plan, o.Progress),
	}
	m, err := r.runWith(ctx, o.Engine)
	if _, refused := errors.AsType[*JobError](publicError(err)); err != nil && !refused {
		if ctx.Err() != nil {
			err = context.Cause(ctx)
		}
		err = fmt.Errorf("%w\nFinished runs are kept; go on with --batch %s", err, b.ID)
	}
	return m, err
}

func (o Options) check() error {
	if err := names.Check(o.Batch); o.Batch != "" && err != nil {
		return fmt.Errorf("batch: %w", err)
	}
	switch sharded := o.Shard != (Shard{}); {
	case o.Workers < 0 || o.Memory < 0 || o.MaxMemory < 0:
		return errors.New("workers and memory can't be negative")
	case sharded && (o.Shard.Count < 1 || o.Shard.Index < 0 || o.Shard.Index > o.Shard.Count):
		return fmt.Errorf("shard: %d/%d does not exist; number N shards from 1 to N, or from 0 to N-1", o.Shard.Index, o.Shard.Count)
	case sharded && o.Batch == "":
		return errors.New("a shard needs --batch, so that all shards meet in one")
	case sharded && o.Engine != nil:
		return errors.New("a shard runs on this machine; leave out --shard or --engine")
	}
	return nil
}

// A Shard is every Count'th run. Index 0 and Index Count are the same shard,
// so shards may be numbered from 0 or from 1.
type Shard struct{ Index, Count int }

func (s Shard) holds(run int) bool { return s.Count == 0 || (run+1)%s.Count == s.Index%s.Count }

func (s Shard) name() string {
	if s.Count == 0 {
		return "all"
	}
	return fmt.Sprintf("%dof%d", s.Index%s.Count, s.Count)
}

// share counts the shard's runs on a dataset that has n of them.
func (s Shard) share(dataset, n int) (runs int) {
	for run := dataset * n; run < (dataset+1)*n; run++ {
		if s.holds(run) {
			runs++
		}
	}
	return runs
}
