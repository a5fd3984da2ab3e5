package cut

import (
	"errors"
	"fmt"
	"iter"

	"example.com/pipeline/pipeline/internal/fields"
	"example.com/pipeline/pipeline/internal/input"
	"example.com/pipeline/pipeline/internal/work"
	"example.com/pipeline/sinks"
)

// A record is a finished run: all that the tables need of it.
type record struct {
	FormatVersion int       `json:"format_version"`
	Run           sinks.Run `json:"run"`
	Side          []byte    `json:"side"` // vertex v is bit v%8 of byte v/8; null if there is no cut
	Trace         []step    `json:"trace"`
	Warnings      []string  `json:"warnings,omitempty"`
}

type step struct {
	Seconds     float64 `json:"seconds"`
	Evaluations int64   `json:"evaluations"`
	Conductance float64 `json:"conductance"`
}

func (r *record) Details() []any {
	details := []any{"stop_reason", r.Run.StopReason, "seconds", work.Brief(r.Run.Seconds)}
	if r.Run.Conductance != nil {
		details = append(details, "conductance", *r.Run.Conductance)
	}
	if r.Run.ReusedFrom != nil {
		details = append(details, "reused_from", *r.Run.ReusedFrom)
	}
	return details
}

// recount refuses a record that is not the named run's, or whose figures are
// not those of its partition. It adds those that an earlier release left out.
func (r *record) recount(in *input.Input, runID string) error {
	stored := r.Run
	if stored.RunID != runID {
		return fmt.Errorf("it holds the run %s", stored.RunID)
	}
	err := check(in, &r.Run, r.side(in))
	if what := fields.Differences(stored, "in the file", r.Run, "in the graph", unknownTo(stored)...); err == nil && what != "" {
		err = errors.New(what)
	}
	if err != nil && unknownTo(stored) != nil {
		return fmt.Errorf("%w; an earlier release did this run, and this release's corrected reader may see another graph in the same bytes", err)
	}
	return err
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
func (r *record) side(in *input.Input) []bool {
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

func (r *record) traces() iter.Seq[sinks.Trace] {
	return func(yield func(sinks.Trace) bool) {
		for _, s := range r.Trace {
			if !yield(sinks.Trace{RunID: r.Run.RunID, Dataset: r.Run.Dataset, Seconds: s.Seconds, Evaluations: s.Evaluations, Conductance: s.Conductance}) {
				return
			}
		}
	}
}
