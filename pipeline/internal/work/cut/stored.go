package cut

import (
	"context"

	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/input"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/sinks"
)

// StoredSide returns a published run's partition from its record, which is far
// quicker to read than its assignments. It is nil unless the record is there,
// and the graph gives its partition the published figures.
func StoredSide(ctx context.Context, b *batch.Batch, in *input.Input, published sinks.Run) []bool {
	r, err := batch.ReadJSON[record](ctx, b.Store, b.RunKey(job.PlannedRun{Dataset: published.Dataset, Solver: published.Solver, Run: published.Run}))
	if err != nil || r.Run.RunID != published.RunID {
		return nil
	}
	side, recount := r.side(in), sinks.Run{}
	if in.Partition(published.RunID, side).Measure(&recount); side == nil ||
		*recount.Cut != *published.Cut || *recount.Volume != *published.Volume || *recount.Size != *published.Size {
		return nil
	}
	return side
}
