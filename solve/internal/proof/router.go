package proof

import (
	"math"
	"slices"

	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/heap"
	"example.com/pipeline/solve/internal/level"
)

// detour is how much longer than the shortest a path may be and still be used.
const detour = 0.3

// A router sends every vertex's volume to a root. Edges are numbered as in a
// flow network on the whole graph.
type router struct {
	scale  int64   // amounts are in units of 1/scale of a volume
	weight []int64 // of each edge
	routed []int64 // what each edge carries

	graph    *level.Graph
	edge     []int32 // of each arc
	queue    heap.Heap
	distance []float64
	order    []int32 // by distance
	place    []int32 // in order
	held     []int64
	portions []float64
}

func newRouter(g *level.Graph) *router {
	n := g.Vertices()
	r := &router{
		scale: 1 << 61 / g.Total, graph: g, edge: make([]int32, len(g.Heads)), routed: make([]int64, len(g.Heads)/2),
		place: make([]int32, n), held: make([]int64, n),
	}
	// The input's neighbours are sorted, so a vertex's arcs back to earlier
	// ones stand first, in the order in which their edges are numbered.
	back := slices.Clone(g.Offsets)
	for v := range int32(n) {
		neighbors, weights := g.Arcs(v)
		for i, u := range neighbors {
			if e := int32(len(r.weight)); u > v {
				r.edge[g.Offsets[v]+i], r.edge[back[u]] = e, e
				back[u]++
				r.weight = append(r.weight, weights.At(i))
			}
		}
	}
	return r
}

// route fills routed. From the farthest vertex inward, each passes on all that
// it holds. It reports whether the whole volume arrived, which is all that a
// proof needs of it.
func (r *router) route(root int32, length []float64, w *budget.Worker) bool {
	if !r.search(root, length, w) {
		return false
	}
	clear(r.routed)
	for v, volume := range r.graph.Volumes {
		r.held[v] = volume * r.scale
	}
	for _, v := range slices.Backward(r.order[1:]) {
		if !w.Spend(2*r.pass(v, length) + 4) {
			return false
		}
	}
	return r.held[root] == r.graph.Total*r.scale
}

// search is Dijkstra's algorithm.
func (r *router) search(root int32, length []float64, w *budget.Worker) bool {
	g := r.graph
	r.distance = level.Filled(r.distance, g.Vertices(), math.Inf(1))
	r.order, r.distance[root] = r.order[:0], 0
	r.queue.Reset(g.Vertices())
	for r.queue.Set(root, 0); !r.queue.Empty(); {
		v := r.queue.Pop()
		r.place[v], r.order = int32(len(r.order)), append(r.order, v)
		neighbors, _ := g.Arcs(v)
		if !w.Spend(len(neighbors) + 40) {
			return false
		}
		edges := r.edge[g.Offsets[v]:]
		for i, u := range neighbors {
			if d := r.distance[v] + length[edges[i]]; d < r.distance[u] {
				r.distance[u] = d
				r.queue.Set(u, -d)
			}
		}
	}
	return true
}

// pass spreads what v holds over its edges on nearly shortest paths, and
// returns the number of its edges.
func (r *router) pass(v int32, length []float64) int {
	neighbors, weights := r.graph.Arcs(v)
	edges := r.edge[r.graph.Offsets[v]:]
	var sum float64
	last := 0
	r.portions = level.Filled(r.portions, len(neighbors), 0)
	for i, u := range neighbors {
		if r.place[u] >= r.place[v] {
			continue
		}
		if near := 1 - (r.distance[u]+length[edges[i]]-r.distance[v])/(detour*r.distance[v]); near > 0 {
			r.portions[i], last = float64(near*float64(weights.At(i))), i
			sum += r.portions[i]
		}
	}
	all := float64(r.held[v])
	for i, portion := range r.portions[:last+1] {
		amount := r.held[v]
		if i < last {
			amount = min(amount, int64(portion/sum*all))
		}
		r.routed[edges[i]] += amount
		r.held[neighbors[i]] += amount
		r.held[v] -= amount
	}
	return len(neighbors)
}
