package verify

import (
	"context"
	"slices"

	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/work"
	"example.com/pipeline/sinks"
)

// checkOutcomes holds the table outcomes against the manifest. It leaves out
// finished_at, in which two starts that overlap may differ.
func checkOutcomes(ctx context.Context, b *batch.Batch, m *batch.Manifest, found *work.Findings) {
	if !slices.Contains(b.Tables, batch.TableOf[sinks.Outcome]()) {
		return
	}
	for _, outcome := range m.Datasets {
		want := batch.OutcomeRow(m, outcome)
		for _, format := range b.Formats {
			rows, same := 0, true
			for row, err := range batch.ReadTable[sinks.Outcome](ctx, b, format, outcome.Name) {
				if err != nil {
					found.Problem("dataset %s: %v", outcome.Name, err)
					return
				}
				rows++
				same = same && row.Dataset == want.Dataset && row.Status == want.Status && (row.Error == nil) == (want.Error == nil) &&
					len(row.Warnings) == len(want.Warnings) && row.BatchStartedAt.Equal(want.BatchStartedAt)
			}
			if rows != 1 || !same {
				found.Problem("dataset %s: its row in outcomes is not what the manifest says", outcome.Name)
			}
		}
	}
}
