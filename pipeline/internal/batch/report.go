package batch

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"iter"
	"slices"

	"example.com/pipeline/sinks"
	"example.com/pipeline/sinks/report"
)

// The folders of what a report draws from.
const (
	CutSketches    = "sketches"
	ModuleSketches = "sketches/_modules"
)

// WriteReport writes the HTML report of the batch that m tells of.
func (b *Batch) WriteReport(ctx context.Context, w io.Writer, m *Manifest) (err error) {
	page := report.Batch{Job: b.Name, ID: b.ID, Version: m.Version, Finished: m.FinishedAt}
	for i, outcome := range m.Datasets {
		name := outcome.Name
		d := report.Dataset{
			Name: name, Error: outcome.Error, Warnings: outcome.Warnings,
			Graphs:        listed[sinks.Graph](ctx, b, name),
			Runs:          listed[sinks.Run](ctx, b, name),
			Assignments:   listed[sinks.Assignment](ctx, b, name),
			CutEdges:      listed[sinks.CutEdge](ctx, b, name),
			Traces:        listed[sinks.Trace](ctx, b, name),
			Modules:       listed[sinks.Module](ctx, b, name),
			ModuleMembers: listed[sinks.ModuleMember](ctx, b, name),
			Profile:       listed[sinks.ProfilePoint](ctx, b, name),
		}
		for _, s := range b.Modules {
			d.Searches = append(d.Searches, s.Name)
		}
		// A certificate is published only after the checker has accepted it.
		for _, run := range slices.Concat(outcome.Best, outcome.Bounds) {
			if run.Certificate != nil {
				d.Checked = append(d.Checked, run.RunID)
			}
		}
		if d.Sketches, err = b.sketches(ctx, CutSketches, i); err == nil && d.Modules != nil {
			d.ModuleSketches, err = b.sketches(ctx, ModuleSketches, i)
		}
		if err != nil {
			return err
		}
		page.Datasets = append(page.Datasets, d)
	}
	return report.Write(w, page)
}

// listed returns a dataset's rows of a table, or nil if the batch has no such table.
func listed[R sinks.Row](ctx context.Context, b *Batch, dataset string) iter.Seq2[R, error] {
	if !slices.Contains(b.Tables, TableOf[R]()) {
		return nil
	}
	return ReadTable[R](ctx, b, b.Formats[0], dataset)
}

// sketches returns nil if the file is gone, as a report can do without drawings.
func (b *Batch) sketches(ctx context.Context, folder string, dataset int) ([]byte, error) {
	data, err := b.Store.ReadAll(ctx, b.DatasetKey(folder, dataset))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return data, err
}
