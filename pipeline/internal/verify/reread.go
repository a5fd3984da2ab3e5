package verify

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"strings"

	"example.com/pipeline/internal/storage"
	"example.com/pipeline/loaders"
	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/fault"
	"example.com/pipeline/pipeline/internal/input"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/source"
)

// Reread loads a dataset that a batch has published, and refuses it unless its
// bytes, its labels and its graph are those that the batch saw. If moved is set,
// the files are sought there.
func Reread(ctx context.Context, b *batch.Batch, m *batch.Manifest, dataset int, moved string) (*input.Input, error) {
	d, then := b.Datasets[dataset], batch.StampOf(m.Datasets[dataset])
	if moved != "" {
		d = move(ctx, d, b.Input, moved)
	}
	// A changed file may no longer parse, so the hash comes first.
	if err := checkHash(ctx, "input", d.Source, job.LocationOf(d), then.Graph.SHA256); err != nil {
		return nil, err
	}
	if d.Labels != "" {
		if err := checkHash(ctx, "file of labels", d.Labels, job.LabelsOf(d), then.LabelsSHA256); err != nil {
			return nil, err
		}
	}
	d.SHA256 = then.Graph.SHA256
	in, err := input.Load(ctx, d)
	if _, tooLarge := errors.AsType[*loaders.TooLargeError](err); err != nil && fault.IsLasting(err) && !tooLarge {
		return nil, fmt.Errorf("the input is unchanged, but this release's corrected reader refuses what pipeline %s took for a graph: %w", m.Version, err)
	} else if err != nil {
		return nil, err
	}
	if what := then.OtherGraph(in.Stamp()); what != "" {
		return nil, fmt.Errorf("the input is unchanged, but this release's corrected reader sees another graph in it than pipeline %s did: %s; run the job as a new batch", m.Version, what)
	}
	return in, nil
}

// move returns a dataset whose job's input has moved from one place to another.
// Its labels may have stayed beside the job file.
func move(ctx context.Context, d job.Dataset, from, to string) job.Dataset {
	_, name := storage.Split(d.Source)
	d = job.Moved(d, storage.Join(to, cmp.Or(d.Path, name)))
	if d.Labels == "" {
		return d
	}
	key, inside := strings.CutPrefix(filepath.ToSlash(d.Labels), strings.TrimSuffix(filepath.ToSlash(from), "/")+"/")
	if !inside {
		_, key = storage.Split(d.Labels)
	}
	if labels := storage.Join(to, key); source.Check(ctx, labels) == nil {
		d = job.MovedLabels(d, labels)
	}
	return d
}

func checkHash(ctx context.Context, what, name, location, sha256 string) error {
	switch now, err := source.Hash(ctx, location); {
	case errors.Is(err, fs.ErrNotExist):
		return fmt.Errorf("the %s is missing: %w; if it has moved, pass --input", what, err)
	case err != nil:
		return fmt.Errorf("the %s can't be read: %w", what, err)
	case now != sha256:
		return fmt.Errorf("the %s has changed: %s had sha256 %.12s, and now has %.12s", what, name, sha256, now)
	}
	return nil
}
