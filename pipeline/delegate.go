package pipeline

import (
	"context"
	"errors"
	"io"
	"path"
	"sync"
	"time"

	"example.com/pipeline/internal/storage"
)

// A BatchRef tells a Worker where to find a batch. It holds no secrets: a
// worker reaches the output with its own credentials.
type BatchRef struct {
	Output string `json:"output"`
	Job    string `json:"job"`
	Batch  string `json:"batch"`
	// Started tells the batch from a deleted one of the same name.
	Started string `json:"started"`
}

func (b *batch) ref() BatchRef {
	return BatchRef{Output: b.Output, Job: b.Name, Batch: b.id, Started: b.started.Format(time.RFC3339Nano)}
}

// delegate has an engine do the work. The inputs go through the output, so a
// worker needs nothing else: not this machine's disk, and no signed URL.
func (r *runner) delegate(ctx context.Context, datasets []int, engine func(context.Context, BatchRef) error) (*Manifest, error) {
	err := inParallel(ctx, len(datasets), func(ctx context.Context, i int) error {
		if err := r.forgetFailure(ctx, datasets[i]); err != nil { // or workers would pass it over
			return err
		}
		return r.absorb(ctx, datasets[i], r.stage(ctx, datasets[i]))
	})
	if err != nil {
		return nil, err
	}
	watching, stop := context.WithCancel(ctx)
	var watcher sync.WaitGroup
	watcher.Go(func() { r.watch(watching, datasets) })
	err = engine(ctx, r.ref())
	stop()
	if watcher.Wait(); err != nil {
		return nil, err
	}
	m, err := readManifest(ctx, r.store, r.Name, r.id)
	if err == nil {
		r.log.Info("batch finished", "status", string(m.Status), "manifest", m.Location("manifest.json"))
	}
	return m, err
}

// stagedKey keeps the file's extensions, which hint at its format.
func (b *batch) stagedKey(dataset int) string {
	_, name := storage.Split(b.Datasets[dataset].Source)
	return b.key("inputs", b.Datasets[dataset].Name, "input"+path.Ext(wrappers.ReplaceAllString(safeName(name), ""))+wrappers.FindString(name))
}

// stage copies an input into the batch, unless the batch is tied to its copy.
func (r *runner) stage(ctx context.Context, dataset int) error {
	pinned, err := r.store.Exists(ctx, r.datasetKey("graphs", dataset))
	if err != nil {
		return err
	}
	if staged, err := r.store.Exists(ctx, r.stagedKey(dataset)); err != nil || staged && pinned {
		return err
	}
	return r.store.Write(ctx, r.stagedKey(dataset), func(w io.Writer) error {
		if err := r.Datasets[dataset].copyTo(ctx, w); err != nil {
			return datasetError{err} // if w failed, Write reports that instead
		}
		return nil
	})
}

// unstage deletes the copies of the inputs whose tables are written.
func (b *batch) unstage(ctx context.Context, m *Manifest) error {
	return inParallel(ctx, len(m.Datasets), func(ctx context.Context, i int) error {
		if m.Datasets[i].Status != StatusPublished {
			return nil
		}
		return b.store.Delete(ctx, b.stagedKey(i))
	})
}

// watch reports the workers' progress by counting their files, ever less often
// as that gets dearer.
func (r *runner) watch(ctx context.Context, datasets []int) {
	total, reported := r.runsPerDataset(), -1
	left := map[int]int{}
	for {
		start, done := time.Now(), r.RunCount()
		for _, dataset := range datasets {
			if n, seen := left[dataset]; seen && n == 0 {
				continue
			}
			runs, err := r.missing(ctx, dataset, Shard{})
			if errors.Is(err, context.Canceled) {
				return
			} else if err != nil {
				r.log.Warn("cannot count the finished runs", "error", err)
				done = reported
				break
			}
			left[dataset], done = len(runs), done-len(runs)
			if len(runs) < total {
				r.tracker.begin(dataset, total, len(runs))
			}
			if len(runs) == 0 {
				r.tracker.end(dataset)
			}
		}
		if done != reported {
			r.log.Info("waiting for workers", "done", done, "runs", r.RunCount())
			reported = done
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(2*time.Second + 20*time.Since(start)):
		}
	}
}
