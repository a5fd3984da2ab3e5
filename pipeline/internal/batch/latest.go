package batch

import (
	"bytes"
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"io/fs"
	"path"
	"slices"
	"time"

	"example.com/pipeline/internal/storage"
	"example.com/pipeline/pipeline/internal/parallel"
)

// ByStart orders batches from the oldest to the latest. A batch's start is its
// first, so one that is resumed late keeps its place.
func ByStart(a, b *Manifest) int {
	return cmp.Or(a.StartedAt.Compare(b.StartedAt), cmp.Compare(a.Batch, b.Batch))
}

// Headers returns a job's finished batches, the latest first. Only Batch and
// StartedAt are filled in, so that a long history costs little to read.
func Headers(ctx context.Context, store *storage.Store, name string) ([]*Manifest, error) {
	_, folders, err := store.Children(ctx, Folder(name, ""))
	if err != nil {
		return nil, err
	}
	headers := make([]*Manifest, len(folders))
	err = parallel.Do(ctx, len(folders), func(ctx context.Context, i int) error {
		started, err := readStart(ctx, store, folders[i]+"/manifest.json")
		if err == nil {
			headers[i] = &Manifest{Batch: path.Base(folders[i]), StartedAt: started}
		} else if _, ofStore := errors.AsType[*storage.Error](err); ofStore && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		return nil // an old batch that is damaged must not stop a new one
	})
	headers = slices.DeleteFunc(headers, func(m *Manifest) bool { return m == nil })
	slices.SortFunc(headers, func(a, b *Manifest) int { return ByStart(b, a) })
	return headers, err
}

// readStart reads a manifest only as far as its started_at.
func readStart(ctx context.Context, store *storage.Store, key string) (started time.Time, err error) {
	file, err := store.Read(ctx, key)
	if err != nil {
		return started, err
	}
	defer file.Close()
	decoder := json.NewDecoder(file)
	for _, err = decoder.Token(); err == nil; err = decoder.Decode(new(json.RawMessage)) {
		if name, err := decoder.Token(); err != nil {
			return started, err
		} else if name == "started_at" {
			return started, decoder.Decode(&started)
		}
	}
	return started, err
}

// LatestReportKey returns where a job keeps the report of its latest batch.
func LatestReportKey(name string) string { return "_reports/" + name + ".html" }

// UpdateLatestReport makes the job's fixed report that of its latest batch. If
// that batch asked for no report, there is none rather than an old one.
func (b *Batch) UpdateLatestReport(ctx context.Context) error {
	key := LatestReportKey(b.Name)
	if exists, err := b.Store.Exists(ctx, key); err != nil || !exists && !b.Report {
		return err
	}
	// Another batch may finish meanwhile, so look again after each change.
	for shown := ""; ; {
		headers, err := Headers(ctx, b.Store, b.Name)
		if err != nil || len(headers) == 0 || headers[0].Batch == shown {
			return err
		}
		shown = headers[0].Batch
		page, err := latestReport(ctx, b.Store, b.Name, shown)
		if _, unreadable := errors.AsType[FormatError](err); unreadable {
			return nil // a later release keeps the report
		} else if err != nil {
			return err
		}
		if page == nil {
			err = b.Store.Delete(ctx, key)
		} else if old, _ := b.Store.ReadAll(ctx, key); bytes.Equal(old, page) { // what can't be read is replaced
			return nil
		} else {
			err = b.Store.WriteAll(ctx, key, page)
		}
		if err != nil {
			return err
		}
	}
}

func latestReport(ctx context.Context, store *storage.Store, name, id string) ([]byte, error) {
	m, err := ReadFolder(ctx, store, Folder(name, id))
	if err != nil || !m.Job.Report {
		return nil, err
	}
	b := Stored(store, m)
	page, err := store.ReadAll(ctx, b.Key("report.html"))
	if !errors.Is(err, fs.ErrNotExist) {
		return page, err
	}
	var drawn bytes.Buffer // a batch in which every dataset failed stores none
	err = b.WriteReport(ctx, &drawn, m)
	return drawn.Bytes(), err
}
