package sinks

import (
	"iter"

	"example.com/pipeline/graph"
)

// A Partition is one run's cut, with all that it takes to turn it into rows.
type Partition struct {
	RunID   string
	Dataset string
	Graph   *graph.Graph
	// Side is true for the vertices on side 1 (see graph.Graph.Orient), and
	// nil if the run found no cut.
	Side []bool
	// Name returns a vertex's identifier in the input file.
	Name func(v int) string
	// Label returns a vertex's friendlier name, or "". It may be nil.
	Label func(v int) string
	// Scale is what the file's weights were multiplied by to give those of
	// Graph. Rows hold the file's units. Zero means one.
	Scale float64
}

// Measure recounts the cut from the graph, and sets the run's Conductance,
// Cut, Volume and Size.
func (p Partition) Measure(run *Run) {
	if p.Side == nil {
		run.Conductance, run.Cut, run.Volume, run.Size = nil, nil, nil, nil
		return
	}
	size := 0
	for _, in := range p.Side {
		if in {
			size++
		}
	}
	score := p.Graph.Score(p.Side)
	run.Conductance, run.Size = new(score.Conductance()), &size
	run.Cut, run.Volume = new(p.unscale(score.Cut)), new(p.unscale(score.Volume))
}

// Assignments returns a row for each vertex, in the graph's order.
func (p Partition) Assignments() iter.Seq[Assignment] {
	return func(yield func(Assignment) bool) {
		for v, in := range p.Side {
			row := Assignment{
				RunID: p.RunID, Dataset: p.Dataset, Vertex: p.Name(v), Label: labelOf(v, p.Label),
				Degree: p.unscale(p.Graph.Degree(v)), CutDegree: p.unscale(p.Graph.CutDegree(v, p.Side)),
			}
			if in {
				row.Side = 1
			}
			if !yield(row) {
				return
			}
		}
	}
}

// CutEdges returns a row for each edge between the sides, in the graph's order.
func (p Partition) CutEdges() iter.Seq[CutEdge] {
	return func(yield func(CutEdge) bool) {
		for v, in := range p.Side {
			if !in {
				continue
			}
			weights := p.Graph.Weights(v)
			for i, u := range p.Graph.Neighbors(v) {
				if p.Side[u] {
					continue
				}
				row := CutEdge{RunID: p.RunID, Dataset: p.Dataset, Source: p.Name(v), Target: p.Name(int(u)), Weight: 1}
				if weights != nil {
					row.Weight = p.unscale(weights[i])
				}
				if !yield(row) {
					return
				}
			}
		}
	}
}

func (p Partition) unscale(weight int64) float64 { return unscale(weight, p.Scale) }
