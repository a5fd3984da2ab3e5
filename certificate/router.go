package certificate

import (
	"math"
	"math/bits"
	"slices"
)

// A router sends every vertex's volume to a root, over edges that lead nearer.
type router struct {
	*network
	lengths                  []int32
	routed                   []int64 // over each edge
	distance, held, portions []int64
	order                    []int32
	queue                    queue
}

func newRouter(n *network) *router {
	edges, vertices := len(n.edges), len(n.arcs)
	return &router{
		network: n, lengths: make([]int32, edges), routed: make([]int64, edges),
		distance: make([]int64, vertices), held: make([]int64, vertices),
	}
}

// route returns what each edge carries. Every vertex but the root sends at least
// its own volume more than it receives: it sends last what it has received from
// farther vertices, and the edge on its shortest path has a positive portion.
// Rounding adds at most 1 for each edge to the 2^61 that is sent in all.
func (r *router) route(root int32, unit int64) []int64 {
	for v, volume := range r.volumes {
		r.distance[v], r.held[v] = math.MaxInt64, unit*volume
	}
	r.search(root)
	clear(r.routed)
	for _, v := range slices.Backward(r.order[1:]) {
		var sum int64
		r.portions = r.portions[:0]
		for _, a := range r.arcs[v] {
			var portion int64
			if drop := r.distance[v] - r.distance[a.head]; drop > 0 {
				directness := 64 * drop / int64(r.lengths[a.edge])
				portion = directness * directness * r.edges[a.edge].weight
			}
			r.portions, sum = append(r.portions, portion), sum+portion
		}
		for i, a := range r.arcs[v] {
			if r.portions[i] > 0 {
				r.routed[a.edge] = mulDivUp(r.held[v], r.portions[i], sum)
				r.held[a.head] += r.routed[a.edge]
			}
		}
	}
	return r.routed
}

// search lists the vertices by distance from the root (Dijkstra, 1959).
func (r *router) search(root int32) {
	r.order, r.distance[root], r.queue.least = r.order[:0], 0, 0
	for r.queue.push(entry{0, root}); r.queue.size > 0; {
		next := r.queue.pop()
		if next.key > r.distance[next.vertex] {
			continue
		}
		r.order = append(r.order, next.vertex)
		for _, a := range r.arcs[next.vertex] {
			if d := next.key + int64(r.lengths[a.edge]); d < r.distance[a.head] {
				r.distance[a.head] = d
				r.queue.push(entry{d, a.head})
			}
		}
	}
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
