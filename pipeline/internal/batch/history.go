package batch

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"slices"
	"sync"

	"example.com/pipeline/pipeline/internal/fault"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/parallel"
)

// A history holds the job's other finished batches, latest first. They are
// read when a run first asks.
type history struct {
	mu        sync.Mutex
	read      bool
	manifests []*Manifest
}

// An Earlier is a dataset as another batch of the job published it.
type Earlier struct {
	*Batch
	Dataset job.Dataset
	Outcome Outcome
}

// Earlier returns a dataset from the latest batch that published it. It is nil
// if there is none, or if the job does not ask for reuse.
func (b *Batch) Earlier(ctx context.Context, dataset int) (*Earlier, error) {
	if !b.Reuse {
		return nil, nil
	}
	manifests, err := b.readHistory(ctx)
	for _, m := range manifests {
		i := slices.IndexFunc(m.Datasets, func(o Outcome) bool { return o.Name == b.Datasets[dataset].Name })
		if i >= 0 && m.Datasets[i].Status == StatusPublished {
			return &Earlier{Stored(b.Store, m), m.Job.Datasets[i], m.Datasets[i]}, nil
		}
	}
	return nil, err
}

func (b *Batch) readHistory(ctx context.Context) ([]*Manifest, error) {
	h := &b.history
	h.mu.Lock()
	defer h.mu.Unlock()
	if h.read {
		return h.manifests, nil
	}
	_, folders, err := b.Store.Children(ctx, Folder(b.Name, ""))
	if err != nil {
		return nil, err
	}
	found := make([]*Manifest, len(folders))
	err = parallel.Do(ctx, len(folders), func(ctx context.Context, i int) error {
		m, err := ReadFolder(ctx, b.Store, folders[i])
		switch {
		case err == nil && m.Batch != b.ID && m.Status != StatusUnfinished:
			found[i] = m
		case err == nil || errors.Is(err, fs.ErrNotExist):
		case fault.IsLasting(err):
			b.Log.Warn("nothing is reused from a batch that can't be read", "error", err)
		default:
			return err
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	found = slices.DeleteFunc(found, func(m *Manifest) bool { return m == nil })
	slices.SortFunc(found, func(a, b *Manifest) int {
		return cmp.Or(b.StartedAt.Compare(a.StartedAt), cmp.Compare(b.Batch, a.Batch))
	})
	h.manifests, h.read = found, true
	return found, nil
}
