package cut

import (
	"context"
	"fmt"
	"maps"
	"slices"

	"example.com/pipeline/graph"
	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/fields"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/parallel"
	"example.com/pipeline/pipeline/internal/work"
	"example.com/pipeline/sinks"
)

// A datasetCheck compares one dataset's files of one format with its graph.
type datasetCheck struct {
	work.Dataset
	found     *work.Findings
	format    sinks.Format
	runs      []sinks.Run             // as published
	recounted map[string]*graph.Score // by run_id
}

// Verify implements work.Kind.
func (Kind) Verify(ctx context.Context, d work.Dataset, outcome batch.Outcome, found *work.Findings) {
	c := &datasetCheck{Dataset: d, found: found, recounted: map[string]*graph.Score{}}
	for _, c.format = range d.Formats {
		if err := c.readRuns(ctx); err != nil {
			found.Note(d, err)
			continue
		}
		c.checkClaims(slices.Concat(outcome.Best, outcome.Bounds))
		found.Note(d, c.checkPartitions(ctx))
		found.Note(d, c.checkTraces(ctx))
		found.Note(d, c.checkRecords(ctx))
	}
	c.checkCertificates(ctx)
	found.Partitions += len(c.recounted)
	unstored, proofs := 0, 0
	for _, run := range c.runs {
		if run.Conductance != nil && c.recounted[run.RunID] == nil {
			unstored++
		}
		if run.Certificate == nil && (run.Optimal || run.LowerBound != nil) {
			proofs++
		}
	}
	found.SkipCount("the figures of %d of the runs, whose partitions are neither in assignments nor in the batch's folder", unstored)
	found.SkipCount("the proofs behind optimal and lower_bound in %d of the runs; only that no published cut contradicts them", proofs)
}

// blame records a fault of one run.
func (c *datasetCheck) blame(runID, format string, args ...any) {
	if len(c.Formats) > 1 {
		runID += " (" + string(c.format) + ")"
	}
	c.found.Problem("run %s: %s", runID, fmt.Sprintf(format, args...))
}

// readRuns reads the table runs, which must hold each planned run once.
func (c *datasetCheck) readRuns(ctx context.Context) error {
	planned := map[string]job.Task{}
	for _, task := range c.Tasks(Kind{}) {
		planned[c.RunID(task.PlannedRun)] = task
	}
	c.runs = nil
	for row, err := range batch.ReadTable[sinks.Run](ctx, c.Batch, c.format, c.In.Row.Dataset) {
		if err != nil {
			return err
		}
		r, ok := planned[row.RunID]
		if delete(planned, row.RunID); !ok {
			c.blame(row.RunID, "it stands in runs twice, or the job has no such run")
			continue
		}
		want, s := row, c.Solvers[r.EntryIndex]
		want.Dataset, want.Solver, want.Run, want.Seed, want.Algorithm, want.MinShare = r.Dataset, r.Solver, r.Run, r.Seed, s.Algorithm, s.MinShare
		if d := fields.Differences(row, "in runs", want, "in the job"); d != "" {
			c.blame(row.RunID, "%s", d)
		}
		c.runs = append(c.runs, row)
	}
	for _, id := range slices.Sorted(maps.Keys(planned)) {
		c.blame(id, "it is missing from runs")
	}
	return nil
}

// checkClaims holds is_best, optimal, lower_bound and the manifest against the
// best published cuts.
func (c *datasetCheck) checkClaims(manifest []sinks.Run) {
	best := map[string]*sinks.Run{} // by solver
	for i, run := range c.runs {
		b := best[run.Solver]
		if run.Conductance != nil && (b == nil || *run.Conductance < *b.Conductance || *run.Conductance == *b.Conductance && run.IsBest) {
			best[run.Solver] = &c.runs[i]
		}
	}
	for i, run := range c.runs {
		if isBest := best[run.Solver] == &c.runs[i]; run.IsBest != isBest {
			c.blame(run.RunID, "is_best is %v in runs, but %v by its solver's conductances", run.IsBest, isBest)
		}
		for _, s := range c.Solvers {
			if rival := best[s.Name]; rival != nil && rival.MinShare >= run.MinShare && refutes(*rival.Conductance, run) {
				c.blame(run.RunID, "its proof is contradicted by run %s, with conductance %v", rival.RunID, *rival.Conductance)
			}
		}
		if j := slices.IndexFunc(manifest, func(m sinks.Run) bool { return m.RunID == run.RunID }); j >= 0 {
			if d := fields.Differences(run, "in runs", manifest[j], "in the manifest"); d != "" {
				c.blame(run.RunID, "%s", d)
			}
		}
	}
}

// refutes reports whether an admissible cut of this conductance disproves what a run claims.
func refutes(conductance float64, run sinks.Run) bool {
	return run.LowerBound != nil && conductance < *run.LowerBound ||
		run.Optimal && (run.Conductance == nil || conductance < *run.Conductance) ||
		run.StopReason == "infeasible"
}

// checkTraces checks that each run's trace ends at its conductance.
func (c *datasetCheck) checkTraces(ctx context.Context) error {
	last := map[string]float64{}
	for row, err := range batch.ReadTable[sinks.Trace](ctx, c.Batch, c.format, c.In.Row.Dataset) {
		if err != nil {
			return err
		}
		last[row.RunID] = row.Conductance
	}
	for _, run := range c.runs {
		if end, traced := last[run.RunID]; run.Conductance != nil && !traced {
			c.blame(run.RunID, "it is missing from traces")
		} else if run.Conductance != nil && end != *run.Conductance {
			c.blame(run.RunID, "conductance is %v in runs, but its trace ends at %v", *run.Conductance, end)
		}
	}
	return nil
}

// checkRecords recounts the partitions in the batch's working files. These
// cover every run, but users are free to delete them.
func (c *datasetCheck) checkRecords(ctx context.Context) error {
	records := make([]*record, len(c.runs))
	err := parallel.Do(ctx, len(records), func(ctx context.Context, i int) (err error) {
		run := c.runs[i]
		records[i], err = work.StoredRecord[record](ctx, c.Dataset, job.PlannedRun{Dataset: c.In.Row.Dataset, Solver: run.Solver, Run: run.Run})
		return err
	})
	for i, stored := range records {
		if stored == nil {
			continue
		}
		run := c.runs[i]
		if !c.recount(run, stored.side(c.In), "from its stored partition") {
			continue
		}
		if d := fields.Differences(run, "in runs", stored.Run, "in its record", append(unknownTo(stored.Run), "is_best")...); d != "" {
			c.blame(run.RunID, "%s", d)
		}
	}
	return err
}

// recount reports whether a partition bears out a run's figures.
func (c *datasetCheck) recount(run sinks.Run, side []bool, origin string) bool {
	if side != nil {
		c.recounted[run.RunID] = new(c.In.Graph.Score(side))
		if !slices.Contains(side, true) || !slices.Contains(side, false) {
			c.blame(run.RunID, "one side is empty, counting %s", origin)
			return false
		}
	}
	fresh := run
	measure(c.In, &fresh, side)
	if d := fields.Differences(run, "in runs", fresh, origin, unknownTo(run)...); d != "" {
		c.blame(run.RunID, "%s", d)
		return false
	}
	if err := check(c.In, &fresh, side); err != nil {
		c.blame(run.RunID, "%v", err)
		return false
	}
	return true
}
