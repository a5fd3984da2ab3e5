package pipeline

import (
	"bytes"
	"context"
	"errors"
	"io"
	"io/fs"

	"example.com/pipeline/internal/storage"
	"example.com/pipeline/sinks"
	"example.com/pipeline/sinks/report"
)

// Report writes the HTML report of the selected batch that finished last, and
// returns that batch's manifest. It reads no input file.
func Report(ctx context.Context, w io.Writer, s Selection) (*Manifest, error) {
	store, err := storage.Open(ctx, s.Output)
	if err != nil {
		return nil, err
	}
	defer store.Close()
	s.Latest = true
	finished, _, err := s.find(ctx, store)
	if err != nil {
		return nil, err
	}
	m := finished[0]
	return m, m.stored(store).report(ctx, w, m)
}

func (b *batch) report(ctx context.Context, w io.Writer, m *Manifest) error {
	page := report.Batch{Job: b.Name, ID: b.id, Version: m.Version, Finished: m.FinishedAt}
	format := b.Formats[0]
	for i, d := range m.Datasets {
		sketches, err := b.store.ReadAll(ctx, b.datasetKey("sketches", i))
		if err != nil && !errors.Is(err, fs.ErrNotExist) {
			return err
		}
		page.Datasets = append(page.Datasets, report.Dataset{
			Name: d.Name, Error: d.Error, Warnings: d.Warnings, Sketches: sketches,
			Graphs:      readTable[sinks.Graph](ctx, b, format, d.Name),
			Runs:        readTable[sinks.Run](ctx, b, format, d.Name),
			Assignments: readTable[sinks.Assignment](ctx, b, format, d.Name),
			CutEdges:    readTable[sinks.CutEdge](ctx, b, format, d.Name),
			Traces:      readTable[sinks.Trace](ctx, b, format, d.Name),
		})
	}
	return report.Write(w, page)
}

// writeSketches stores what a report draws from, while the graph is at hand.
func (b *batch) writeSketches(ctx context.Context, dataset int, in *Input, best []*runRecord) error {
	cuts := make([]sinks.Partition, len(best))
	for i, r := range best {
		cuts[i] = in.Partition(r.Run.RunID, r.side(in))
	}
	return b.store.Write(ctx, b.datasetKey("sketches", dataset), func(w io.Writer) error { return report.WriteSketches(w, cuts) })
}

// writeReport stores the report in the batch's folder, if the job asks for it.
func (b *batch) writeReport(ctx context.Context, m *Manifest) error {
	if !b.Report || m.Status == StatusFailed {
		return nil
	}
	var page bytes.Buffer
	if err := b.report(ctx, &page, m); err != nil {
		return err
	}
	return b.store.WriteAll(ctx, b.key("report.html"), page.Bytes())
}
