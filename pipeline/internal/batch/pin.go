package batch

import (
	"cmp"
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
)

// A graphRecord ties a batch to one reading of an input.
type graphRecord struct {
	FormatVersion int `json:"format_version"`
	input.Stamp
}

// Pin takes a loaded dataset into the batch, unless the job is strict and its
// reader has warned. It records which bytes and which graph the first load saw,
// and refuses any other. From then on, in.Row is that first load's.
func (b *Batch) Pin(ctx context.Context, dataset int, in *input.Input) error {
	d := b.Datasets[dataset]
	if warning := job.PartWarning(b.Plan, dataset); warning != "" {
		b.Log.Warn(warning, "dataset", d.Name)
		in.Warnings = append(in.Warnings, warning)
	}
	if len(b.Solvers) == 0 && b.Profile == nil { // modules are sought in every component
		in.Warnings = slices.DeleteFunc(in.Warnings, func(w string) bool { return strings.HasPrefix(w, "the largest component has only") })
	}
	if b.Strict && len(in.Warnings) > 0 {
		return fault.DatasetError{Err: fmt.Errorf("%s: the job is strict, and the reader warns: %s", d.Source, strings.Join(in.Warnings, "; and: "))}
	}
	key, now := b.DatasetKey("graphs", dataset), in.Stamp()
	if first, err := b.Create(ctx, key, graphRecord{FormatVersion, now}); first || err != nil {
		return err
	}
	pinned, err := ReadJSON[graphRecord](ctx, b.Store, key)
	switch {
	case err != nil:
		return err
	case pinned.Graph.SHA256 != now.Graph.SHA256:
		return b.refuseResume(inputChange(d.Source, pinned.Graph.SHA256, now.Graph.SHA256))
	case pinned.LabelsSHA256 != now.LabelsSHA256:
		return b.refuseResume(inputChange(cmp.Or(d.Labels, "labels"), cmp.Or(pinned.LabelsSHA256, "none"), cmp.Or(now.LabelsSHA256, "none")))
	}
	if what := pinned.OtherGraph(now); what != "" {
		return fault.DatasetError{Err: fmt.Errorf("%s: the file is unchanged, but this release's corrected reader sees another graph in it than the release that began the batch: %s. "+
			"Runs on the two graphs can't be mixed: choose another --batch or, to redo only this dataset, delete %s and %s",
			d.Source, what, b.Store.Location(key), b.Store.Location(b.Key("runs", d.Name)))}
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
			changes[i] = inputChange(d.Source, was, now)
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

func inputChange(location, was, now string) string {
	return fmt.Sprintf("the input %s had sha256 %.12s, and now has %.12s", location, was, now)
}
