// Package batch keeps a batch's files: its plan, the records of its runs, its
// tables and its manifest.
package batch

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"path"
	"strconv"
	"strings"
	"time"

	"example.com/pipeline/internal/storage"
	"example.com/pipeline/pipeline/internal/job"
)

// A Batch is one execution of a job. All of its state lies in its folder:
//
//	plan.json                       the job, as a manifest without outcomes
//	graphs/DATASET.json             the input's hash and figures
//	runs/DATASET/SOLVER/N.json      a finished run, with its partition
//	runs/DATASET/_KIND/NAME/1.json  a finished run of another kind of work
//	certificates/DATASET/SOLVER/    the proofs that the runs name
//	inputs/DATASET/                 copies of its files, for workers elsewhere
//	sketches/DATASET.json           what a report draws of the best cuts
//	sketches/_modules/DATASET.json  and of the modules
//	published/DATASET.json          the outcome, once the dataset's tables are written
//	failed/DATASET.json             the outcome, if its last attempt failed
//	tmp/                            unfinished files, and the markers of work under way
//	manifest.json
//
// The first four are written once: the first writer wins. The tables are a
// function of them alone. So processes that overlap, crash or retry need no
// lock; at worst they repeat work, and then write the same tables.
type Batch struct {
	*job.Plan
	ID      string
	Started time.Time
	Tables  []string       // that it publishes
	Store   *storage.Store // the output
	Log     *slog.Logger

	history history
	unmark  func() // see markResumed
}

// RunsPerDataset returns the number of runs, of all kinds, on each dataset.
func (b *Batch) RunsPerDataset() int { return job.RunsPerDataset(b.Plan) }

// Key returns the key of a file in the batch's folder.
func (b *Batch) Key(parts ...string) string {
	return Folder(b.Name, b.ID) + "/" + path.Join(parts...)
}

// RunKey returns the key of a run's record. No solver's name starts with "_".
func (b *Batch) RunKey(r job.PlannedRun) string {
	if r.Kind != "" {
		r.Solver = "_" + r.Kind + "/" + r.Solver
	}
	return b.Key("runs", r.Dataset, r.Solver, strconv.Itoa(r.Run)+".json")
}

// RunID returns the name that a run has in the tables.
func (b *Batch) RunID(r job.PlannedRun) string {
	return fmt.Sprintf("%s/%s/%s/%s/%d", b.Name, b.ID, r.Dataset, r.Solver, r.Run)
}

// DatasetKey returns the key of a dataset's file in one of the batch's folders.
func (b *Batch) DatasetKey(folder string, dataset int) string {
	return b.Key(folder, b.Datasets[dataset].Name+".json")
}

// Marked returns the names of the datasets that have a file in folder.
func (b *Batch) Marked(ctx context.Context, folder string) (map[string]bool, error) {
	keys, err := b.Store.List(ctx, b.Key(folder))
	names := map[string]bool{}
	for _, key := range keys {
		names[strings.TrimSuffix(path.Base(key), ".json")] = true
	}
	return names, err
}

// Missing returns the indexes of a dataset's unfinished runs, among those
// that are wanted.
func (b *Batch) Missing(ctx context.Context, dataset int, wanted func(run int) bool) (runs []int, err error) {
	keys, err := b.Store.List(ctx, b.Key("runs", b.Datasets[dataset].Name))
	if err != nil {
		return nil, err
	}
	done := make(map[string]bool, len(keys))
	for _, key := range keys {
		done[key] = true
	}
	n := b.RunsPerDataset()
	for i := dataset * n; i < (dataset+1)*n; i++ {
		if wanted(i) && !done[b.RunKey(job.TaskAt(b.Plan, i).PlannedRun)] {
			runs = append(runs, i)
		}
	}
	return runs, nil
}

// encodeJSON indents only a manifest, which people read.
func encodeJSON(value any) ([]byte, error) {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	if _, ok := value.(*Manifest); ok {
		encoder.SetIndent("", "  ")
	}
	err := encoder.Encode(value)
	return b.Bytes(), err
}

// Write replaces the file at key with value, as JSON.
func (b *Batch) Write(ctx context.Context, key string, value any) error {
	data, err := encodeJSON(value)
	if err != nil {
		return err
	}
	return b.Store.WriteAll(ctx, key, data)
}

// Create stores value unless key is taken, and reports whether it was first.
func (b *Batch) Create(ctx context.Context, key string, value any) (first bool, err error) {
	data, err := encodeJSON(value)
	if err != nil {
		return false, err
	}
	if err = b.Store.Create(ctx, key, data); !errors.Is(err, fs.ErrExist) {
		return err == nil, err
	}
	// The winner may be our own earlier attempt, whose answer was lost.
	stored, err := b.Store.ReadAll(ctx, key)
	return bytes.Equal(stored, data), err
}
