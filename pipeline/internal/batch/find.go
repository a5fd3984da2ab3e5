package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"example.com/pipeline/internal/storage"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/names"
	"example.com/pipeline/pipeline/internal/parallel"
)

// A Selection picks batches in an output. An empty Job or Batch matches any.
type Selection struct {
	Output, Job, Batch string
	Latest             bool
}

// Find returns the selected batches that are finished, oldest first, and the
// names of those that are not. At least one is finished, or else it fails.
func (s Selection) Find(ctx context.Context, store *storage.Store) (finished []*Manifest, unfinished []string, err error) {
	folders, err := s.Folders(ctx, store)
	if err != nil {
		return nil, nil, err
	}
	manifests := make([]*Manifest, len(folders))
	err = parallel.Do(ctx, len(folders), func(ctx context.Context, i int) (err error) {
		if manifests[i], err = ReadFolder(ctx, store, folders[i]); errors.Is(err, fs.ErrNotExist) {
			return nil
		}
		return err
	})
	if err != nil {
		return nil, nil, err
	}
	for i, m := range manifests {
		if m != nil && m.Status != StatusUnfinished {
			finished = append(finished, m)
		} else if m != nil {
			_, name, _ := strings.Cut(folders[i], "/")
			unfinished = append(unfinished, name)
		}
	}
	if len(finished)+len(unfinished) == 0 {
		return nil, nil, fmt.Errorf("%s holds no batch", store.Location(folders[0]))
	} else if len(finished) == 0 {
		return nil, nil, fmt.Errorf("%s has no finished batch: %s has no manifest.json; run its job with the same --batch to finish it", store.Location(""), unfinished[len(unfinished)-1])
	}
	slices.SortStableFunc(finished, ByStart)
	if s.Latest {
		return finished[len(finished)-1:], nil, nil
	}
	return finished, unfinished, nil
}

// Folders returns the keys of the selected batches' folders, at least one.
func (s Selection) Folders(ctx context.Context, store *storage.Store) (selected []string, err error) {
	_, jobs, err := store.Children(ctx, Folder("", ""))
	if err != nil {
		return nil, err
	} else if len(jobs) == 0 {
		return nil, fmt.Errorf("%s holds no batches; name a job's output, the folder that has _batches in it", store.Location(""))
	}
	for _, folder := range jobs {
		if s.Job != "" && s.Job != path.Base(folder) {
			continue
		}
		_, batches, err := store.Children(ctx, folder)
		if err != nil {
			return nil, err
		}
		selected = append(selected, slices.DeleteFunc(batches, func(b string) bool { return s.Batch != "" && s.Batch != path.Base(b) })...)
	}
	if len(selected) == 0 {
		return nil, fmt.Errorf("there is no batch %s", store.Location(Folder(cmp.Or(s.Job, "*"), cmp.Or(s.Batch, "*"))))
	}
	return selected, nil
}

// ReadFolder reads the manifest in a batch's folder. Without one it returns the
// batch's plan, with the status unfinished.
func ReadFolder(ctx context.Context, store *storage.Store, folder string) (*Manifest, error) {
	key := folder + "/manifest.json"
	m, err := readStored(ctx, store, key)
	if errors.Is(err, fs.ErrNotExist) {
		key = folder + "/plan.json"
		if m, err = readStored(ctx, store, key); err == nil {
			m.Status = StatusUnfinished
		}
	}
	if err != nil {
		return nil, err
	} else if !m.fits(folder) {
		return nil, FormatError{fmt.Errorf("%s is damaged, or was moved from another batch's folder", store.Location(key))}
	}
	return m, nil
}

// fits is false of a manifest that would lead its reader to other files than its own.
func (m *Manifest) fits(folder string) bool {
	parts := slices.Clone(m.Tables)
	for _, format := range m.Job.Formats {
		parts = append(parts, string(format))
	}
	for _, d := range m.Job.Datasets {
		parts = append(parts, d.Name)
	}
	outcomesFit := slices.EqualFunc(m.Job.Datasets, m.Datasets, func(d job.Dataset, o Outcome) bool {
		return d.Name == o.Name && (o.Status != StatusPublished || o.Graph != nil)
	})
	return Folder(m.Job.Name, m.Batch) == folder && (outcomesFit || m.Status == StatusUnfinished) &&
		!slices.ContainsFunc(parts, func(name string) bool { return names.Check(name) != nil })
}

// Stored returns the batch that a manifest tells of, for reading only.
func Stored(store *storage.Store, m *Manifest) *Batch {
	return &Batch{Plan: &m.Job, ID: m.Batch, Started: m.StartedAt, Tables: m.Tables, Store: store}
}
