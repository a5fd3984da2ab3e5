package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"

	"example.com/pipeline/internal/storage"
)

// A Worker does single tasks of batches that were started elsewhere, for an
// engine such as Temporal. It keeps recently used graphs. Each method is safe
// to repeat, and to call from many goroutines and machines at once.
//
// An engine does the Tasks of one page after another, then calls Finish.
type Worker struct {
	pool    *pool
	log     *slog.Logger
	batches cache[BatchRef, *runner]
	graphs  cache[graphKey, *Input]
}

type graphKey struct {
	batch   BatchRef
	dataset int
}

// NewWorker returns a worker that heeds the Workers, Memory and Logger of o.
func NewWorker(o Options) *Worker {
	w := &Worker{pool: newPool(o.Workers, o.Memory), log: cmp.Or(o.Logger, slog.New(slog.DiscardHandler))}
	w.batches.discard = func(r *runner) { r.store.Close() }
	w.graphs.hold = func(in *Input) func() { return w.pool.hold(claim{graph: in.memory()}) }
	return w
}

// Slots returns how many tasks the worker can do at once.
func (w *Worker) Slots() int { return w.pool.cores }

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
	published, err := r.marked(ctx, "published")
	if err != nil {
		return Page{}, err
	}
	failed, err := r.marked(ctx, "failed")
	if err != nil {
		return Page{}, err
	}
	runs := r.RunCount()
	page, first := Page{Next: runs}, from/r.runsPerDataset()
	if from >= runs {
		page, first = Page{}, from-runs
	}
	for dataset := first; dataset < len(r.Datasets); dataset++ {
		if name := r.Datasets[dataset].Name; published[name] || failed[name] {
			continue
		}
		tasks := []int{runs + dataset}
		if from < runs {
			if tasks, err = r.missing(ctx, dataset, Shard{}); err != nil {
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
func (w *Worker) Do(ctx context.Context, ref BatchRef, task int) error {
	r, done, err := w.open(ctx, ref)
	if err != nil {
		return err
	}
	defer done()
	dataset := task / r.runsPerDataset()
	if task >= r.RunCount() {
		dataset = task - r.RunCount()
	}
	if task < 0 || dataset >= len(r.Datasets) {
		return &JobError{fmt.Errorf("batch %s has no task %d", ref.Batch, task)}
	}
	if failed, err := r.store.Exists(ctx, r.datasetKey("failed", dataset)); failed || err != nil {
		return err
	}
	return r.absorb(ctx, dataset, w.do(ctx, r, ref, dataset, task))
}

func (w *Worker) do(ctx context.Context, r *runner, ref BatchRef, dataset, task int) error {
	in, done, err := w.graph(ctx, r, ref, dataset)
	if err != nil {
		return err
	}
	defer done()
	if task >= r.RunCount() {
		err := r.checkAndPublish(ctx, dataset, in)
		if errors.Is(err, fs.ErrNotExist) { // its runs were passed over while it counted as failed
			return datasetError{errors.New("some of its runs are missing; start the batch again")}
		}
		return err
	}
	run := r.run(task)
	o, release, err := r.admit(ctx, in, run)
	if err != nil {
		return err
	}
	return r.solve(ctx, in, run, o, release)
}

// Finish writes the batch's manifest.
func (w *Worker) Finish(ctx context.Context, ref BatchRef) error {
	r, done, err := w.open(ctx, ref)
	if err != nil {
		return err
	}
	defer done()
	m, err := r.finish(ctx)
	if err != nil {
		return err
	}
	return r.unstage(ctx, m)
}

func (w *Worker) open(ctx context.Context, ref BatchRef) (*runner, func(), error) {
	const keep = 16
	defer w.batches.trim(keep, func(*runner) bool { return true })
	return w.batches.get(ctx, ref, func() (*runner, func(), error) {
		store, err := storage.Open(ctx, ref.Output)
		if err != nil {
			return nil, nil, err
		}
		b, err := joinBatch(ctx, store, ref, w.log)
		if err != nil {
			store.Close()
			return nil, nil, err
		}
		return &runner{batch: b, pool: w.pool}, nil, nil
	})
}

// joinBatch opens a batch from its stored plan, with the copies of its inputs.
func joinBatch(ctx context.Context, store *storage.Store, ref BatchRef, log *slog.Logger) (*batch, error) {
	if err := errors.Join(checkName(ref.Job), checkName(ref.Batch)); err != nil {
		return nil, &JobError{err}
	}
	stored, err := readJSON[Manifest](ctx, store, batchFolder(ref.Job, ref.Batch)+"/plan.json")
	if err != nil {
		return nil, fmt.Errorf("this worker can't read the batch; every worker must reach its output: %w", err)
	}
	stored.Job.Output = ref.Output
	b := batchIn(store, &stored.Job, ref.Batch, log)
	if b.started = stored.StartedAt; b.ref() != ref {
		return nil, &JobError{fmt.Errorf("batch %s was deleted and started anew", ref.Batch)}
	}
	for i := range b.Datasets {
		b.Datasets[i].location = storage.Join(ref.Output, b.stagedKey(i))
	}
	return b, nil
}

// graph returns a dataset from the cache, or loads it. A graph counts against
// the pool while a task uses it; idle ones make way before each load.
func (w *Worker) graph(ctx context.Context, r *runner, ref BatchRef, dataset int) (*Input, func(), error) {
	makeWay := func() {
		const keep = 8
		room := w.pool.memory / 8
		w.graphs.trim(keep, func(in *Input) bool {
			room -= in.memory()
			return room >= 0
		})
	}
	return w.graphs.get(ctx, graphKey{ref, dataset}, func() (*Input, func(), error) { return r.load(ctx, dataset, makeWay) })
}
