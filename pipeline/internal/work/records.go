package work

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"time"

	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/fault"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/parallel"
)

// keepFor is how long a finished run may take to reach the store after an interrupt.
const keepFor = 1200 * time.Millisecond

// Save makes a finished run durable, even if ctx has just ended.
func (r Run) Save(ctx context.Context, record Record) error {
	lingering, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(keepFor, cancel) })()
	first, err := r.Dataset.Create(lingering, r.Dataset.RunKey(r.Task.PlannedRun), record)
	log := r.Dataset.Log.With("dataset", r.Task.Dataset, cmp.Or(r.Task.Kind, "solver"), r.Task.Solver, "run", r.Task.Run)
	if first {
		log.Info("run finished", record.Details()...)
	} else if err == nil {
		log.Info("run was done twice; the first result is kept")
	}
	return err
}

// Brief rounds seconds to milliseconds for a log.
func Brief(seconds float64) float64 { return float64(int64(seconds*1000+0.5)) / 1000 }

// ReadRecords reads a dataset's runs of one kind back from the store. A record
// that is damaged, or that check refuses, fails the dataset.
func ReadRecords[R any](ctx context.Context, d Dataset, kind Kind, check func(job.Task, *R) error) ([]*R, error) {
	tasks := d.Tasks(kind)
	records := make([]*R, len(tasks))
	return records, parallel.Do(ctx, len(records), func(ctx context.Context, i int) (err error) {
		key := d.RunKey(tasks[i].PlannedRun)
		records[i], err = batch.ReadJSON[R](ctx, d.Store, key)
		if _, ok := errors.AsType[batch.FormatError](err); ok {
			return fault.DatasetError{Err: err}
		} else if err != nil {
			return err
		}
		if err := check(tasks[i], records[i]); err != nil && !fault.IsLasting(err) {
			return err
		} else if err != nil {
			return fault.DatasetError{Err: fmt.Errorf("%s: %w; delete the file, and the next start repeats that run", d.Store.Location(key), err)}
		}
		return nil
	})
}

// StoredRecord reads a run's record for verifying. It is nil if the file is
// gone, as users are free to delete a finished batch's working files.
func StoredRecord[R any](ctx context.Context, d Dataset, r job.PlannedRun) (*R, error) {
	record, err := batch.ReadJSON[R](ctx, d.Store, d.RunKey(r))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return record, err
}

// Fail returns the error of a run that went wrong. It fails the dataset, unless
// ctx has ended.
func (r Run) Fail(ctx context.Context, err error) error {
	if ctx.Err() != nil {
		return ctx.Err()
	}
	return fault.DatasetError{Err: fmt.Errorf("%s: %s %s: %w", r.Dataset.In.Row.Source, cmp.Or(r.Task.Kind, "solver"), r.Task.Solver, err)}
}

// Warn logs a run's warnings.
func (r Run) Warn(warnings []string) {
	for _, warning := range warnings {
		r.Dataset.Log.Warn(warning, "dataset", r.Task.Dataset)
	}
}
