package proof

import (
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
)

// An edgeList is a copy of the input with numbered edges. Its vertices are
// renumbered so that neighbours are near in memory.
type edgeList struct {
	graph    *level.Graph  // without weights
	original []int32       // each vertex's number in the input
	edge     []int32       // of each arc
	weights  level.Weights // of each edge
}

// newEdgeList is false if the run ended first.
func newEdgeList(g *level.Graph, w *budget.Worker) (edgeList, bool) {
	n, arcs := g.Vertices(), len(g.Heads)
	original, number := localOrder(g, w)
	if w.Stopped() {
		return edgeList{}, false
	}
	local := &level.Graph{Offsets: level.Make[int](n + 1), Heads: level.Make[int32](arcs), Volumes: level.Make[int64](n), Total: g.Total}
	l := edgeList{graph: local, original: original, edge: level.Make[int32](arcs)}
	if g.Weights != nil {
		l.weights = level.Make[int64](arcs / 2)
	}
	for v, old := range original {
		local.Offsets[v+1], local.Volumes[v] = local.Offsets[v]+g.Offsets[old+1]-g.Offsets[old], g.Volumes[old]
	}
	filled, e := make([]int32, n), int32(0)
	add := func(v, head int32) {
		arc := local.Offsets[v] + int(filled[v])
		local.Heads[arc], l.edge[arc] = head, e
		filled[v]++
	}
	for v, old := range original {
		neighbors, weights := g.Arcs(old)
		if !w.Spend(2 * len(neighbors)) {
			return l, false
		}
		for i, u := range neighbors {
			if int(number[u]) > v {
				add(int32(v), number[u])
				if add(number[u], int32(v)); weights != nil {
					l.weights[e] = weights[i]
				}
				e++
			}
		}
	}
	return l, true
}

// block is the number of vertices whose data fill a few pages.
const block = 512

// localOrder lists the vertices in blocks, each found by a breadth-first search,
// and returns each one's place in the list.
func localOrder(g *level.Graph, w *budget.Worker) (order, place []int32) {
	order, place = make([]int32, 0, g.Vertices()), level.Filled[int32](nil, g.Vertices(), -1)
	take := func(v int32) { place[v], order = int32(len(order)), append(order, v) }
	for seeds := []int32{0}; len(seeds) > 0; seeds = seeds[1:] {
		if place[seeds[0]] >= 0 {
			continue
		}
		start := len(order)
		take(seeds[0])
		for i := start; i < len(order); i++ {
			neighbors, _ := g.Arcs(order[i])
			if !w.Spend(len(neighbors)) {
				return nil, nil
			}
			for _, u := range neighbors {
				if place[u] < 0 && len(order) < start+block {
					take(u)
				} else if place[u] == -1 {
					place[u], seeds = -2, append(seeds, u)
				}
			}
		}
	}
	return order, place
}

// arcs returns the neighbours of v, and the edges to them.
func (l *edgeList) arcs(v int32) (neighbors, edges []int32) {
	from, to := l.graph.Offsets[v], l.graph.Offsets[v+1]
	return l.graph.Heads[from:to], l.edge[from:to]
}
