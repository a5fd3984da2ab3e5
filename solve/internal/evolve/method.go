package evolve

import (
	"example.com/pipeline/solve/internal/multilevel"
	"example.com/pipeline/solve/internal/partition"
)

// LargeGraph is the number of arcs past which coarsening afresh for each cut would
// take most of the time.
const LargeGraph = 1 << 19

// A method is how an epoch makes and improves its cuts.
type method struct {
	cutter *multilevel.Cutter
	// mesh is nil unless cuts are improved by corridors alone.
	mesh *mesh
	// largeNetwork ties the length of an annealing to the boundary, not the graph.
	largeNetwork bool
}

// firstMethod gives the first cut of a graph with shared levels nothing but FM, so
// that it comes soon.
func (s *Search) firstMethod() method {
	m := method{cutter: multilevel.Over(s.h, s.worker, s.rng, s.refiner)}
	if len(s.h.Graphs) > 1 {
		m.cutter.Improve = func(*partition.Partition, partition.MinVolume) {}
	}
	return m
}

// chooseMethod looks at the first cut. A graph that is not large can afford levels
// of its own for each cut, which are more varied than shared ones. It has those in
// every second epoch if it is a mesh, and otherwise in all.
func (s *Search) chooseMethod(first *partition.Partition) {
	if len(s.h.Graphs) == 1 {
		return
	}
	if len(s.g.Heads) <= LargeGraph {
		s.alternative = method{cutter: multilevel.New(s.g, s.worker, s.rng, s.refiner)}
	}
	switch {
	case !s.h.SmallWorld && thinBoundary*len(first.Boundary) < len(first.Side):
		s.mesh = newMesh(s)
		s.cutter.Improve = s.mesh.improveLevel
	case s.alternative.cutter != nil:
		s.method, s.alternative = s.alternative, method{}
	default:
		s.largeNetwork, s.cutter.Improve = true, s.annealLevel
	}
}

// exploring is true for the first few cuts of a large network. They differ by far
// more than polishing would gain, so the next one should come soon.
func (s *Search) exploring() bool { return s.largeNetwork && s.born <= firstSize }
