package cut

import (
	"context"
	"errors"
	"slices"

	"example.com/pipeline/graph"
	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/fault"
	"example.com/pipeline/pipeline/internal/fields"
	"example.com/pipeline/pipeline/internal/input"
	"example.com/pipeline/pipeline/internal/work"
	"example.com/pipeline/sinks"
)

// reuse returns a copy of the run from the job's last batch, or nil. The copy
// has its own certificate, so that it stays whole when that batch is pruned.
func reuse(ctx context.Context, r work.Run) (*record, error) {
	var proof []byte
	copied, err := work.Reusable(ctx, r, func(earlier *batch.Earlier, old *record) (err error) {
		if old.Run.Certificate != nil {
			if proof, err = readCertificate(ctx, earlier.Batch, *old.Run.Certificate); err != nil {
				return err
			}
		}
		if err := old.recount(r.Dataset.In, earlier.RunID(r.Task.PlannedRun)); err != nil {
			return err
		}
		return isAsPublished(old.Run, earlier.Outcome)
	})
	if copied == nil {
		return nil, err
	}
	row := &copied.Run
	row.ReusedFrom, row.RunID = new(row.RunID), r.Dataset.RunID(r.Task.PlannedRun)
	if row.Conductance != nil {
		r.Improved(*row.Conductance)
	}
	if proof != nil {
		err = copied.storeCertificate(ctx, r, proof)
	}
	return copied, err
}

// isAsPublished holds a record's claims, which no recount can, against the manifest.
func isAsPublished(run sinks.Run, outcome batch.Outcome) error {
	for _, published := range slices.Concat(outcome.Best, outcome.Bounds) {
		if published.RunID != run.RunID {
			continue
		}
		if what := fields.Differences(run, "in its record", published, "in the manifest", append(unknownTo(published), "is_best")...); what != "" {
			return errors.New(what)
		}
	}
	return nil
}

// lastCut returns the cut that the run's solver published in the job's last
// batch, carried over to today's graph by name. It is nil if there is none.
func lastCut(ctx context.Context, r work.Run) ([]bool, error) {
	d := r.Dataset
	earlier, err := d.Earlier(ctx, d.Index)
	if earlier == nil || d.Solvers[r.Task.EntryIndex].Algorithm != "auto" {
		return nil, err
	}
	i := slices.IndexFunc(earlier.Outcome.Best, func(run sinks.Run) bool { return run.Solver == r.Task.Solver && run.IsBest })
	if i < 0 {
		return nil, nil
	}
	vertexOf := input.Index(d.In.Dataset)
	side, known := make([]bool, d.In.Graph.Vertices()), make([]bool, d.In.Graph.Vertices())
	for row, err := range batch.ReadTable[sinks.Assignment](ctx, earlier.Batch, earlier.Formats[0], r.Task.Dataset) {
		if err != nil && !fault.IsLasting(err) {
			return nil, err
		} else if err != nil {
			d.Log.Warn("the last batch's cut can't be read, so the run starts without it", "dataset", r.Task.Dataset, "error", err)
			return nil, nil
		}
		if v, ok := vertexOf[row.Vertex]; ok && row.RunID == earlier.Outcome.Best[i].RunID {
			side[v], known[v] = row.Side == 1, true
		}
	}
	if extend(d.In.Graph, side, known); !slices.Contains(side, true) || !slices.Contains(side, false) {
		return nil, nil
	}
	return side, nil
}

// extend gives each new vertex the side that most of its edges lead to, working
// outwards from the vertices whose side is known.
func extend(g *graph.Graph, side, known []bool) {
	queued := slices.Clone(known)
	var queue []int32
	for v := range known {
		if known[v] {
			queue = append(queue, int32(v))
		}
	}
	for ; len(queue) > 0; queue = queue[1:] {
		v := int(queue[0])
		weights, pull := g.Weights(v), int64(0) // towards side 1
		for i, u := range g.Neighbors(v) {
			weight := int64(1)
			if weights != nil {
				weight = weights[i]
			}
			switch {
			case !queued[u]:
				queued[u], queue = true, append(queue, u)
			case known[u] && side[u]:
				pull += weight
			case known[u]:
				pull -= weight
			}
		}
		if !known[v] {
			side[v], known[v] = pull > 0, true
		}
	}
}
