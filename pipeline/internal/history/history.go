// Package history tells the state of the batches in an output, and removes old ones.
package history

import (
	"context"
	"errors"
	"io/fs"
	"path"
	"slices"
	"time"

	"example.com/pipeline/internal/redact"
	"example.com/pipeline/internal/storage"
	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/parallel"
)

// An Entry is one batch's folder.
type Entry struct {
	Job, Batch string
	// Manifest is the batch's plan.json, with the status unfinished, if it has no
	// manifest. It is nil if Fault is set, and may be if Pruning is.
	Manifest *batch.Manifest
	Pruning  bool
	Fault    error // why the batch can't be read
}

func (e Entry) folder() string { return batch.Folder(e.Job, e.Batch) }

// Finished reports whether the batch has a manifest, and is here to stay.
func (e Entry) Finished() bool {
	return e.Manifest != nil && e.Manifest.Status != batch.StatusUnfinished && !e.Pruning
}

// Read returns the selected batches, the newest start first.
func Read(ctx context.Context, store *storage.Store, s batch.Selection) ([]Entry, error) {
	folders, err := s.Folders(ctx, store)
	if err != nil {
		return nil, err
	}
	entries := make([]Entry, len(folders))
	err = parallel.Do(ctx, len(folders), func(ctx context.Context, i int) (err error) {
		entries[i], err = readEntry(ctx, store, folders[i])
		return err
	})
	// A folder without a plan holds only what a user has put there.
	entries = slices.DeleteFunc(entries, func(e Entry) bool { return e.Manifest == nil && e.Fault == nil && !e.Pruning })
	header := func(e Entry) *batch.Manifest {
		if e.Manifest == nil {
			return &batch.Manifest{Batch: e.Batch}
		}
		return e.Manifest
	}
	slices.SortStableFunc(entries, func(a, b Entry) int { return batch.ByStart(header(b), header(a)) })
	return entries, err
}

func readEntry(ctx context.Context, store *storage.Store, folder string) (e Entry, err error) {
	e.Job, e.Batch = path.Base(path.Dir(folder)), path.Base(folder)
	if e.Pruning, err = store.Exists(ctx, folder+"/"+batch.PruningFile); err != nil {
		return e, err
	}
	e.Manifest, err = batch.ReadFolder(ctx, store, folder)
	if _, ok := errors.AsType[batch.FormatError](err); ok {
		e.Fault, err = err, nil
	} else if errors.Is(err, fs.ErrNotExist) {
		err = nil
	}
	return e, err
}

// A State is how a batch stands.
type State struct {
	Job        string       `json:"job"`
	Batch      string       `json:"batch"`
	Status     batch.Status `json:"status"`
	StartedAt  *time.Time   `json:"started_at"`
	FinishedAt *time.Time   `json:"finished_at"`
	RunsDone   int          `json:"runs_done"`
	Runs       int          `json:"runs"`
	Latest     bool         `json:"latest"`
	Failed     []string     `json:"failed"`
	Error      string       `json:"error,omitempty"`
}

// StatusUnreadable is that of a batch whose manifest is damaged, or from a later release.
const StatusUnreadable batch.Status = "unreadable"

// States returns how each selected batch stands, the newest start first.
func States(ctx context.Context, store *storage.Store, s batch.Selection) ([]State, error) {
	entries, err := Read(ctx, store, s)
	if err != nil {
		return nil, err
	}
	entries = slices.DeleteFunc(entries, func(e Entry) bool { return e.Pruning })
	states, latest := make([]State, len(entries)), map[string]string{}
	for _, e := range entries {
		if _, known := latest[e.Job]; known || !e.Finished() {
			continue
		}
		if latest[e.Job] = e.Batch; s.Batch != "" { // a later one may not be among the selected
			headers, err := batch.Headers(ctx, store, e.Job)
			if err != nil {
				return nil, err
			} else if len(headers) > 0 {
				latest[e.Job] = headers[0].Batch
			}
		}
	}
	return states, parallel.Do(ctx, len(entries), func(ctx context.Context, i int) (err error) {
		states[i], err = stateOf(ctx, store, entries[i])
		states[i].Latest = latest[entries[i].Job] == entries[i].Batch
		return err
	})
}

func stateOf(ctx context.Context, store *storage.Store, e Entry) (State, error) {
	s := State{Job: e.Job, Batch: e.Batch, Failed: []string{}}
	if e.Fault != nil {
		s.Status, s.Error = StatusUnreadable, redact.Text(e.Fault.Error())
		return s, nil //nolint:nilerr // the state tells of the fault
	}
	m, b := e.Manifest, batch.Stored(store, e.Manifest)
	s.Status, s.StartedAt, s.Runs = m.Status, &m.StartedAt, b.RunCount()
	var err error
	outcomes := m.Datasets
	if e.Finished() {
		s.FinishedAt = &m.FinishedAt
	} else if outcomes, err = b.Outcomes(ctx); err != nil {
		s.Error = redact.Text(err.Error())
	}
	s.RunsDone = s.Runs
	for i, o := range outcomes {
		if o.Status == batch.StatusFailed {
			s.Failed = append(s.Failed, o.Name)
		}
		if o.Status != batch.StatusPublished { // or else its records may have been deleted
			missing, err := b.Missing(ctx, i, func(int) bool { return true })
			if err != nil {
				return s, err
			}
			s.RunsDone -= len(missing)
		}
	}
	return s, nil
}
