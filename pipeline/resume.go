package pipeline

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"slices"
	"strings"
	"time"

	"example.com/pipeline/internal/storage"
	"example.com/pipeline/internal/version"
	"example.com/pipeline/sinks"
)

// openBatch starts a batch, or takes up one that was started before. If that
// one is complete, its manifest is returned too.
func openBatch(ctx context.Context, store *storage.Store, plan *Plan, o Options) (*batch, *Manifest, error) {
	if o.Batch == "" {
		b, err := newBatch(ctx, store, plan, o.Logger)
		return b, nil, err
	}
	b := batchIn(store, plan, o.Batch, o.Logger)
	earlier, err := readManifest(ctx, store, b.Name, b.id)
	if errors.Is(err, fs.ErrNotExist) {
		if first, err := b.begin(ctx); first || err != nil {
			return b, nil, err
		}
		earlier, err = readJSON[Manifest](ctx, store, b.key("plan.json"))
	}
	if err != nil {
		return nil, nil, blameOutput(err)
	}
	b.started, b.Plan = earlier.StartedAt, plan.withDefaultsOf(&earlier.Job)
	if changes := jobChanges(&earlier.Job, b.Plan); changes != nil {
		return nil, nil, b.refuse(changes...)
	}
	if err := b.checkInputs(ctx, earlier, o.Shard); err != nil {
		return nil, nil, err
	}
	if earlier.Status == StatusComplete {
		return b, earlier, nil
	}
	return b, nil, b.checkWritable(ctx)
}

func batchIn(store *storage.Store, plan *Plan, id string, log *slog.Logger) *batch {
	return &batch{
		Plan: plan, id: id, started: time.Now().UTC(),
		store: store.Staged(batchFolder(plan.Name, id) + "/tmp"), log: log.With("job", plan.Name, "batch", id),
	}
}

// newBatch names a batch after the first second that no other batch has taken.
func newBatch(ctx context.Context, store *storage.Store, plan *Plan, log *slog.Logger) (*batch, error) {
	for {
		now := time.Now().UTC()
		b := batchIn(store, plan, now.Format("20060102T150405Z"), log)
		if first, err := b.begin(ctx); first || err != nil {
			return b, err
		}
		time.Sleep(time.Until(now.Truncate(time.Second).Add(time.Second)))
	}
}

// begin stores the plan, unless the batch has one.
func (b *batch) begin(ctx context.Context) (first bool, err error) {
	if err := b.checkTableFolders(); err != nil {
		return false, err
	}
	first, err = b.create(ctx, b.key("plan.json"), b.manifest())
	return first, blameOutput(err)
}

func (b *batch) manifest() *Manifest {
	return &Manifest{FormatVersion: formatVersion, Version: version.String(), Batch: b.id, StartedAt: b.started, Job: *b.Plan}
}

// checkWritable finds an output fault before it can cost a run.
func (b *batch) checkWritable(ctx context.Context) error {
	if err := b.checkTableFolders(); err != nil {
		return err
	}
	probe := b.key("tmp", "probe.json")
	return blameOutput(b.write(ctx, probe, map[string]int{"format_version": formatVersion}))
}

func (b *batch) checkTableFolders() error {
	for _, format := range b.Formats {
		for _, path := range []func(sinks.Format, string, string, string) string{
			sinks.Path[sinks.Graph], sinks.Path[sinks.Run], sinks.Path[sinks.Assignment], sinks.Path[sinks.CutEdge], sinks.Path[sinks.Trace],
		} {
			if err := b.store.CheckFolderOf(path(format, b.Name, b.id, "any")); err != nil {
				return blameOutput(err)
			}
		}
	}
	return nil
}

func blameOutput(err error) error {
	if _, ok := errors.AsType[*storage.Error](err); ok {
		return blameJob(fmt.Errorf("cannot use the output: %w", err))
	}
	return err
}

func (b *batch) refuse(changes ...string) error {
	const shown = 10
	if n := len(changes); n > shown {
		changes = append(changes[:shown], fmt.Sprintf("and %d more", n-shown))
	}
	return &JobError{fmt.Errorf("batch %s of job %s can't be resumed, as this has changed since it started:\n  %s\nUndo that, or choose another --batch",
		b.id, b.Name, strings.Join(changes, "\n  "))}
}

// checkInputs rehashes each input that the batch has used and the shard needs.
// One that never loaded is free to change, so that it can be mended.
func (b *batch) checkInputs(ctx context.Context, earlier *Manifest, shard Shard) error {
	changes := make([]string, len(b.Datasets))
	err := inParallel(ctx, len(changes), func(ctx context.Context, i int) error {
		if shard.share(i, b.runsPerDataset()) == 0 {
			return nil
		}
		was, err := b.pinnedHash(ctx, earlier, i)
		if was == "" {
			return err
		}
		d := b.Datasets[i]
		switch now, err := d.hash(ctx); {
		case errors.Is(err, fs.ErrNotExist):
			changes[i] = fmt.Sprintf("the input %s is gone", d.Source)
		case err != nil:
			return err
		case now != was:
			changes[i] = inputChange(d, was, now)
		}
		return nil
	})
	if changes = slices.DeleteFunc(changes, func(c string) bool { return c == "" }); err == nil && len(changes) > 0 {
		return b.refuse(changes...)
	}
	return err
}

// pinnedHash prefers the manifest, as a complete batch may have lost its working files.
func (b *batch) pinnedHash(ctx context.Context, earlier *Manifest, dataset int) (string, error) {
	if dataset < len(earlier.Datasets) && earlier.Datasets[dataset].Graph != nil {
		return earlier.Datasets[dataset].Graph.SHA256, nil
	}
	record, err := readJSON[graphRecord](ctx, b.store, b.datasetKey("graphs", dataset))
	if errors.Is(err, fs.ErrNotExist) {
		return "", nil
	} else if err != nil {
		return "", err
	}
	return record.Graph.SHA256, nil
}

func inputChange(d Dataset, was, now string) string {
	return fmt.Sprintf("the input %s had sha256 %.12s, and now has %.12s", d.Source, was, now)
}
