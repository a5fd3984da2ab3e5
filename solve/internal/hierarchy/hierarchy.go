// Package hierarchy coarsens a large graph once, on all of a run's threads. Every
// later multilevel cycle starts from these levels, so it need not pass over all
// the edges again. The levels depend on the seed, but not on the threads.
package hierarchy

import (
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/random"
)

// These were tuned on the large graphs of docs/benchmarks.md.
const (
	// A level of so few vertices is cheap to coarsen afresh in each cycle.
	fewVertices = 1 << 14
	// Label propagation settles on a mesh in fewer rounds than on a small world.
	meshRounds, smallWorldRounds = 3, 6
	// A clustering that holds less of the edge weight inside its clusters has
	// found no structure, and its contraction would be nearly as large as the graph.
	leastInside = 0.25
)

// A Hierarchy is a graph and its contractions. Nothing writes to it once it is built.
type Hierarchy struct {
	// Graphs[0] is the input, perhaps renumbered; each next one is coarser.
	Graphs []*level.Graph
	// Clusters[i] gives each vertex of Graphs[i] its vertex in Graphs[i+1].
	Clusters [][]int32
	// Original gives each vertex of Graphs[0] its number in the input. It is nil
	// if the numbers are the same.
	Original []int32
	// SmallWorld is the finding of IsSmallWorld.
	SmallWorld bool
}

// Flat returns the hierarchy that holds g alone.
func Flat(g *level.Graph) *Hierarchy { return &Hierarchy{Graphs: []*level.Graph{g}} }

// Build coarsens g. If the run ends first, it returns the levels made so far.
func Build(g *level.Graph, smallWorld bool, w *budget.Worker, rng *random.Source) *Hierarchy {
	h := &Hierarchy{Graphs: []*level.Graph{g}, SmallWorld: smallWorld}
	h.coarsen(!hasLocality(g, rng), w, rng)
	return h
}

// Anew returns other contractions of the same finest graph, or h if none could be made.
func (h *Hierarchy) Anew(w *budget.Worker, rng *random.Source) *Hierarchy {
	other := &Hierarchy{Graphs: []*level.Graph{h.Graphs[0]}, Original: h.Original, SmallWorld: h.SmallWorld}
	if other.coarsen(false, w, rng); len(other.Graphs) == 1 {
		return h
	}
	return other
}

// coarsen adds the levels. If scattered, it renumbers the finest by the first clusters.
func (h *Hierarchy) coarsen(scattered bool, w *budget.Worker, rng *random.Source) {
	g, rounds := h.Graphs[0], meshRounds
	if h.SmallWorld {
		rounds = smallWorldRounds
	}
	for g.Vertices() > fewVertices {
		label, inside := propagate(g, rounds, w, rng)
		if inside < leastInside {
			break
		}
		c := group(label)
		if 3*c.count() > 2*g.Vertices() {
			break
		}
		if len(h.Graphs) == 1 && scattered {
			original := c.members
			if g = renumber(g, original, w); g == nil {
				break
			}
			h.Graphs[0], h.Original = g, original
			c.renumbered()
		}
		if g = contract(g, c, w); g == nil {
			break
		}
		h.Graphs, h.Clusters = append(h.Graphs, g), append(h.Clusters, c.of)
	}
}

// ToInput returns a partition of Graphs[0] in the input's numbers. The result may
// be side itself, or else reuses buffer.
func (h *Hierarchy) ToInput(side []bool, buffer *[]bool) []bool {
	if h.Original == nil {
		return side
	}
	*buffer = level.Resize(*buffer, len(side))
	for v, original := range h.Original {
		(*buffer)[original] = side[v]
	}
	return *buffer
}

// FromInput is the reverse of ToInput.
func (h *Hierarchy) FromInput(side []bool, buffer *[]bool) []bool {
	if h.Original == nil {
		return side
	}
	*buffer = level.Resize(*buffer, len(side))
	for v, original := range h.Original {
		(*buffer)[v] = side[original]
	}
	return *buffer
}

// span returns the i-th run of the given size among the numbers below n.
func span(i, size, n int) (from, to int32) { return int32(i * size), int32(min((i+1)*size, n)) }

// spans counts those runs.
func spans(size, n int) int { return (n + size - 1) / size }
