package pipeline

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"iter"
	"slices"
	"time"

	"example.com/pipeline/sinks"
)

// publish writes a dataset's tables. The table runs comes last, so that
// whatever one of its rows joins to is already there.
func (b *batch) publish(ctx context.Context, dataset int, in *Input, records []*runRecord) error {
	outcome := Outcome{Name: in.Row.Dataset, Status: StatusPublished, Warnings: in.Warnings, Graph: &in.Row}
	best := b.markBest(records)
	for _, r := range best {
		outcome.Best = append(outcome.Best, r.Run)
	}
	kept := best
	if b.Assignments == "all" {
		kept = records
	}
	partition := func(r *runRecord) sinks.Partition { return in.Partition(r.Run.RunID, r.side(in)) }
	name := outcome.Name
	if err := writeTable(ctx, b, name, kept, func(r *runRecord) iter.Seq[sinks.Assignment] { return partition(r).Assignments() }); err != nil {
		return err
	}
	if err := writeTable(ctx, b, name, kept, func(r *runRecord) iter.Seq[sinks.CutEdge] { return partition(r).CutEdges() }); err != nil {
		return err
	}
	if err := writeTable(ctx, b, name, records, (*runRecord).traces); err != nil {
		return err
	}
	if err := writeTable(ctx, b, name, []sinks.Graph{in.Row}, one); err != nil {
		return err
	}
	if err := writeTable(ctx, b, name, records, func(r *runRecord) iter.Seq[sinks.Run] { return one(r.Run) }); err != nil {
		return err
	}
	if err := b.writeSketches(ctx, dataset, in, best); err != nil {
		return err
	}
	if err := b.write(ctx, b.datasetKey("published", dataset), outcomeRecord{formatVersion, outcome}); err != nil {
		return err
	}
	b.log.Info("dataset published", "dataset", name, "runs", len(records))
	return nil
}

// markBest sets IsBest on the best run of each solver, and returns those runs.
// Of equal cuts the one with the stronger proof wins, then the earlier run.
func (b *batch) markBest(records []*runRecord) (best []*runRecord) {
	bound := func(r *sinks.Run) float64 {
		if r.LowerBound == nil {
			return 0
		}
		return *r.LowerBound
	}
	better := func(r, than *sinks.Run) bool {
		if r.Conductance == nil || than.Conductance == nil {
			return r.Conductance != nil
		}
		return *r.Conductance < *than.Conductance || *r.Conductance == *than.Conductance && bound(r) > bound(than)
	}
	for _, s := range b.Solvers {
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

func (r *runRecord) traces() iter.Seq[sinks.Trace] {
	return func(yield func(sinks.Trace) bool) {
		for _, s := range r.Trace {
			if !yield(sinks.Trace{RunID: r.Run.RunID, Dataset: r.Run.Dataset, Seconds: s.Seconds, Evaluations: s.Evaluations, Conductance: s.Conductance}) {
				return
			}
		}
	}
}

func one[R any](row R) iter.Seq[R] { return slices.Values([]R{row}) }

// writeTable writes the rows of each item to one file in each of the job's formats.
func writeTable[T any, R sinks.Row](ctx context.Context, b *batch, dataset string, items []T, rows func(T) iter.Seq[R]) error {
	for _, format := range b.Formats {
		err := b.store.Write(ctx, sinks.Path[R](format, b.Name, b.id, dataset), func(file io.Writer) error {
			w := sinks.NewWriter[R](file, format)
			for _, item := range items {
				if err := errors.Join(ctx.Err(), w.Write(rows(item))); err != nil {
					return err
				}
			}
			return w.Close()
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// summarize returns the manifest of the batch as it stands.
func (b *batch) summarize(ctx context.Context) (m *Manifest, err error) {
	m = b.manifest()
	if m.Datasets, err = b.outcomes(ctx); err != nil {
		return nil, err
	}
	count := map[Status]int{}
	for _, outcome := range m.Datasets {
		count[outcome.Status]++
	}
	switch len(m.Datasets) {
	case count[StatusPublished]:
		m.Status = StatusComplete
	case count[StatusFailed]:
		m.Status = StatusFailed
	case count[StatusPublished] + count[StatusFailed]:
		m.Status = StatusPartial
	default:
		m.Status = StatusUnfinished
	}
	return m, nil
}

// finish writes the manifest, and with it declares the batch finished.
func (b *batch) finish(ctx context.Context) (*Manifest, error) {
	m, err := b.summarize(ctx)
	if err != nil {
		return nil, err
	} else if m.Status == StatusUnfinished {
		return nil, errors.New("another start of this batch is retrying a dataset that failed; start it again to finish")
	}
	// An overlapping start may have got here first, and further.
	if other, err := readManifest(ctx, b.store, b.Name, b.id); err == nil && other.Status == StatusComplete {
		return other, nil
	} else if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, err
	}
	m.FinishedAt = time.Now().UTC()
	if err := b.writeReport(ctx, m); err != nil {
		return nil, err
	}
	if err := b.write(ctx, b.key("manifest.json"), m); err != nil {
		return nil, err
	}
	b.log.Info("batch finished", "status", string(m.Status), "manifest", m.Location("manifest.json"))
	return m, nil
}
