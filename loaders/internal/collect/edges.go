package collect

import (
	"iter"
	"slices"
)

// An EdgeList holds the edges as listed, in chunks so that growing never copies.
// A long list that is mostly repeats has those merged as it grows.
type EdgeList struct {
	ends    [][][2]int32
	weights [][]float64 // beside ends, in a weighted list
	Count   int         // as listed
	// KeepRepeats stops the merging, for a format that checks its edges afterwards.
	KeepRepeats bool

	merged, mergedLoops int     // listed, but no longer held
	times               []int32 // how often each of the first edges was listed, for means
	unequal             bool    // merged repeats had different weights
}

func (e *EdgeList) held() int { return e.Count - e.merged }

// Add lists an edge.
func (e *EdgeList) Add(u, v int32) {
	last := len(e.ends) - 1
	if last < 0 || len(e.ends[last]) == cap(e.ends[last]) {
		e.ends = append(e.ends, make([][2]int32, 0, min(max(e.held(), 256), 1<<19)))
		last++
	}
	e.ends[last] = append(e.ends[last], [2]int32{u, v})
	e.Count++
}

// Weigh gives the edge just added its weight.
func (e *EdgeList) Weigh(weight float64) {
	last := len(e.ends) - 1
	if len(e.weights) == last {
		e.weights = append(e.weights, make([]float64, 0, cap(e.ends[last])))
	}
	e.weights[last] = append(e.weights[last], weight)
}

// DropFirst takes back the first edge.
func (e *EdgeList) DropFirst() {
	e.ends[0] = e.ends[0][1:]
	if e.weights != nil {
		e.weights[0] = e.weights[0][1:]
	}
	if e.times != nil {
		e.times = e.times[1:]
	}
	e.Count--
}

// All yields each edge, to read or to change, and its weight.
func (e *EdgeList) All() iter.Seq2[*[2]int32, float64] {
	return func(yield func(*[2]int32, float64) bool) {
		for k, chunk := range e.ends {
			for i := range chunk {
				weight := 1.0
				if k < len(e.weights) {
					weight = e.weights[k][i]
				}
				if !yield(&chunk[i], weight) {
					return
				}
			}
		}
	}
}

// Spread yields about so many edges, from all over the list.
func (e *EdgeList) Spread(count int) iter.Seq[[2]int32] {
	return func(yield func([2]int32) bool) {
		for _, chunk := range e.ends {
			for i := 0; i < len(chunk); i += 1 + e.held()/count {
				if !yield(chunk[i]) {
					return
				}
			}
		}
	}
}

// AddEdge adds an edge. Unless weights are wanted, the text of its weight only
// serves to tell the user of them.
func (c *Collector) AddEdge(u, v int32, weight []byte, line int) error {
	if !c.Weighted() {
		c.NoteUnusedWeight("weight", weight, line)
		c.Edges.Add(u, v)
		return c.CheckSize()
	}
	w, err := c.Decimals.Weight(weight, line)
	switch {
	case err != nil:
		return err
	case w == 0:
		c.Tally.Note(ZeroWeight, line)
	default:
		c.Edges.Add(u, v)
		c.Edges.Weigh(w)
	}
	return c.CheckSize()
}

// Reorder keeps the given vertices, which include every edge's ends, in the
// given order. No name can be looked up afterwards.
func (c *Collector) Reorder(order []int32) {
	old := c.Vertices.Names
	if len(order) == len(old.Keys) && slices.IsSorted(order) {
		return
	}
	names, place := Names{text: old.text}, make([]int32, len(old.Keys))
	if old.labels != nil {
		names.labels = make([]int64, len(order))
	}
	for i, v := range order {
		place[v] = int32(i)
		names.Keys = append(names.Keys, old.Keys[v])
		if int(v) < len(old.labels) {
			names.labels[i] = old.labels[v]
		}
	}
	for e := range c.Edges.All() {
		*e = [2]int32{place[e[0]], place[e[1]]}
	}
	c.Vertices = Interner{Names: names}
}

// squeeze renumbers the vertices that have edges and returns their old numbers,
// so that the vertices a header merely claims cost no memory.
func (e *EdgeList) squeeze() []int32 {
	touched := make([]int32, 0, 2*e.held())
	for edge := range e.All() {
		touched = append(touched, edge[:]...)
	}
	slices.Sort(touched)
	touched = slices.Compact(touched)
	for edge := range e.All() {
		for i, v := range edge {
			place, _ := slices.BinarySearch(touched, v)
			edge[i] = int32(place)
		}
	}
	return touched
}

// HashArc hashes an arc. Sums of such hashes compare two sets of arcs without
// storing either.
func HashArc(u, v int32, weight uint64) uint64 {
	x := uint64(u)<<32 | uint64(uint32(v))
	for _, salt := range [...]uint64{1, weight} {
		x = (x + salt) * 0x9e3779b97f4a7c15
		x ^= x >> 32
	}
	return x
}

// Identify makes each vertex v the same as the vertex same[v], which is no later
// and stays itself. No name can be looked up afterwards.
func (c *Collector) Identify(same []int32) {
	for e := range c.Edges.All() {
		*e = [2]int32{same[e[0]], same[e[1]]}
	}
	var kept []int32
	for v, other := range same {
		if int32(v) == other {
			kept = append(kept, other)
		}
	}
	c.Reorder(kept)
}
