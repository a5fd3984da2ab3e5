// Package whisker finds the small sets that hang from a network by a few edges,
// which on most social and protein networks are the best cuts (Leskovec, Lang,
// Dasgupta and Mahoney, 2009).
package whisker

import (
	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/heap"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/mqi"
)

// A Finder holds the memory that the search reuses.
type Finder struct {
	worker   *budget.Worker
	improver *mqi.Improver
	frontier heap.Heap
	pull     []int64 // the weight of each vertex's edges into the core
	outside  []bool
}

// New returns a finder for one thread.
func New(w *budget.Worker, improver *mqi.Improver) *Finder {
	return &Finder{worker: w, improver: improver}
}

// Find returns the best subset of the periphery round root, with a zero score
// if that is no better than bound. The next call reuses Side.
func (f *Finder) Find(g *level.Graph, root int32, bound graph.Score) budget.Cut {
	side := f.Periphery(g, root)
	if side == nil {
		return budget.Cut{}
	}
	return budget.Cut{Side: side, Score: f.improver.BestSubset(g, side, bound)}
}

// Periphery grows a core from root until it holds half the volume, always adding
// the vertex most tied to it, so that whiskers stay outside. It returns the rest,
// or nil if the run ended first. The next call reuses the slice.
func (f *Finder) Periphery(g *level.Graph, root int32) []bool {
	n := g.Vertices()
	f.pull, f.outside = level.Filled(f.pull, n, 0), level.Filled(f.outside, n, true)
	f.frontier.Reset(n)
	f.frontier.Set(root, 0)
	for volume := int64(0); 2*volume < g.Total; {
		v := f.frontier.Pop()
		neighbors, weights := g.Arcs(v)
		if !f.worker.Spend(4*len(neighbors) + 32) {
			return nil
		}
		f.outside[v] = false
		volume += g.Volumes[v]
		for i, u := range neighbors {
			if f.outside[u] {
				f.pull[u] += weights.At(i)
				f.frontier.Set(u, float64(f.pull[u]))
			}
		}
	}
	return f.outside
}
