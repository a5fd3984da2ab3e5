package batch

import (
	"context"
	"io"
	"path"

	"example.com/pipeline/internal/storage"
	"example.com/pipeline/pipeline/internal/fault"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/names"
	"example.com/pipeline/pipeline/internal/parallel"
	"example.com/pipeline/pipeline/internal/source"
)

// StagedKey keeps the file's extensions, which hint at its format.
func (b *Batch) StagedKey(dataset int) string {
	_, name := storage.Split(b.Datasets[dataset].Source)
	return b.Key("inputs", b.Datasets[dataset].Name, "input"+path.Ext(names.Wrappers.ReplaceAllString(names.Safe(name), ""))+names.Wrappers.FindString(name))
}

// Stage copies an input into the batch, unless the batch is tied to its copy.
func (b *Batch) Stage(ctx context.Context, dataset int) error {
	pinned, err := b.Store.Exists(ctx, b.DatasetKey("graphs", dataset))
	if err != nil {
		return err
	}
	if staged, err := b.Store.Exists(ctx, b.StagedKey(dataset)); err != nil || staged && pinned {
		return err
	}
	return b.Store.Write(ctx, b.StagedKey(dataset), func(w io.Writer) error {
		if err := source.Copy(ctx, w, job.LocationOf(b.Datasets[dataset])); err != nil {
			return fault.DatasetError{Err: err} // if w failed, Write reports that instead
		}
		return nil
	})
}

// Unstage deletes the copies of the inputs whose tables are written.
func (b *Batch) Unstage(ctx context.Context, m *Manifest) error {
	return parallel.Do(ctx, len(m.Datasets), func(ctx context.Context, i int) error {
		if m.Datasets[i].Status != StatusPublished {
			return nil
		}
		return b.Store.Delete(ctx, b.StagedKey(i))
	})
}

// useCopies has the batch read its inputs from where Stage puts them.
func (b *Batch) useCopies(output string) {
	for i, d := range b.Datasets {
		b.Datasets[i] = job.Moved(d, storage.Join(output, b.StagedKey(i)))
	}
}
