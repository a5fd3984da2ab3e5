// Package modules finds small dense sets. It weighs each edge by how alike its
// ends are, grows a set from each seed while its regularised conductance falls,
// and keeps the best sets that do not overlap too much. The scheme of growing
// from seeds with a charge for each member is ClusterONE's (Nepusz, Yu and
// Paccanaro, 2012); Zhang and Rohe (2018) explain why regularising conductance
// stops thin dangling sets from winning.
//
// The answer depends on the vertices' names and never on their numbers. Every
// sum over edges is of integers, so its order does not matter, and a product of
// floats is converted with float64() before it is added, so that no processor
// fuses the two.
package modules

import (
	"cmp"
	"hash/fnv"
	"math/bits"
	"slices"
	"sync"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/random"
)

// Limits are the user's bounds on modules.
type Limits struct {
	MinSize, MaxSize int
	MaxOverlap       float64
}

// A Set is a module.
type Set struct {
	Members     []int32 // in rising order
	Score       float64
	Cut, Volume int64 // in the graph's own weights
}

// A Network is a graph with the strength of each edge: its weight times the
// squared similarity of its ends. Strengths are computed when first needed.
type Network struct {
	Limits
	graph   *graph.Graph
	offsets []int
	heads   []int32
	weights []int64 // nil if all are 1

	keys    []uint64           // a hash of each vertex's name
	vectors []vector           // nil if unweighted
	rows    map[int32][]uint64 // see isDense
	shift   int                // of weights, so that a dot product fits an int64
	unit    float64            // the strength of weight 1 at similarity 1
	charge  float64            // what each member adds to a set's cut
	arcs    []float32          // strengths; floats for their range, summed as integers
	volumes []int64            // the strength at each vertex; 0 until its arcs are known

	strongest sync.Map // of strongestArcs, by hub
	local     *grower  // of Around
}

// New prepares a search of a graph that has edges.
func New(g *graph.Graph, name func(int) string, limits Limits) *Network {
	n := &Network{Limits: limits, graph: g, keys: make([]uint64, g.Vertices()), volumes: make([]int64, g.Vertices())}
	n.MaxSize = min(n.MaxSize, g.Vertices())
	n.offsets, n.heads, n.weights = g.CSR()
	n.arcs = make([]float32, len(n.heads))
	n.unit = 0x1p56 / float64(g.Volume())
	n.charge = memberCharge * n.typicalWeight() * n.unit
	var most int64
	for v := range n.keys {
		hash := fnv.New64a()
		hash.Write([]byte(name(v)))
		n.keys[v] = random.New(hash.Sum64()).Uint64()
		most = max(most, g.Degree(v))
	}
	if g.Weighted() {
		n.shift = max(0, bits.Len64(uint64(most))-30)
		n.measureVectors()
	}
	n.fillRows()
	return n
}

// typicalWeight returns the median, over the vertices, of their edges' mean
// weight. A plain mean would let a few huge weights hide all other modules.
func (n *Network) typicalWeight() float64 {
	if n.weights == nil {
		return 1
	}
	means := make([]float64, 0, len(n.keys))
	for v := range n.keys {
		if edges := n.degree(int32(v)); edges > 0 {
			means = append(means, float64(n.graph.Degree(v))/float64(edges))
		}
	}
	slices.Sort(means)
	return means[len(means)/2]
}

func (n *Network) neighbors(v int32) []int32 { return n.heads[n.offsets[v]:n.offsets[v+1]] }

func (n *Network) degree(v int32) int { return n.offsets[v+1] - n.offsets[v] }

// arc returns the index of the arc from u to v, if there is one.
func (n *Network) arc(u, v int32) (int, bool) {
	at, ok := slices.BinarySearch(n.neighbors(u), v)
	return n.offsets[u] + at, ok
}

func (n *Network) weight(arc int) int64 {
	if n.weights == nil {
		return 1
	}
	return n.weights[arc]
}

// compare orders vertices in a way that their numbers do not affect.
func (n *Network) compare(u, v int32) int {
	return cmp.Or(cmp.Compare(n.keys[u], n.keys[v]), cmp.Compare(u, v))
}

// recount fills in a set's cut and volume.
func (n *Network) recount(s *Set) {
	var inside int64
	for i, v := range s.Members {
		s.Volume += n.graph.Degree(int(v))
		earlier := s.Members[:i]
		if n.degree(v) > len(earlier) {
			for _, u := range earlier {
				if arc, ok := n.arc(v, u); ok {
					inside += n.weight(arc)
				}
			}
			continue
		}
		for j, u := range n.neighbors(v) {
			if _, ok := slices.BinarySearch(earlier, u); ok {
				inside += n.weight(n.offsets[v] + j)
			}
		}
	}
	s.Cut = s.Volume - 2*inside
}
