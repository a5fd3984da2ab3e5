package batch

import (
	"context"
	"slices"
	"time"

	"example.com/pipeline/pipeline/internal/parallel"
	"example.com/pipeline/sinks"
)

// withOutcomes adds the one table that belongs to the batch and to no kind of work.
func withOutcomes(tables []string) []string {
	if name := TableOf[sinks.Outcome](); !slices.Contains(tables, name) {
		return append(slices.Clone(tables), name)
	}
	return tables
}

// OutcomeRow returns the row of the table outcomes for one of a manifest's datasets.
func OutcomeRow(m *Manifest, o Outcome) sinks.Outcome {
	row := sinks.Outcome{
		Dataset: o.Name, Status: string(o.Status), Warnings: o.Warnings,
		BatchStartedAt: m.StartedAt.Truncate(time.Microsecond), FinishedAt: m.FinishedAt.Truncate(time.Microsecond),
	}
	if o.Error != "" {
		row.Error = &o.Error
	}
	return row
}

func (b *Batch) writeOutcomes(ctx context.Context, m *Manifest) error {
	return parallel.Do(ctx, len(m.Datasets), func(ctx context.Context, i int) error {
		return WriteTable(ctx, b, m.Datasets[i].Name, []sinks.Outcome{OutcomeRow(m, m.Datasets[i])}, One)
	})
}
