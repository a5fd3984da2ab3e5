package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"iter"
	"path"
	"slices"
	"strings"

	"example.com/pipeline/internal/storage"
	"example.com/pipeline/sinks"
)

// A Selection picks batches in an output folder. An empty Job or Batch matches any.
type Selection struct {
	Output string // a folder or bucket URL
	Job    string
	Batch  string
	Latest bool // only the batch that finished last
}

// find returns the selected batches that are finished, oldest first, and the
// names of those that are not. At least one is finished, or else it fails.
func (s Selection) find(ctx context.Context, store *storage.Store) (finished []*Manifest, unfinished []string, err error) {
	folders, err := s.folders(ctx, store)
	if err != nil {
		return nil, nil, err
	}
	manifests := make([]*Manifest, len(folders))
	err = inParallel(ctx, len(folders), func(ctx context.Context, i int) (err error) {
		if manifests[i], err = readJSON[Manifest](ctx, store, folders[i]+"/manifest.json"); errors.Is(err, fs.ErrNotExist) {
			return nil
		} else if err == nil {
			err = manifests[i].checkPlace(store, folders[i])
		}
		return err
	})
	if err != nil {
		return nil, nil, err
	}
	for i, m := range manifests {
		if m != nil {
			finished = append(finished, m)
		} else {
			_, name, _ := strings.Cut(folders[i], "/")
			unfinished = append(unfinished, name)
		}
	}
	if len(finished) == 0 {
		return nil, nil, fmt.Errorf("%s has no finished batch: %s has no manifest.json; run its job with the same --batch to finish it", store.Location(""), unfinished[len(unfinished)-1])
	}
	slices.SortStableFunc(finished, func(a, b *Manifest) int { return a.FinishedAt.Compare(b.FinishedAt) })
	if s.Latest {
		return finished[len(finished)-1:], nil, nil
	}
	return finished, unfinished, nil
}

// folders returns the keys of the selected batches' folders, at least one.
func (s Selection) folders(ctx context.Context, store *storage.Store) (selected []string, err error) {
	_, jobs, err := store.Children(ctx, batchFolder("", ""))
	if err != nil {
		return nil, err
	} else if len(jobs) == 0 {
		return nil, fmt.Errorf("%s holds no batches; name a job's output, the folder that has _batches in it", store.Location(""))
	}
	for _, job := range jobs {
		if s.Job != "" && s.Job != path.Base(job) {
			continue
		}
		_, batches, err := store.Children(ctx, job)
		if err != nil {
			return nil, err
		}
		selected = append(selected, slices.DeleteFunc(batches, func(b string) bool { return s.Batch != "" && s.Batch != path.Base(b) })...)
	}
	if len(selected) == 0 {
		return nil, fmt.Errorf("there is no batch %s", store.Location(batchFolder(cmp.Or(s.Job, "*"), cmp.Or(s.Batch, "*"))))
	}
	return selected, nil
}

// checkPlace refuses a manifest that would lead its reader to other files than its own.
func (m *Manifest) checkPlace(store *storage.Store, folder string) error {
	fits := batchFolder(m.Job.Name, m.Batch) == folder && len(m.Job.Formats) > 0 &&
		slices.EqualFunc(m.Job.Datasets, m.Datasets, func(d Dataset, o Outcome) bool {
			return d.Name == o.Name && checkName(d.Name) == nil && (o.Status != StatusPublished || o.Graph != nil)
		})
	if !fits {
		return fmt.Errorf("%s is damaged, or was moved from another batch's folder", store.Location(folder+"/manifest.json"))
	}
	return nil
}

// stored returns the batch that the manifest tells of, for reading only.
func (m *Manifest) stored(store *storage.Store) *batch {
	return &batch{Plan: &m.Job, id: m.Batch, started: m.StartedAt, store: store}
}

// readTable returns a dataset's published rows. An error names the file.
func readTable[R sinks.Row](ctx context.Context, b *batch, format sinks.Format, dataset string) iter.Seq2[R, error] {
	return func(yield func(R, error) bool) {
		var none R
		key := sinks.Path[R](format, b.Name, b.id, dataset)
		file, err := b.store.Section(ctx, key)
		if err != nil {
			yield(none, err)
			return
		}
		for row, err := range sinks.Read[R](file, file.Size(), format) {
			if err = cmp.Or(ctx.Err(), err); err != nil {
				yield(none, fmt.Errorf("%s: %w", b.store.Location(key), err))
				return
			}
			if !yield(row, nil) {
				return
			}
		}
	}
}
