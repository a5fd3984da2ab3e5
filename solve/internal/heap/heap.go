// Package heap is a priority queue of vertices whose keys can change.
package heap

import "example.com/pipeline/solve/internal/level"

// A Heap yields the highest key first and, of equal keys, the one set last,
// which makes a local search finish one cluster before it starts another.
type Heap struct {
	entries []entry
	place   []int32 // in entries, or -1
	clock   uint32
}

type entry struct {
	key    float64
	stamp  uint32
	vertex int32
}

func (a entry) before(b entry) bool { return a.key > b.key || a.key == b.key && a.stamp > b.stamp }

// Reset empties the heap and makes room for the vertices below n.
func (h *Heap) Reset(n int) {
	for _, e := range h.entries {
		h.place[e.vertex] = -1
	}
	h.entries, h.clock = h.entries[:0], 0
	if len(h.place) < n {
		h.place = level.Filled(h.place, n, -1)
	}
}

// Empty reports whether no vertex is left.
func (h *Heap) Empty() bool { return len(h.entries) == 0 }

// Top returns the first vertex.
func (h *Heap) Top() int32 { return h.entries[0].vertex }

// Set adds v, or changes its key.
func (h *Heap) Set(v int32, key float64) {
	h.clock++
	e, at := entry{key, h.clock, v}, int(h.place[v])
	switch {
	case at < 0:
		h.entries = append(h.entries, e)
		h.up(len(h.entries)-1, e)
	case key >= h.entries[at].key:
		h.up(at, e)
	default:
		h.down(at, e)
	}
}

// Pop removes and returns the first vertex.
func (h *Heap) Pop() int32 {
	top, last := h.entries[0].vertex, h.entries[len(h.entries)-1]
	h.entries, h.place[top] = h.entries[:len(h.entries)-1], -1
	if !h.Empty() {
		h.down(0, last)
	}
	return top
}

func (h *Heap) up(at int, e entry) {
	for at > 0 && e.before(h.entries[(at-1)/2]) {
		h.put(at, h.entries[(at-1)/2])
		at = (at - 1) / 2
	}
	h.put(at, e)
}

func (h *Heap) down(at int, e entry) {
	for child := 2*at + 1; child < len(h.entries); child = 2*at + 1 {
		if child+1 < len(h.entries) && h.entries[child+1].before(h.entries[child]) {
			child++
		}
		if !h.entries[child].before(e) {
			break
		}
		h.put(at, h.entries[child])
		at = child
	}
	h.put(at, e)
}

func (h *Heap) put(at int, e entry) { h.entries[at], h.place[e.vertex] = e, int32(at) }
