package cut

import (
	"context"
	"io"
	"iter"
	"slices"

	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/work"
	"example.com/pipeline/sinks"
	"example.com/pipeline/sinks/report"
)

// publish writes a dataset's tables. The table runs comes last, so that
// whatever one of its rows joins to is already there.
func publish(ctx context.Context, d work.Dataset, records []*record, outcome *batch.Outcome) error {
	b, in := d.Batch, d.In
	best := markBest(b.Solvers, records)
	for _, r := range best {
		outcome.Best = append(outcome.Best, r.Run)
	}
	outcome.Bounds = higherBounds(best, records)
	for _, r := range records {
		for _, warning := range r.Warnings {
			if warning = "solver " + r.Run.Solver + ": " + warning; !slices.Contains(outcome.Warnings, warning) {
				outcome.Warnings = append(outcome.Warnings, warning)
			}
		}
		if r.Run.ReusedFrom != nil {
			outcome.Reused++
		}
	}
	kept := best
	if b.Assignments == "all" {
		kept = records
	}
	partition := func(r *record) sinks.Partition { return in.Partition(r.Run.RunID, r.side(in)) }
	name := outcome.Name
	if err := batch.WriteTable(ctx, b, name, kept, func(r *record) iter.Seq[sinks.Assignment] { return partition(r).Assignments() }); err != nil {
		return err
	}
	if err := batch.WriteTable(ctx, b, name, kept, func(r *record) iter.Seq[sinks.CutEdge] { return partition(r).CutEdges() }); err != nil {
		return err
	}
	if err := batch.WriteTable(ctx, b, name, records, (*record).traces); err != nil {
		return err
	}
	if err := batch.WriteTable(ctx, b, name, records, func(r *record) iter.Seq[sinks.Run] { return batch.One(r.Run) }); err != nil {
		return err
	}
	// What a report draws from is stored now, while the graph is at hand.
	cuts := make([]sinks.Partition, len(best))
	for i, r := range best {
		cuts[i] = partition(r)
	}
	return b.Store.Write(ctx, b.DatasetKey(batch.CutSketches, d.Index), func(w io.Writer) error { return report.WriteSketches(w, cuts) })
}

// markBest sets IsBest on the best run of each solver, and returns those runs.
// Of equal cuts the one with the stronger proof wins, then the earlier run.
func markBest(solvers []job.Solver, records []*record) (best []*record) {
	better := func(r, than *sinks.Run) bool {
		if r.Conductance == nil || than.Conductance == nil {
			return r.Conductance != nil
		}
		return *r.Conductance < *than.Conductance || *r.Conductance == *than.Conductance && bound(r) > bound(than)
	}
	for _, s := range solvers {
		leader := records[0]
		for _, r := range records[:s.Runs] {
			if better(&r.Run, &leader.Run) {
				leader = r
			}
		}
		leader.Run.IsBest = leader.Run.Conductance != nil
		best, records = append(best, leader), records[s.Runs:]
	}
	return best
}

func bound(r *sinks.Run) float64 {
	if r.LowerBound == nil {
		return 0
	}
	return *r.LowerBound
}

// higherBounds returns each solver's run with the highest bound, if that is
// above its best run's. With the best runs, they hold all that is proven.
func higherBounds(best, records []*record) (runs []sinks.Run) {
	for _, b := range best {
		leader := b
		for _, r := range records {
			if r.Run.Solver == b.Run.Solver && bound(&r.Run) > bound(&leader.Run) {
				leader = r
			}
		}
		if leader != b {
			runs = append(runs, leader.Run)
		}
	}
	return runs
}
