package pipeline

import (
	"cmp"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"example.com/pipeline/sinks"
)

// A datasetCheck compares one dataset's files of one format with its graph.
type datasetCheck struct {
	*verification
	dataset   int
	in        *Input
	format    sinks.Format
	runs      []sinks.Run     // as published
	recounted map[string]bool // by run_id
}

func (v *verification) verifyDataset(ctx context.Context, dataset int, in *Input, outcome Outcome) {
	c := &datasetCheck{verification: v, dataset: dataset, in: in, recounted: map[string]bool{}}
	for _, c.format = range v.Formats {
		c.note(c.checkGraph(ctx))
		if err := c.readRuns(ctx); err != nil {
			c.note(err)
			continue
		}
		c.checkClaims(outcome.Best)
		c.note(c.checkPartitions(ctx))
		c.note(c.checkTraces(ctx))
		c.note(c.checkRecords(ctx))
	}
	v.verdict.Partitions += len(c.recounted)
	for _, run := range c.runs {
		if run.Conductance != nil && !c.recounted[run.RunID] {
			v.unstored++
		}
		if run.Optimal || run.LowerBound != nil {
			v.proofs++
		}
	}
}

func (c *datasetCheck) note(err error) {
	if err != nil {
		c.problem("dataset %s: %v", c.in.Row.Dataset, err)
	}
}

// blame records a fault of one run.
func (c *datasetCheck) blame(runID, format string, args ...any) {
	if len(c.Formats) > 1 {
		runID += " (" + string(c.format) + ")"
	}
	c.problem("run %s: %s", runID, fmt.Sprintf(format, args...))
}

// differences names the columns in which two rows differ, or returns "".
func differences(a any, inA string, b any, inB string, ignored ...string) string {
	if _, err := json.Marshal(a); err != nil {
		return fmt.Sprintf("a figure %s is not a number, or params is not JSON", inA)
	}
	left, right := jsonKeys(a), jsonKeys(b)
	columns := maps.Clone(left)
	maps.Copy(columns, right)
	var found []string
	for _, column := range slices.Sorted(maps.Keys(columns)) {
		if left[column] != right[column] && !slices.Contains(ignored, column) {
			found = append(found, fmt.Sprintf("%s is %s %s, but %s %s", column, cmp.Or(left[column], "unset"), inA, cmp.Or(right[column], "unset"), inB))
		}
	}
	return strings.Join(found, "; ")
}

func (c *datasetCheck) checkGraph(ctx context.Context) error {
	rows := 0
	for row, err := range readTable[sinks.Graph](ctx, c.batch, c.format, c.in.Row.Dataset) {
		if err != nil {
			return err
		}
		if d := differences(row, "in graphs", c.in.Row, "in the input", "source", "load_seconds"); d != "" {
			return errors.New(d)
		}
		rows++
	}
	if rows != 1 {
		return fmt.Errorf("graphs has %d rows for it, not one", rows)
	}
	return nil
}

// readRuns reads the table runs, which must hold each planned run once.
func (c *datasetCheck) readRuns(ctx context.Context) error {
	planned := map[string]PlannedRun{}
	for i := range c.runsPerDataset() {
		r := c.run(c.dataset*c.runsPerDataset() + i)
		planned[c.runID(r)] = r
	}
	c.runs = nil
	for row, err := range readTable[sinks.Run](ctx, c.batch, c.format, c.in.Row.Dataset) {
		if err != nil {
			return err
		}
		r, ok := planned[row.RunID]
		if delete(planned, row.RunID); !ok {
			c.blame(row.RunID, "it stands in runs twice, or the job has no such run")
			continue
		}
		want, s := row, c.Solvers[slices.IndexFunc(c.Solvers, func(s Solver) bool { return s.Name == r.Solver })]
		want.Dataset, want.Solver, want.Run, want.Seed, want.Algorithm, want.MinShare = r.Dataset, r.Solver, r.Run, r.Seed, s.Algorithm, s.MinShare
		if d := differences(row, "in runs", want, "in the job"); d != "" {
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
			if d := differences(run, "in runs", manifest[j], "in the manifest"); d != "" {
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
	for row, err := range readTable[sinks.Trace](ctx, c.batch, c.format, c.in.Row.Dataset) {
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
	records := make([]*runRecord, len(c.runs))
	err := inParallel(ctx, len(records), func(ctx context.Context, i int) (err error) {
		run := c.runs[i]
		records[i], err = readJSON[runRecord](ctx, c.store, c.runKey(PlannedRun{Dataset: c.in.Row.Dataset, Solver: run.Solver, Run: run.Run}))
		if errors.Is(err, fs.ErrNotExist) {
			return nil
		}
		return err
	})
	for i, record := range records {
		if record == nil {
			continue
		}
		run := c.runs[i]
		if !c.recount(run, record.side(c.in), "from its stored partition") {
			continue
		}
		if d := differences(run, "in runs", record.Run, "in its record", "is_best"); d != "" {
			c.blame(run.RunID, "%s", d)
		}
	}
	return err
}

// recount reports whether a partition bears out a run's figures.
func (c *datasetCheck) recount(run sinks.Run, side []bool, origin string) bool {
	if side != nil {
		c.recounted[run.RunID] = true
		if !slices.Contains(side, true) || !slices.Contains(side, false) {
			c.blame(run.RunID, "one side is empty, counting %s", origin)
			return false
		}
	}
	fresh := run
	c.in.Partition(run.RunID, side).Measure(&fresh)
	if d := differences(run, "in runs", fresh, origin); d != "" {
		c.blame(run.RunID, "%s", d)
		return false
	}
	if err := c.in.check(&fresh, side); err != nil {
		c.blame(run.RunID, "%v", err)
		return false
	}
	return true
}
