// Package verify rechecks what a batch has published against its inputs.
package verify

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"example.com/pipeline/internal/storage"
	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/fields"
	"example.com/pipeline/pipeline/internal/input"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/kinds"
	"example.com/pipeline/pipeline/internal/source"
	"example.com/pipeline/pipeline/internal/work"
	"example.com/pipeline/sinks"
)

// Batch rereads the inputs of a finished batch, and has each kind of work hold
// its rows against them. If moved is set, the inputs are sought there.
func Batch(ctx context.Context, store *storage.Store, m *batch.Manifest, moved string) *work.Findings {
	b, found := batch.Stored(store, m), &work.Findings{}
	for i, outcome := range m.Datasets {
		if outcome.Status != batch.StatusPublished {
			found.Skip("dataset %s, which failed in the batch and has no tables", outcome.Name)
			continue
		}
		in, err := reread(ctx, b.Datasets[i], outcome.Graph.SHA256, moved)
		if err != nil {
			found.Problem("dataset %s: %v", outcome.Name, err)
			found.Skip("the tables of dataset %s, for want of its input", outcome.Name)
			continue
		}
		found.Inputs++
		d := work.Dataset{Batch: b, Index: i, In: in}
		for _, format := range b.Formats {
			found.Note(d, checkGraph(ctx, d, format))
		}
		for _, kind := range kinds.In(b.Plan) {
			kind.Verify(ctx, d, outcome, found)
		}
	}
	findStrays(ctx, b, found)
	return found
}

// reread loads a dataset, whose bytes must be those that the batch read.
func reread(ctx context.Context, d job.Dataset, sha256, moved string) (*input.Input, error) {
	if moved != "" {
		key := d.Path
		if key == "" {
			_, key = storage.Split(d.Source)
		}
		d = job.Moved(d, storage.Join(moved, key))
	}
	// A changed file may no longer parse, so the hash comes first.
	switch now, err := source.Hash(ctx, job.LocationOf(d)); {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("the input is missing: %w; if it has moved, pass --input", err)
	case err != nil:
		return nil, fmt.Errorf("the input can't be read: %w", err)
	case now != sha256:
		return nil, fmt.Errorf("the input has changed: %s had sha256 %.12s, and now has %.12s", d.Source, sha256, now)
	}
	d.SHA256 = sha256
	return input.Load(ctx, d)
}

func checkGraph(ctx context.Context, d work.Dataset, format sinks.Format) error {
	rows := 0
	for row, err := range batch.ReadTable[sinks.Graph](ctx, d.Batch, format, d.In.Row.Dataset) {
		if err != nil {
			return err
		}
		if what := fields.Differences(row, "in graphs", d.In.Row, "in the input", "source", "load_seconds"); what != "" {
			return errors.New(what)
		}
		rows++
	}
	if rows != 1 {
		return fmt.Errorf("graphs has %d rows for it, not one", rows)
	}
	return nil
}

// findStrays names the files that would add rows to a query of the batch.
func findStrays(ctx context.Context, b *batch.Batch, found *work.Findings) {
	for _, format := range b.Formats {
		for _, table := range b.Tables {
			keys, err := b.Store.List(ctx, path.Dir(b.TableKey(table, format, "any")))
			if err != nil {
				found.Problem("%v", err)
			}
			for _, d := range b.Datasets {
				if i, ok := slices.BinarySearch(keys, b.TableKey(table, format, d.Name)); ok {
					keys = slices.Delete(keys, i, i+1)
				}
			}
			for _, key := range keys {
				if strings.HasSuffix(key, "."+string(format)) {
					found.Problem("%s belongs to no dataset of the batch", b.Store.Location(key))
				}
			}
		}
	}
}
