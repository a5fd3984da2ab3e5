package certificate

import (
	"math"
	"math/bits"
	"slices"
)

// route sends unit times each vertex's volume to the root, over edges that lead
// nearer, and returns what each edge carries. Every vertex but the root sends at
// least that much more than it receives: it sends after all farther vertices have,
// and the edge on its shortest path has a positive portion. Rounding adds at most 1
// for each edge to the 2^61 that is sent in all.
func (n *network) route(root int32, unit int64, lengths []int32, q *queue) []int64 {
	distance, order := n.search(root, lengths, q)
	routed, received := make([]int64, len(n.edges)), make([]int64, len(n.arcs))
	var portions []int64
	for _, v := range slices.Backward(order[1:]) {
		var sum int64
		portions = portions[:0]
		for _, a := range n.arcs[v] {
			var portion int64
			if drop := distance[v] - distance[a.head]; drop > 0 {
				directness := 64 * drop / int64(lengths[a.edge()]) // at most 64, so the sum is below 2^62
				portion = directness * directness * n.edges[a.edge()].weight
			}
			portions, sum = append(portions, portion), sum+portion
		}
		for i, a := range n.arcs[v] {
			if portions[i] > 0 {
				routed[a.edge()] = mulDivUp(unit*n.volumes[v]+received[v], portions[i], sum)
				received[a.head] += routed[a.edge()]
			}
		}
	}
	return routed
}

// search returns the distances from the root, and the vertices in that order (Dijkstra, 1959).
func (n *network) search(root int32, lengths []int32, q *queue) (distance []int64, order []int32) {
	distance, order = slices.Repeat([]int64{math.MaxInt64}, len(n.arcs)), make([]int32, 0, len(n.arcs))
	distance[root], q.least = 0, 0
	for q.push(entry{0, root}); q.size > 0; {
		next := q.pop()
		if next.key > distance[next.vertex] {
			continue
		}
		order = append(order, next.vertex)
		for _, a := range n.arcs[next.vertex] {
			if d := next.key + int64(lengths[a.edge()]); d < distance[a.head] {
				distance[a.head] = d
				q.push(entry{d, a.head})
			}
		}
	}
	return distance, order
}

// A queue is a radix heap (Ahuja, Mehlhorn, Orlin and Tarjan, 1990): an entry's
// bucket is the highest bit in which its key differs from the last one popped.
type queue struct {
	buckets [64][]entry
	least   int64
	size    int
}

type entry struct {
	key    int64
	vertex int32
}

func (q *queue) push(e entry) {
	b := bits.Len64(uint64(e.key ^ q.least))
	q.buckets[b], q.size = append(q.buckets[b], e), q.size+1
}

func (q *queue) pop() entry {
	if b := slices.IndexFunc(q.buckets[:], func(b []entry) bool { return len(b) > 0 }); b > 0 {
		entries := q.buckets[b]
		q.buckets[b], q.size, q.least = entries[:0], q.size-len(entries), math.MaxInt64
		for _, e := range entries {
			q.least = min(q.least, e.key)
		}
		for _, e := range entries {
			q.push(e)
		}
	}
	last := len(q.buckets[0]) - 1
	e := q.buckets[0][last]
	q.buckets[0], q.size = q.buckets[0][:last], q.size-1
	return e
}
