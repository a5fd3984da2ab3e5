package evolve

import (
	"example.com/pipeline/solve/internal/hierarchy"
	"example.com/pipeline/solve/internal/multilevel"
	"example.com/pipeline/solve/internal/partition"
)

// LargeGraph is the number of arcs past which coarsening afresh for each cut would
// take most of the time.
const LargeGraph = 1 << 19

// On a mesh, under a thinBoundary-th of the vertices touch a good cut.
const thinBoundary = 6

// A method is how an epoch makes and improves its cuts.
type method int

const (
	// ownLevels coarsens afresh for each cut, which makes the most varied ones.
	ownLevels method = iota
	// largeNetwork starts from shared levels, and anneals along the boundary on each.
	largeNetwork
	// thinCuts starts from shared levels, and leaves the rest to a mesh.
	thinCuts
)

// newCutter gives the first cut of a graph with shared levels nothing but FM, so
// that it comes soon.
func (s *Search) newCutter() *multilevel.Cutter {
	c := multilevel.New(s.g, s.worker, s.rng, s.refiner)
	if len(s.h.Graphs) > 1 {
		c.Use(s.h, func(*partition.Partition, partition.MinVolume) {})
	}
	return c
}

// chooseMethods looks at the first cut, and sets the rota of the epochs.
func (s *Search) chooseMethods(first *partition.Partition) {
	general := largeNetwork
	if len(s.g.Heads) <= LargeGraph {
		general = ownLevels
	}
	switch {
	case len(s.h.Graphs) == 1:
		return
	case thinBoundary*len(first.Boundary) >= len(first.Side):
		s.methods = []method{general}
	case general == ownLevels || s.h.SmallWorld:
		s.methods = []method{thinCuts, general}
	default:
		s.methods = []method{thinCuts}
	}
	s.use(s.methods[0])
}

// nextMethod begins a later epoch. Any clusters hide some good cuts, so the shared
// levels are made anew.
func (s *Search) nextMethod() {
	m := s.methods[s.epoch%len(s.methods)]
	if m != ownLevels {
		s.h = s.h.Anew(s.worker, s.rng)
	}
	s.use(m)
}

func (s *Search) use(m method) {
	s.method, s.mesh = m, nil
	switch m {
	case ownLevels:
		s.cutter.Use(hierarchy.Flat(s.g), s.cutter.Anneal)
	case largeNetwork:
		s.cutter.Use(s.h, s.annealLevel)
	case thinCuts:
		s.mesh = newMesh(s)
		s.cutter.Use(s.h, s.mesh.improveLevel)
	}
}

// exploring is true for the first few cuts of a large network. They differ by far
// more than polishing would gain, so the next one should come soon.
func (s *Search) exploring() bool { return s.method == largeNetwork && s.born <= firstSize }
