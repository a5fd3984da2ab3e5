package proof

import (
	"math"
	"math/bits"
	"slices"

	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/exact"
	"example.com/pipeline/solve/internal/level"
)

// A router sends every vertex's volume to a root. A checker repeats its work, so
// it must follow docs/certificates.md to the last digit.
type router struct {
	edgeList
	unit   int64   // amounts are in units of 1/unit of a volume
	length []int32 // of each edge
	routed []int64 // what each edge carries

	distance []int64
	held     []int64
	order    []int32 // by distance
	buckets  [64][]tentative
	portions []portion
}

type tentative struct {
	distance int64
	vertex   int32
}

type portion struct {
	size       int64
	head, edge int32
}

func newRouter(l edgeList) *router {
	n, m := l.graph.Vertices(), len(l.edge)/2
	return &router{
		edgeList: l, unit: 1 << 61 / l.graph.Total, length: level.Make[int32](m), routed: level.Make[int64](m),
		distance: level.Make[int64](n), held: level.Make[int64](n), order: make([]int32, 0, n),
	}
}

// route fills routed. From the farthest vertex inward, each passes on all that
// it holds. It is false if the run ended first.
func (r *router) route(root int32, w *budget.Worker) bool {
	for v, volume := range r.graph.Volumes {
		r.distance[v], r.held[v] = math.MaxInt64, volume*r.unit
	}
	if !r.search(root, w) {
		return false
	}
	clear(r.routed)
	for _, v := range slices.Backward(r.order[1:]) {
		if !w.Spend(r.pass(v) + 4) {
			return false
		}
	}
	return true
}

// search is Dijkstra's algorithm with a radix heap (Ahuja, Mehlhorn, Orlin and
// Tarjan, 1990): a vertex waits in the bucket of the highest bit in which its
// distance differs from the last one settled.
func (r *router) search(root int32, w *budget.Worker) bool {
	distance, length, buckets := r.distance, r.length, &r.buckets
	for b := range buckets {
		buckets[b] = buckets[b][:0]
	}
	r.order, distance[root], buckets[0] = r.order[:0], 0, append(buckets[0], tentative{0, root})
	var settled int64
	used := uint64(1) // a bit for each bucket that is not empty
	wait := func(t tentative) {
		b := bits.Len64(uint64(t.distance^settled)) & 63
		buckets[b], used = append(buckets[b], t), used|1<<b
	}
	for used != 0 {
		b := bits.TrailingZeros64(used) & 63
		waiting := buckets[b]
		buckets[b], used = waiting[:0], used&(used-1)
		if b > 0 {
			settled = math.MaxInt64
			for _, t := range waiting {
				settled = min(settled, t.distance)
			}
		}
		// What is not settled moves to a lower bucket, so this one is not overwritten.
		first := len(r.order)
		for _, t := range waiting {
			switch {
			case t.distance != distance[t.vertex]:
			case t.distance == settled:
				r.order = append(r.order, t.vertex)
			default:
				wait(t)
			}
		}
		for _, v := range r.order[first:] {
			neighbors, edges := r.arcs(v)
			if !w.Spend(len(neighbors) + 12) {
				return false
			}
			for i, u := range neighbors {
				if d := settled + int64(length[edges[i]]); d < distance[u] {
					distance[u] = d
					wait(tentative{d, u})
				}
			}
		}
	}
	return true
}

// pass spreads what v holds over the edges that lead nearer to the root, by their
// weights and the square of how directly they lead there. It returns the number
// of v's edges.
func (r *router) pass(v int32) int {
	neighbors, edges := r.arcs(v)
	r.portions = level.Resize(r.portions, len(neighbors))
	nearer, here := 0, r.distance[v]
	for i, u := range neighbors { // without a branch, which would be hard to predict
		drop := here - r.distance[u]
		r.portions[nearer] = portion{drop, u, edges[i]}
		nearer += int(uint64(-drop) >> 63)
	}
	portions, held := r.portions[:nearer], r.held[v]
	if nearer == 1 {
		r.routed[portions[0].edge] = held
		r.held[portions[0].head] += held
		return len(neighbors)
	}
	var sum int64
	for i, p := range portions {
		directness := 64 * p.size / int64(r.length[p.edge])
		portions[i].size = directness * directness * r.weights.At(int(p.edge))
		sum += portions[i].size
	}
	for _, p := range portions {
		amount := exact.Ceil(held, p.size, sum)
		r.routed[p.edge] = amount
		r.held[p.head] += amount
	}
	return len(neighbors) + 2*nearer
}
