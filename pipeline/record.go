package pipeline

import (
	"context"
	"errors"
	"fmt"
	"time"

	"example.com/pipeline/sinks"
	"example.com/pipeline/solve"
)

// keepFor is how long a finished run may take to reach the store after an interrupt.
const keepFor = 1200 * time.Millisecond

// A runRecord is a finished run: all that the tables need of it.
type runRecord struct {
	FormatVersion int       `json:"format_version"`
	Run           sinks.Run `json:"run"`
	Side          []byte    `json:"side"` // vertex v is bit v%8 of byte v/8; null if there is no cut
	Trace         []step    `json:"trace"`
}

type step struct {
	Seconds     float64 `json:"seconds"`
	Evaluations int64   `json:"evaluations"`
	Conductance float64 `json:"conductance"`
}

// execute carries out a planned run. An interrupted run leaves no record, since
// it did not get its budget.
func (b *batch) execute(ctx context.Context, in *Input, r PlannedRun, o solve.Options) (*runRecord, error) {
	row, result, err := in.Solve(ctx, o)
	if result.StopReason == solve.StopInterrupted {
		return nil, context.Canceled
	} else if err != nil {
		return nil, datasetError{fmt.Errorf("%s: solver %s: %w", in.Row.Source, r.Solver, err)}
	}
	row.RunID, row.Solver, row.Run, row.IsBest = b.runID(r), r.Solver, r.Run, false
	record := &runRecord{FormatVersion: formatVersion, Run: row, Side: pack(result.Side)}
	for _, s := range result.Trace {
		record.Trace = append(record.Trace, step{s.Elapsed.Seconds(), s.Evaluations, s.Conductance})
	}
	return record, nil
}

// save makes a finished run durable, even if ctx has just ended.
func (b *batch) save(ctx context.Context, r PlannedRun, record *runRecord) error {
	lingering, cancel := context.WithCancel(context.WithoutCancel(ctx))
	defer cancel()
	defer context.AfterFunc(ctx, func() { time.AfterFunc(keepFor, cancel) })()
	if first, err := b.create(lingering, b.runKey(r), record); err != nil {
		return err
	} else if !first {
		b.log.Info("run was done twice; the first result is kept", "dataset", r.Dataset, "solver", r.Solver, "run", r.Run)
		return nil
	}
	row := &record.Run
	details := []any{"dataset", r.Dataset, "solver", r.Solver, "run", r.Run, "stop_reason", row.StopReason, "seconds", brief(row.Seconds)}
	if row.Conductance != nil {
		details = append(details, "conductance", *row.Conductance)
	}
	b.log.Info("run finished", details...)
	return nil
}

// brief rounds seconds to milliseconds for a log.
func brief(seconds float64) float64 { return float64(int64(seconds*1000+0.5)) / 1000 }

// check reads every run of a dataset back from the store, and rescores it.
func (b *batch) check(ctx context.Context, dataset int, in *Input) ([]*runRecord, error) {
	records := make([]*runRecord, b.runsPerDataset())
	return records, inParallel(ctx, len(records), func(ctx context.Context, i int) error {
		r := b.run(dataset*len(records) + i)
		record, err := readJSON[runRecord](ctx, b.store, b.runKey(r))
		if _, ok := errors.AsType[formatError](err); ok {
			return datasetError{err}
		} else if err != nil {
			return err
		}
		if record.Run.RunID != b.runID(r) {
			err = fmt.Errorf("it holds the run %s", record.Run.RunID)
		} else {
			err = in.check(&record.Run, record.side(in))
		}
		if err != nil {
			return datasetError{fmt.Errorf("%s: %w; delete the file, and the next start repeats that run", b.store.Location(b.runKey(r)), err)}
		}
		records[i] = record
		return nil
	})
}

func pack(side []bool) []byte {
	if side == nil {
		return nil
	}
	bits := make([]byte, (len(side)+7)/8)
	for v, in := range side {
		if in {
			bits[v/8] |= 1 << (v % 8)
		}
	}
	return bits
}

// side unpacks the partition. It is nil if there is none that fits the graph.
func (r *runRecord) side(in *Input) []bool {
	n := in.Graph.Vertices()
	if len(r.Side) != (n+7)/8 {
		return nil
	}
	side := make([]bool, n)
	for v := range side {
		side[v] = r.Side[v/8]>>(v%8)&1 == 1
	}
	return side
}
