package modules

import (
	"math"
	"slices"
)

// lookupCost is about how many neighbours can be scanned in the time of one binary search.
const lookupCost = 16

// A vector describes a vertex's closed neighbourhood: an entry for each
// neighbour, the weight of the edge, and one for itself, its heaviest edge.
type vector struct{ own, squares int64 }

func (n *Network) measureVectors() {
	n.vectors = make([]vector, len(n.keys))
	for v := range n.vectors {
		var x vector
		for arc := n.offsets[v]; arc < n.offsets[v+1]; arc++ {
			w := n.entry(arc)
			x = vector{max(x.own, w), x.squares + w*w}
		}
		n.vectors[v] = vector{x.own, x.squares + x.own*x.own}
	}
}

func (n *Network) vector(v int32) vector {
	if n.weights == nil {
		return vector{1, int64(n.degree(v)) + 1}
	}
	return n.vectors[v]
}

func (n *Network) entry(arc int) int64 {
	if n.weights == nil {
		return 1
	}
	return (n.weights[arc]-1)>>n.shift + 1
}

// A weigher computes the strengths of the edges at one vertex at a time.
type weigher struct {
	*Network
	from    int32
	entries []int32 // of from's vector, by neighbour
}

func newWeigher(n *Network) *weigher {
	return &weigher{Network: n, entries: make([]int32, len(n.keys))}
}

func (w *weigher) visit(v int32) {
	for _, u := range w.neighbors(w.from) {
		w.entries[u] = 0
	}
	w.from = v
	for i, u := range w.neighbors(v) {
		w.entries[u] = int32(w.entry(w.offsets[v] + i))
	}
}

// strength returns the strength of an arc of the visited vertex: its weight
// times the cube of the cosine of its ends' vectors.
func (w *weigher) strength(arc int) float32 {
	u := w.heads[arc]
	x, y := w.vector(w.from), w.vector(u)
	dot := w.shared(u) + w.entry(arc)*(x.own+y.own)
	cosine := float64(dot) / math.Sqrt(float64(x.squares)*float64(y.squares))
	weight := w.unit
	if w.weights != nil {
		weight *= float64(w.weights[arc])
	}
	return max(1, float32(weight*cosine*cosine*cosine))
}

// shared returns the common neighbours' part of the dot product with u's vector.
func (w *weigher) shared(u int32) (dot int64) {
	theirs := w.neighbors(u)
	switch {
	case len(theirs) > lookupCost*w.degree(w.from):
		for _, x := range w.neighbors(w.from) {
			if at, ok := slices.BinarySearch(theirs, x); ok {
				dot += int64(w.entries[x]) * w.entry(w.offsets[u]+at)
			}
		}
	case w.weights == nil:
		for _, x := range theirs {
			dot += int64(w.entries[x])
		}
	default:
		for i, x := range theirs {
			dot += int64(w.entries[x]) * w.entry(w.offsets[u]+i)
		}
	}
	return dot
}

// volume returns the strength at v, and makes sure that its arcs are known.
func (w *weigher) volume(v int32) int64 {
	if w.volumes[v] == 0 && w.degree(v) > 0 {
		w.visit(v)
		for arc := w.offsets[v]; arc < w.offsets[v+1]; arc++ {
			w.arcs[arc] = w.strength(arc)
			w.volumes[v] += int64(w.arcs[arc])
		}
	}
	return w.volumes[v]
}
