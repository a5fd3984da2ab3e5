package modules

import (
	"math/bits"
	"slices"
)

// lookupCost is about how many neighbours can be scanned in the time of one binary search.
const lookupCost = 16

// A vector describes a vertex's closed neighbourhood. It has an entry for each
// neighbour, the weight of the edge, and one for the vertex itself.
type vector struct{ own, squaredLength float64 }

func newVector(heaviest, squares int64) vector {
	own := float64(ownShare * float64(heaviest))
	return vector{own, float64(squares) + float64(own*own)}
}

func (n *Network) measureVectors() {
	n.vectors = make([]vector, len(n.keys))
	for v := range n.vectors {
		var heaviest, squares int64
		for arc := n.offsets[v]; arc < n.offsets[v+1]; arc++ {
			w := n.entry(arc)
			heaviest, squares = max(heaviest, w), squares+w*w
		}
		n.vectors[v] = newVector(heaviest, squares)
	}
}

func (n *Network) vector(v int32) vector {
	if n.weights == nil {
		return newVector(1, int64(n.degree(v)))
	}
	return n.vectors[v]
}

func (n *Network) entry(arc int) int64 { return (n.weight(arc)-1)>>n.shift + 1 }

// isDense reports whether v has a row of the adjacency matrix, which is so
// where that is no larger than its list.
func (n *Network) isDense(v int32) bool { return n.weights == nil && n.degree(v) > 64+len(n.keys)/32 }

func (n *Network) fillRows() {
	n.rows = map[int32][]uint64{}
	for v := range int32(len(n.keys)) {
		if n.isDense(v) {
			row := make([]uint64, len(n.keys)/64+1)
			for _, u := range n.neighbors(v) {
				row[u>>6] |= 1 << (u & 63)
			}
			n.rows[v] = row
		}
	}
}

// A weigher computes the strengths of the edges at one vertex at a time.
type weigher struct {
	*Network
	from     int32
	adjacent []uint64 // if unweighted: a bit at each neighbour of from, to fit the cache
	entries  []int32  // if weighted: the entries of from's vector
	fetched  int32    // keeps the compiler from dropping reads that only fill the cache
}

func (w *weigher) visit(v int32) {
	switch {
	case w.adjacent == nil && w.weights == nil:
		w.adjacent = make([]uint64, len(w.keys)/64+1)
	case w.entries == nil && w.weights != nil:
		w.entries = make([]int32, len(w.keys))
	case v == w.from:
		return
	}
	w.mark(0)
	w.from = v
	w.mark(1)
}

// mark writes from's vector so many times: 1 to set it, and 0 to clear it.
func (w *weigher) mark(times uint64) {
	for i, u := range w.neighbors(w.from) {
		if w.weights == nil {
			w.adjacent[u>>6] = times * (w.adjacent[u>>6] | 1<<(u&63))
		} else {
			w.entries[u] = int32(times) * int32(w.entry(w.offsets[w.from]+i))
		}
	}
}

// strength returns the strength of an arc of the visited vertex: its weight
// times the squared cosine of its ends' vectors. It is the same from either end.
func (w *weigher) strength(arc int) float32 {
	u := w.heads[arc]
	x, y := w.vector(w.from), w.vector(u)
	dot := float64(w.shared(u)) + float64(float64(w.entry(arc))*(x.own+y.own))
	return max(1, float32(w.unit*float64(w.weight(arc))*dot*dot/(x.squaredLength*y.squaredLength)))
}

// shared returns the common neighbours' part of the dot product with u's vector.
func (w *weigher) shared(u int32) (dot int64) {
	theirs := w.neighbors(u)
	switch {
	case len(theirs) > lookupCost*w.degree(w.from):
		for i, x := range w.neighbors(w.from) {
			if at, ok := slices.BinarySearch(theirs, x); ok {
				dot += w.entry(w.offsets[w.from]+i) * w.entry(w.offsets[u]+at)
			}
		}
	case w.isDense(u):
		for i, word := range w.rows[u] {
			dot += int64(bits.OnesCount64(word & w.adjacent[i]))
		}
	case w.weights == nil:
		adjacent := w.adjacent
		for _, x := range theirs {
			dot += int64(adjacent[x>>6] >> (x & 63) & 1)
		}
	default:
		entries, weights, shift := w.entries, w.weights[w.offsets[u]:][:len(theirs)], w.shift&63
		for i, x := range theirs {
			dot += int64(entries[x]) * ((weights[i]-1)>>shift + 1)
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
