package batch

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"example.com/pipeline/pipeline/internal/fault"
	"example.com/pipeline/pipeline/internal/input"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/parallel"
	"example.com/pipeline/pipeline/internal/source"
	"example.com/pipeline/sinks"
)

// A graphRecord ties a batch to the bytes of one input.
type graphRecord struct {
	FormatVersion int         `json:"format_version"`
	Graph         sinks.Graph `json:"graph"`
}

// Pin records which bytes the dataset had when the batch first loaded it. From
// then on, in.Row is that first load's.
func (b *Batch) Pin(ctx context.Context, dataset int, in *input.Input) error {
	key := b.DatasetKey("graphs", dataset)
	if first, err := b.Create(ctx, key, graphRecord{FormatVersion, in.Row}); first || err != nil {
		return err
	}
	pinned, err := ReadJSON[graphRecord](ctx, b.Store, key)
	if err != nil {
		return err
	}
	if pinned.Graph.SHA256 != in.Row.SHA256 {
		return b.refuseResume(inputChange(b.Datasets[dataset], pinned.Graph.SHA256, in.Row.SHA256))
	}
	in.Row = pinned.Graph
	return nil
}

func (b *Batch) refuseResume(changes ...string) error {
	const shown = 10
	if n := len(changes); n > shown {
		changes = append(changes[:shown], fmt.Sprintf("and %d more", n-shown))
	}
	return &fault.JobError{Err: fmt.Errorf("batch %s of job %s can't be resumed, as this has changed since it started:\n  %s\nUndo that, or choose another --batch",
		b.ID, b.Name, strings.Join(changes, "\n  "))}
}

// checkInputs rehashes each input that the batch has used and this process needs.
// One that never loaded is free to change, so that it can be mended.
func (b *Batch) checkInputs(ctx context.Context, earlier *Manifest, needs func(dataset int) bool) error {
	changes := make([]string, len(b.Datasets))
	err := parallel.Do(ctx, len(changes), func(ctx context.Context, i int) error {
		if !needs(i) {
			return nil
		}
		was, err := b.pinnedHash(ctx, earlier, i)
		if was == "" {
			return err
		}
		d := b.Datasets[i]
		switch now, err := source.Hash(ctx, job.LocationOf(d)); {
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
		return b.refuseResume(changes...)
	}
	return err
}

// pinnedHash prefers the manifest, as a complete batch may have lost its working files.
func (b *Batch) pinnedHash(ctx context.Context, earlier *Manifest, dataset int) (string, error) {
	if dataset < len(earlier.Datasets) && earlier.Datasets[dataset].Graph != nil {
		return earlier.Datasets[dataset].Graph.SHA256, nil
	}
	record, err := ReadJSON[graphRecord](ctx, b.Store, b.DatasetKey("graphs", dataset))
	if errors.Is(err, fs.ErrNotExist) {
		return "", nil
	} else if err != nil {
		return "", err
	}
	return record.Graph.SHA256, nil
}

func inputChange(d job.Dataset, was, now string) string {
	return fmt.Sprintf("the input %s had sha256 %.12s, and now has %.12s", d.Source, was, now)
}
