// Package verify rechecks what a batch has published against its inputs.
package verify

import (
	"context"
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"example.com/pipeline/internal/storage"
	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/fields"
	"example.com/pipeline/pipeline/internal/kinds"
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
		in, err := Reread(ctx, b, m, i, moved)
		if err != nil {
			found.Problem("dataset %s: %v", outcome.Name, err)
			found.Skip("the tables of dataset %s, for want of its graph", outcome.Name)
			continue
		}
		found.Inputs++
		d, before := work.Dataset{Batch: b, Index: i, In: in}, len(found.Problems)
		in.Row.Format = outcome.Graph.Format // a later release may name it more exactly
		for _, format := range b.Formats {
			found.Note(d, checkGraph(ctx, d, format))
		}
		for _, kind := range kinds.In(b.Plan) {
			kind.Verify(ctx, d, outcome, found)
		}
		if len(found.Problems) > before && outcome.GraphDigest == "" {
			found.Problems = slices.Insert(found.Problems, before, fmt.Sprintf("dataset %s: the input is unchanged, but an earlier release read it; "+
				"unless the tables were altered, the cause of what follows is that this release's corrected reader sees another graph in it, with other names or weights", outcome.Name))
		}
	}
	checkOutcomes(ctx, b, m, found)
	findStrays(ctx, b, found)
	return found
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
