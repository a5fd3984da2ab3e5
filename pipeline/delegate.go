package pipeline

import (
	"context"
	"errors"
	"sync"
	"time"

	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/parallel"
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

func refOf(b *batch.Batch, output string) BatchRef {
	return BatchRef{Output: output, Job: b.Name, Batch: b.ID, Started: b.Started.Format(time.RFC3339Nano)}
}

// delegate has an engine do the work. The inputs go through the output, so a
// worker needs nothing else: not this machine's disk, and no signed URL.
func (r *runner) delegate(ctx context.Context, datasets []int, engine func(context.Context, BatchRef) error) (*batch.Manifest, error) {
	err := parallel.Do(ctx, len(datasets), func(ctx context.Context, i int) error {
		if err := r.ForgetFailure(ctx, datasets[i]); err != nil { // or workers would pass it over
			return err
		}
		return r.Absorb(ctx, datasets[i], r.Stage(ctx, datasets[i]))
	})
	if err != nil {
		return nil, err
	}
	watching, stop := context.WithCancel(ctx)
	var watcher sync.WaitGroup
	watcher.Go(func() { r.watch(watching, datasets) })
	err = engine(ctx, refOf(r.Batch, r.output))
	stop()
	if watcher.Wait(); err != nil {
		return nil, err
	}
	m, err := batch.ReadManifest(ctx, r.Store, r.Name, r.ID)
	if err == nil {
		r.Log.Info("batch finished", "status", string(m.Status), "manifest", m.Location("manifest.json"))
	}
	return m, err
}

// watch reports the workers' progress by counting their files, ever less often
// as that gets dearer.
func (r *runner) watch(ctx context.Context, datasets []int) {
	total, reported := r.RunsPerDataset(), -1
	left := map[int]int{}
	for {
		start, done := time.Now(), r.RunCount()
		for _, dataset := range datasets {
			if n, seen := left[dataset]; seen && n == 0 {
				continue
			}
			runs, err := r.Missing(ctx, dataset, Shard{}.holds)
			if errors.Is(err, context.Canceled) {
				return
			} else if err != nil {
				r.Log.Warn("cannot count the finished runs", "error", err)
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
			r.Log.Info("waiting for workers", "done", done, "runs", r.RunCount())
			reported = done
		}
		select {
		case <-ctx.Done():
			return
		case <-time.After(2*time.Second + 20*time.Since(start)):
		}
	}
}
