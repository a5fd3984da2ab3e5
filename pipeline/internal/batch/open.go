package batch

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"time"

	"example.com/pipeline/internal/redact"
	"example.com/pipeline/internal/storage"
	"example.com/pipeline/internal/version"
	"example.com/pipeline/pipeline/internal/fault"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/names"
)

// Options say which batch of a plan to open.
type Options struct {
	ID     string // empty for a new batch that is named after the time
	Tables []string
	Log    *slog.Logger
	// Needs reports whether this process will work on a dataset.
	Needs func(dataset int) bool
}

// Open starts a batch, or takes up one that was started before. If that
// one is complete, its manifest is returned too. Otherwise the batch must be closed.
func Open(ctx context.Context, store *storage.Store, plan *job.Plan, o Options) (*Batch, *Manifest, error) {
	if o.ID == "" {
		b, err := newBatch(ctx, store, plan, o)
		return b, nil, err
	}
	b := batchIn(store, plan, o.ID, o)
	earlier, err := ReadManifest(ctx, store, b.Name, b.ID)
	if errors.Is(err, fs.ErrNotExist) {
		if err := b.refusePruned(ctx); err != nil {
			return nil, nil, fault.BlameOutput(err)
		}
		if first, err := b.begin(ctx); first || err != nil {
			return b, nil, err
		}
		earlier, err = readStored(ctx, store, b.Key("plan.json"))
	}
	if err != nil {
		return nil, nil, fault.BlameOutput(err)
	}
	b.Started, b.Plan = earlier.StartedAt, job.WithDefaultsOf(plan, &earlier.Job)
	if changes := job.Changes(&earlier.Job, b.Plan); changes != nil {
		return nil, nil, b.refuseResume(changes...)
	}
	if err := b.checkInputs(ctx, earlier, o.Needs); err != nil {
		return nil, nil, err
	}
	if earlier.Status == StatusComplete {
		return b, earlier, b.refusePruned(ctx)
	}
	return b, nil, b.markResumed(ctx)
}

func batchIn(store *storage.Store, plan *job.Plan, id string, o Options) *Batch {
	return &Batch{
		Plan: plan, ID: id, Started: time.Now().UTC(), Tables: withOutcomes(o.Tables),
		Store: store.Staged(Folder(plan.Name, id) + "/tmp"), Log: o.Log.With("job", plan.Name, "batch", id),
	}
}

// newBatch names a batch after the first second that no other batch has taken.
func newBatch(ctx context.Context, store *storage.Store, plan *job.Plan, o Options) (*Batch, error) {
	for {
		now := time.Now().UTC()
		b := batchIn(store, plan, now.Format("20060102T150405Z"), o)
		if first, err := b.begin(ctx); first || err != nil {
			return b, err
		}
		time.Sleep(time.Until(now.Truncate(time.Second).Add(time.Second)))
	}
}

// begin stores the plan, unless the batch has one.
func (b *Batch) begin(ctx context.Context) (first bool, err error) {
	if err := b.checkTableFolders(); err != nil {
		return false, err
	}
	first, err = b.Create(ctx, b.Key("plan.json"), b.storedPlan())
	return first, fault.BlameOutput(err)
}

func (b *Batch) manifest() *Manifest {
	return &Manifest{FormatVersion: FormatVersion, Version: version.String(), Batch: b.ID, StartedAt: b.Started, Job: *b.Plan, Tables: b.Tables}
}

func (b *Batch) checkTableFolders() error {
	for _, format := range b.Formats {
		for _, table := range b.Tables {
			if err := b.Store.CheckFolderOf(b.TableKey(table, format, "any")); err != nil {
				return fault.BlameOutput(err)
			}
		}
	}
	return nil
}

// Join opens a batch that was started elsewhere, from its stored plan and with
// the copies of its inputs. The store lies at output.
func Join(ctx context.Context, store *storage.Store, output, name, id string, log *slog.Logger) (*Batch, error) {
	if err := errors.Join(names.Check(name), names.Check(id)); err != nil {
		return nil, &fault.JobError{Err: err}
	}
	stored, err := readStored(ctx, store, Folder(name, id)+"/plan.json")
	if err != nil {
		return nil, fmt.Errorf("this worker can't read the batch; every worker must reach its output: %w", err)
	}
	stored.Job.Output = redact.Location(output)
	b := batchIn(store, &stored.Job, id, Options{Tables: stored.Tables, Log: log})
	b.Started = stored.StartedAt
	b.useCopies(output)
	return b, nil
}
