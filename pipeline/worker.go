package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"

	"example.com/pipeline/internal/storage"
	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/fault"
	"example.com/pipeline/pipeline/internal/input"
	"example.com/pipeline/pipeline/internal/schedule"
	"example.com/pipeline/pipeline/internal/work"
)

// A Worker does single tasks of batches that were started elsewhere, for an
// engine such as Temporal. It keeps recently used graphs. Each method is safe
// to repeat, and to call from many goroutines and machines at once.
//
// An engine does the Tasks of one page after another, then calls Finish.
type Worker struct {
	pool    *schedule.Pool
	log     *slog.Logger
	batches schedule.Cache[BatchRef, *runner]
	graphs  schedule.Cache[graphKey, *input.Input]
}

type graphKey struct {
	batch   BatchRef
	dataset int
}

// NewWorker returns a worker that heeds the Workers, Memory, MaxMemory and Logger of o.
func NewWorker(o Options) *Worker {
	w := &Worker{pool: schedule.NewPool(o.Workers, o.Memory, o.MaxMemory), log: cmp.Or(o.Logger, slog.New(slog.DiscardHandler))}
	w.batches.Discard = func(r *runner) { r.Store.Close() }
	w.graphs.Hold = func(in *input.Input) func() { return w.pool.Hold(schedule.Claim{Graph: schedule.GraphMemory(in)}) }
	return w
}

// Slots returns how many tasks the worker can do at once.
func (w *Worker) Slots() int { return w.pool.Cores }

// A Page is a set of tasks that may be done in any order. Task numbers count
// the plan's runs, and then the publishing of each dataset.
type Page struct {
	Tasks []int `json:"tasks"`
	Next  int   `json:"next"` // where the next page starts; 0 after the last
}

// Pending returns at most limit tasks that are still to do, starting at from.
func (w *Worker) Pending(ctx context.Context, ref BatchRef, from, limit int) (Page, error) {
	r, done, err := w.open(ctx, ref)
	if err != nil {
		return Page{}, err
	}
	defer done()
	published, err := r.Marked(ctx, "published")
	if err != nil {
		return Page{}, err
	}
	failed, err := r.Marked(ctx, "failed")
	if err != nil {
		return Page{}, err
	}
	runs := r.RunCount()
	page, first := Page{Next: runs}, from/r.RunsPerDataset()
	if from >= runs {
		page, first = Page{}, from-runs
	}
	for dataset := first; dataset < len(r.Datasets); dataset++ {
		if name := r.Datasets[dataset].Name; published[name] || failed[name] {
			continue
		}
		tasks := []int{runs + dataset}
		if from < runs {
			if tasks, err = r.Missing(ctx, dataset, Shard{}.holds); err != nil {
				return Page{}, err
			}
		}
		for _, task := range tasks {
			if len(page.Tasks) == limit {
				return Page{page.Tasks, task}, nil
			} else if task >= from {
				page.Tasks = append(page.Tasks, task)
			}
		}
	}
	return page, nil
}

// Do carries out one task. A dataset that fails is recorded, and is no error.
// But a worker that can't read the copy of an input returns an error, as another
// worker or a later attempt may.
func (w *Worker) Do(ctx context.Context, ref BatchRef, task int) error {
	return w.onDataset(ctx, ref, task, func(r *runner, dataset int) error {
		err := w.do(ctx, r, ref, dataset, task)
		if cause, ok := errors.AsType[fault.DatasetError](err); ok {
			if _, ofStore := errors.AsType[*storage.Error](cause.Err); ofStore || !fault.IsLasting(cause.Err) {
				return cause.Err
			}
		}
		return err
	})
}

// GiveUp fails the dataset of a task whose attempts are used up, so that the
// rest of the batch can finish.
func (w *Worker) GiveUp(ctx context.Context, ref BatchRef, task int, cause error) error {
	return w.onDataset(ctx, ref, task, func(r *runner, dataset int) error {
		return fault.DatasetError{Err: fmt.Errorf("%s: %w", r.Datasets[dataset].Source, cause)}
	})
}

// onDataset calls do for a task's dataset, unless that has failed, and records its failure.
func (w *Worker) onDataset(ctx context.Context, ref BatchRef, task int, do func(r *runner, dataset int) error) error {
	r, done, err := w.open(ctx, ref)
	if err != nil {
		return err
	}
	defer done()
	dataset := task / r.RunsPerDataset()
	if task >= r.RunCount() {
		dataset = task - r.RunCount()
	}
	if task < 0 || dataset >= len(r.Datasets) {
		return &JobError{Err: fmt.Errorf("batch %s has no task %d", ref.Batch, task)}
	}
	if failed, err := r.Store.Exists(ctx, r.DatasetKey("failed", dataset)); failed || err != nil {
		return err
	}
	return publicError(r.Absorb(ctx, dataset, do(r, dataset)))
}

func (w *Worker) do(ctx context.Context, r *runner, ref BatchRef, dataset, task int) error {
	in, done, err := w.graph(ctx, r, ref, dataset)
	if err != nil {
		return err
	}
	defer done()
	d := work.Dataset{Batch: r.Batch, Index: dataset, In: in}
	if task >= r.RunCount() {
		err := r.checkAndPublish(ctx, d)
		if errors.Is(err, fs.ErrNotExist) { // its runs were passed over while it counted as failed
			return fault.DatasetError{Err: errors.New("some of its runs are missing; start the batch again")}
		}
		return err
	}
	run, release, err := r.admit(ctx, d, task)
	if err != nil {
		return err
	}
	return r.solve(ctx, run, release)
}

// Finish writes the batch's manifest.
func (w *Worker) Finish(ctx context.Context, ref BatchRef) error {
	r, done, err := w.open(ctx, ref)
	if err != nil {
		return err
	}
	defer done()
	m, err := r.Finish(ctx)
	if err != nil {
		return err
	}
	return r.Unstage(ctx, m)
}

func (w *Worker) open(ctx context.Context, ref BatchRef) (*runner, func(), error) {
	const keep = 16
	defer w.batches.Trim(keep, func(*runner) bool { return true })
	return w.batches.Get(ctx, ref, func() (*runner, func(), error) {
		store, err := storage.Open(ctx, ref.Output)
		if err != nil {
			return nil, nil, err
		}
		b, err := batch.Join(ctx, store, ref.Output, ref.Job, ref.Batch, w.log)
		if err == nil && refOf(b, ref.Output) != ref {
			err = &JobError{Err: fmt.Errorf("batch %s was deleted and started anew", ref.Batch)}
		}
		if err != nil {
			store.Close()
			return nil, nil, publicError(err)
		}
		return &runner{Batch: b, pool: w.pool}, nil, nil
	})
}

// graph returns a dataset from the cache, or loads it. A graph counts against
// the pool while a task uses it; idle ones make way before each load.
func (w *Worker) graph(ctx context.Context, r *runner, ref BatchRef, dataset int) (*input.Input, func(), error) {
	makeWay := func() {
		const keep = 8
		room := w.pool.Memory / 8
		w.graphs.Trim(keep, func(in *input.Input) bool {
			room -= schedule.GraphMemory(in)
			return room >= 0
		})
	}
	return w.graphs.Get(ctx, graphKey{ref, dataset}, func() (*input.Input, func(), error) { return r.load(ctx, dataset, makeWay) })
}
