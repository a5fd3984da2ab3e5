// Package profile finds a connected set of low conductance in each doubling of
// size: the network community profile (Leskovec, Lang, Dasgupta and Mahoney,
// 2009). Several methods propose sets, and annealing improves the promising
// ones within their range of sizes.
//
// Products of floats are converted with float64() before they are added, which
// forbids fused operations, so that every processor makes the same choices.
package profile

import (
	"math/bits"
	"slices"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/coarsen"
	"example.com/pipeline/solve/internal/heap"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/mqi"
	"example.com/pipeline/solve/internal/multilevel"
	"example.com/pipeline/solve/internal/partition"
	"example.com/pipeline/solve/internal/random"
	"example.com/pipeline/solve/internal/refine"
)

// A Point is a connected set of at most half of the graph's volume.
type Point struct {
	Members []int32 // never written once the point is made
	Score   graph.Score
}

// Points holds the best point of each range of sizes: 2^i to 2^(i+1)-1 at index
// i. A range without one has the zero Point, and so has that of single vertices.
type Points [32]Point

func rangeOf(size int) int { return bits.Len(uint(size)) - 1 }

// Merge takes from q the points that are better.
func (p *Points) Merge(q *Points) {
	for i := range p {
		if q[i].Score.Less(p[i].Score) {
			p[i] = q[i]
		}
	}
}

// A search is one thread's part.
type search struct {
	g    *level.Graph
	w    *budget.Worker
	rng  *random.Source
	best Points
	// fresh holds the best sets proposed since each range was last annealed.
	fresh Points

	order    []int32
	frontier heap.Heap
	sweeper  sweeper
	pageRank pageRank
	annealer annealer
	improver *mqi.Improver
	cutter   *multilevel.Cutter
}

func newSearch(g *level.Graph, w *budget.Worker, seed uint64) *search {
	s := &search{g: g, w: w, rng: random.New(seed)}
	s.improver = mqi.New(w, s.rng)
	s.cutter = multilevel.New(g, w, s.rng, refine.New(w, s.rng))
	return s
}

// First returns the points of a cut's pieces, and of a set grown from a vertex.
// It takes a few passes over the graph, whatever the budget, so that even the
// shortest search has a point at nearly every size.
func First(g *level.Graph, side []bool) Points {
	s := newSearch(g, budget.Unlimited(), 0)
	s.sweepSides(side)
	s.sweep(s.grown([]int32{int32(slices.Index(g.Volumes, slices.Min(g.Volumes)))}, g.Total/2, s.lightness))
	return s.best
}

// Search improves on some points until the worker stops.
func Search(g *level.Graph, start Points, w *budget.Worker, seed uint64) Points {
	s := newSearch(g, w, seed)
	s.best = start
	methods := []func(){s.peel, s.diffuse, s.annealFresh, s.extend, s.bisect, s.annealBest}
	for spent := make([]int64, len(methods)); !w.Stopped(); {
		evenly(spent, w, func(i int) { methods[i]() })
	}
	return s.best
}

// evenly does the one of several things on which the least work has been spent.
func evenly(spent []int64, w *budget.Worker, do func(i int)) {
	i, before := slices.Index(spent, slices.Min(spent)), w.Steps()
	do(i)
	w.Spend(64)
	spent[i] += w.Steps() - before
}

// ranges returns the number of ranges that the graph has room for.
func (s *search) ranges() int { return rangeOf(s.g.Vertices()) + 1 }

func (s *search) anyVertex() int32 { return int32(s.rng.Below(s.g.Vertices())) }

// peel grows a core over the whole graph, and sweeps from the outside in. That
// meets the whiskers, and whatever else is loosely held.
func (s *search) peel() {
	rule := s.shareInside
	if s.rng.OneIn(8) {
		rule = s.lightness
	}
	order := s.grown([]int32{s.anyVertex()}, s.g.Total, rule)
	s.sweep(order)
	slices.Reverse(order)
	s.sweep(order)
}

// extend grows a best set to a few times its volume, and then takes the best
// subset of that (MQI).
func (s *search) extend() {
	p := s.best[s.rng.Below(s.ranges())]
	if p.Members == nil {
		return
	}
	order := s.grown(p.Members, min(p.Score.Volume*int64(2+s.rng.Below(4)), s.g.Total/2), s.shareInside)
	s.sweep(order)
	side := make([]bool, s.g.Vertices())
	for _, v := range order {
		side[v] = true
	}
	s.improver.BestSubset(s.g, side, graph.Score{Cut: 1, Volume: 1})
	s.sweep(slices.DeleteFunc(order, func(v int32) bool { return !side[v] }))
}

// bisect proposes the pieces of a multilevel cut with a random least volume.
func (s *search) bisect() {
	least := partition.MinVolume(max(1, s.g.Total*2/5>>s.rng.Below(6)))
	styles := []coarsen.Style{coarsen.Match, coarsen.Agglomerate, coarsen.Propagate}
	if p := s.cutter.Cut(styles[s.rng.Below(len(styles))], least); p != nil {
		s.sweepSides(p.Side)
	}
}

func (s *search) sweepSides(side []bool) {
	for _, wanted := range []bool{true, false} {
		s.order = s.order[:0]
		for v, in := range side {
			if in == wanted {
				s.order = append(s.order, int32(v))
			}
		}
		s.sweep(s.order)
	}
}

func (s *search) shareInside(v int32) float64 {
	return float64(s.annealer.ties[v]) / float64(s.g.Volumes[v])
}

// lightness packs many vertices into a volume, to reach the largest sizes.
func (s *search) lightness(v int32) float64 { return -float64(s.g.Volumes[v]) }

// grown lists a set, and then the vertices that join it until it has a volume.
// The next to join is the neighbour that the rule rates highest. The next call
// reuses the list.
func (s *search) grown(start []int32, volume int64, rule func(int32) float64) []int32 {
	a := &s.annealer
	a.reset(s.g)
	s.frontier.Reset(s.g.Vertices())
	s.order = s.order[:0]
	for a.volume < volume {
		var v int32
		if len(s.order) < len(start) {
			v = start[len(s.order)]
		} else if v = s.frontier.Pop(); a.rank[v] > 0 {
			continue // one of the start
		}
		s.order = append(s.order, v)
		if !s.w.Spend(4*a.add(v) + 16) {
			break
		}
		neighbors, _ := s.g.Arcs(v)
		for _, u := range neighbors {
			if a.rank[u] == 0 {
				s.frontier.Set(u, rule(u))
			}
		}
	}
	return s.order
}
