package certificate

import "example.com/pipeline/graph"

// A network is a graph with numbered edges, and volumes that may exceed the
// degrees. Several edges may join two vertices.
type network struct {
	edges   []edge
	arcs    [][]arc // of each vertex, in the order of their edges
	volumes []int64
}

type edge struct {
	from, to int32
	weight   int64
}

// An arc is an edge in one direction. Edge i has the arcs 2i, from its first end, and 2i+1.
type arc struct{ head, id int32 }

func (a arc) edge() int32    { return a.id >> 1 }
func (a arc) reverse() int32 { return a.id ^ 1 }

// newNetwork returns g with each vertex v merged into group[v], of so many groups.
func newNetwork(g *graph.Graph, group func(v int32) int32, groups int) *network {
	n := &network{edges: make([]edge, 0, g.Edges()), arcs: make([][]arc, groups), volumes: make([]int64, groups)}
	degrees := make([]int, groups)
	for v := range int32(g.Vertices()) {
		from := group(v)
		n.volumes[from] += g.Degree(int(v))
		for i, u := range g.Neighbors(int(v)) {
			if to := group(u); v < u && from != to {
				n.edges = append(n.edges, edge{from, to, weight(g, v, i)})
				degrees[from]++
				degrees[to]++
			}
		}
	}
	all := make([]arc, 2*len(n.edges))
	for v, degree := range degrees {
		n.arcs[v], all = all[:0:degree], all[degree:]
	}
	for i, e := range n.edges {
		n.arcs[e.from] = append(n.arcs[e.from], arc{e.to, int32(2 * i)})
		n.arcs[e.to] = append(n.arcs[e.to], arc{e.from, int32(2*i + 1)})
	}
	return n
}

// weight returns that of the edge from v to its neighbour number i.
func weight(g *graph.Graph, v int32, i int) int64 {
	if !g.Weighted() {
		return 1
	}
	return g.Weights(int(v))[i]
}
