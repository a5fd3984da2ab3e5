package batch

import (
	"context"
	"io"
	"path"
	"slices"

	"example.com/pipeline/internal/storage"
	"example.com/pipeline/pipeline/internal/fault"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/names"
	"example.com/pipeline/pipeline/internal/parallel"
	"example.com/pipeline/pipeline/internal/source"
)

// copyKey returns where a dataset's file is copied to, for workers elsewhere.
// It keeps the file's extensions, which hint at its format.
func (b *Batch) copyKey(d job.Dataset, role, location string) string {
	_, name := storage.Split(location)
	return b.Key("inputs", d.Name, role+path.Ext(names.Wrappers.ReplaceAllString(names.Safe(name), ""))+names.Wrappers.FindString(name))
}

// Stage copies a dataset's files into the batch, unless the batch is tied to
// their copies.
func (b *Batch) Stage(ctx context.Context, dataset int) error {
	d := b.Datasets[dataset]
	pinned, err := b.Store.Exists(ctx, b.DatasetKey("graphs", dataset))
	if err != nil {
		return err
	}
	key := b.copyKey(d, "input", d.Source)
	marker := key + "/" + source.Marker
	old, err := b.Store.List(ctx, b.Key("inputs", d.Name))
	// The file, or the marker of a folder, is written last.
	if err != nil || pinned && (slices.Contains(old, key) || slices.Contains(old, marker)) {
		return err
	}
	stage := func(key, location string) error {
		old = slices.DeleteFunc(old, func(k string) bool { return k == key })
		return b.Store.Write(ctx, key, func(w io.Writer) error {
			if err := source.Copy(ctx, w, location); err != nil {
				return fault.DatasetError{Err: err} // if w failed, Write reports that instead
			}
			return nil
		})
	}
	if d.Labels != "" {
		if err := stage(b.copyKey(d, "labels", d.Labels), job.LabelsOf(d)); err != nil {
			return err
		}
	}
	s, err := source.Open(ctx, job.LocationOf(d))
	if err != nil {
		return fault.DatasetError{Err: err}
	}
	parts := s.Parts()
	if s.Close(); parts == nil {
		return stage(key, job.LocationOf(d))
	}
	for _, part := range parts {
		if err := stage(key+"/"+part, storage.Join(job.LocationOf(d), part)); err != nil {
			return err
		}
	}
	// What is left are parts that the folder has lost since an earlier start.
	if err := b.deleteAll(ctx, old); err != nil {
		return err
	}
	return b.Store.WriteAll(ctx, marker, nil)
}

// Unstage deletes the copies of the inputs whose tables are written.
func (b *Batch) Unstage(ctx context.Context, m *Manifest) error {
	return parallel.Do(ctx, len(m.Datasets), func(ctx context.Context, i int) error {
		if m.Datasets[i].Status != StatusPublished {
			return nil
		}
		keys, err := b.Store.List(ctx, b.Key("inputs", m.Datasets[i].Name))
		if err != nil {
			return err
		}
		return b.deleteAll(ctx, keys)
	})
}

func (b *Batch) deleteAll(ctx context.Context, keys []string) error {
	return parallel.Do(ctx, len(keys), func(ctx context.Context, i int) error { return b.Store.Delete(ctx, keys[i]) })
}

// useCopies has the batch read its inputs from where Stage puts them.
func (b *Batch) useCopies(output string) {
	for i, d := range b.Datasets {
		d = job.Moved(d, storage.Join(output, b.copyKey(d, "input", d.Source)))
		b.Datasets[i] = job.MovedLabels(d, storage.Join(output, b.copyKey(d, "labels", d.Labels)))
	}
}
