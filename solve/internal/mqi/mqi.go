// Package mqi improves cuts by minimum cuts: within one side (MQI), or in a
// region that spans both.
package mqi

import (
	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/exact"
	"example.com/pipeline/solve/internal/flow"
	"example.com/pipeline/solve/internal/heap"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/random"
	"example.com/pipeline/solve/internal/refine"
)

// An Improver holds the memory that flows reuse.
type Improver struct {
	worker  *budget.Worker
	rng     *random.Source
	refiner *refine.Refiner
	network flow.Network
	anchors heap.Heap
	region  []int32
	moved   []int32
	free    []freeVertex
	marked  []bool // all false between calls
}

// New returns an improver for one thread.
func New(w *budget.Worker, rng *random.Source) *Improver {
	return &Improver{worker: w, rng: rng, refiner: refine.New(w, rng)}
}

// maxScale returns the largest factor on the weights of g that leaves every sum
// of capacities and supplies well within an int64.
func maxScale(g *level.Graph) int64 { return 1 << 60 / g.Total }

// BestSubset is MQI (Lang and Rao, 2004). It finds the subset of set with the
// least cut/volume, provided that this is below bound, and shrinks set to it.
// The score's Volume is the subset's own, even if that is over half the graph's.
// If there is no such subset, the score is zero and set is left as it was.
//
// The answer is exact unless the volume of g is over 2^30. Then supplies may be
// rounded, and a subset that is better by a hair may be missed.
func (m *Improver) BestSubset(g *level.Graph, set []bool, bound graph.Score) graph.Score {
	m.region = m.region[:0]
	for v, in := range set {
		if in {
			m.region = append(m.region, int32(v))
		}
	}
	var best graph.Score
	for m.worker.Spend(len(set)/8) && m.shrink(g, bound) {
		score, ok := m.score(g)
		if !ok || !score.Less(bound) {
			break
		}
		best, bound = score, score
		clear(set)
		for _, v := range m.region {
			set[v] = true
		}
	}
	return best
}

// shrink replaces the region by its largest subset of least cut - ratio*volume.
// As the ratio falls, these subsets are nested. It is false if that least is 0.
func (m *Improver) shrink(g *level.Graph, ratio graph.Score) bool {
	n, scale := &m.network, min(ratio.Volume, maxScale(g))
	if !n.Build(g, m.region, m.worker,
		func(_ int, weight int64) int64 { return scale * weight },
		func(i int, _ int32, weight int64) { n.Excess[i] -= scale * weight }) {
		return false
	}
	for i, v := range m.region {
		n.Excess[i] += exact.Floor(ratio.Cut, scale*g.Volumes[v], ratio.Volume)
	}
	if !n.Solve(0, m.worker) || n.TotalExcess() == 0 {
		return false
	}
	kept := m.region[:0]
	for i, v := range m.region {
		if n.SourceSide(i) {
			kept = append(kept, v)
		}
	}
	m.region = kept
	return true
}

// score counts the region's cut and volume. It is false if the run ended first.
func (m *Improver) score(g *level.Graph) (s graph.Score, ok bool) {
	m.mark(g)
	defer m.unmark()
	for _, v := range m.region {
		neighbors, weights := g.Arcs(v)
		if !m.worker.Spend(len(neighbors)) {
			return s, false
		}
		s.Volume += g.Volumes[v]
		for i, u := range neighbors {
			if !m.marked[u] {
				s.Cut += weights.At(i)
			}
		}
	}
	return s, true
}

func (m *Improver) mark(g *level.Graph) {
	if len(m.marked) < g.Vertices() {
		m.marked = level.Filled(m.marked, g.Vertices(), false)
	}
	for _, v := range m.region {
		m.marked[v] = true
	}
}

func (m *Improver) unmark() {
	for _, v := range m.region {
		m.marked[v] = false
	}
}
