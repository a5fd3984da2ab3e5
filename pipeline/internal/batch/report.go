package batch

import (
	"context"
	"errors"
	"io"
	"io/fs"

	"example.com/pipeline/sinks"
	"example.com/pipeline/sinks/report"
)

// WriteReport writes the HTML report of the batch that m tells of.
func (b *Batch) WriteReport(ctx context.Context, w io.Writer, m *Manifest) error {
	page := report.Batch{Job: b.Name, ID: b.ID, Version: m.Version, Finished: m.FinishedAt}
	format := b.Formats[0]
	for i, d := range m.Datasets {
		sketches, err := b.Store.ReadAll(ctx, b.DatasetKey("sketches", i))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		page.Datasets = append(page.Datasets, report.Dataset{
			Name: d.Name, Error: d.Error, Warnings: d.Warnings, Sketches: sketches,
			Graphs:      ReadTable[sinks.Graph](ctx, b, format, d.Name),
			Runs:        ReadTable[sinks.Run](ctx, b, format, d.Name),
			Assignments: ReadTable[sinks.Assignment](ctx, b, format, d.Name),
			CutEdges:    ReadTable[sinks.CutEdge](ctx, b, format, d.Name),
			Traces:      ReadTable[sinks.Trace](ctx, b, format, d.Name),
		})
	}
	return report.Write(w, page)
}
