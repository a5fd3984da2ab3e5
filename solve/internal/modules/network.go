// Package modules finds small dense sets: local minima of a regularised
// conductance, on a graph whose edges are weighed by how alike their ends are.
//
// The answer depends on the vertices' names and never on their numbers. Every
// sum is of integers, so its order does not matter, and no product of floats
// is added to anything, so no processor can fuse the two.
package modules

import (
	"cmp"
	"hash/fnv"
	"io"
	"math/bits"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/random"
)

// Limits are the user's bounds on modules.
type Limits struct {
	MinSize, MaxSize int
	MaxOverlap       float64
}

// A Set is a module: its members in rising order, and its score.
type Set struct {
	Members []int32
	Score   float64
}

// A Network is a graph with the strength of each edge: its weight, times a
// power of the similarity of its ends. Strengths are computed when first needed.
type Network struct {
	Limits
	offsets []int
	heads   []int32
	weights []int64 // nil if all are 1

	keys    []uint64  // a hash of each vertex's name
	vectors []vector  // nil if unweighted
	shift   int       // of weights, so that a dot product fits an int64
	unit    float64   // the strength of weight 1 between twins
	arcs    []float32 // strengths; a float for its range, and summed as an integer
	volumes []int64   // the strength at each vertex; 0 until its arcs are known
	charge  int64     // what each member adds to a set's cut and volume

	local *grower // of Around
}

// New prepares a search of a graph that has edges.
func New(g *graph.Graph, name func(int) string, limits Limits) *Network {
	n := &Network{Limits: limits, keys: make([]uint64, g.Vertices()), volumes: make([]int64, g.Vertices())}
	n.MaxSize = min(n.MaxSize, g.Vertices())
	n.offsets, n.heads, n.weights = g.CSR()
	n.arcs = make([]float32, len(n.heads))
	n.unit = 0x1p56 / float64(g.Volume())
	var most int64
	hash := fnv.New64a()
	for v := range n.keys {
		hash.Reset()
		_, _ = io.WriteString(hash, name(v)) // a hash accepts every write
		n.keys[v] = random.New(hash.Sum64()).Uint64()
		most = max(most, g.Degree(v))
	}
	if g.Weighted() {
		n.shift = max(0, bits.Len64(uint64(most))-30)
		n.measureVectors()
	}
	return n
}

func (n *Network) neighbors(v int32) []int32 { return n.heads[n.offsets[v]:n.offsets[v+1]] }

func (n *Network) degree(v int32) int { return n.offsets[v+1] - n.offsets[v] }

// compare orders vertices in a way that their numbers do not affect.
func (n *Network) compare(u, v int32) int {
	return cmp.Or(cmp.Compare(n.keys[u], n.keys[v]), cmp.Compare(u, v))
}
