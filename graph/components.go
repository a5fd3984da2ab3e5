package graph

import "math/bits"

// LargestComponent returns the connected component with the most vertices, the
// vertex of g behind each of its vertices, and the number of components in g.
// Of equally large components the one with more edges wins, then the one with
// the lowest vertex. Vertices keep their order.
func (g *Graph) LargestComponent() (component *Graph, original []int32, components int) {
	roots := g.roots(nil)
	sizes := make([]struct{ vertices, arcs int32 }, len(roots))
	for v, root := range roots {
		sizes[root].vertices++
		sizes[root].arcs += int32(g.offsets[v+1] - g.offsets[v])
	}
	best := 0
	for root, s := range sizes {
		if s.vertices > 0 {
			components++
		}
		if b := sizes[best]; s.vertices > b.vertices || s.vertices == b.vertices && s.arcs > b.arcs {
			best = root
		}
	}
	original = roots[:0]
	for v, root := range roots {
		if int(root) == best {
			original = append(original, int32(v))
		}
	}
	if components <= 1 {
		return g.knownConnected(), original, components
	}
	return g.induced(original, int(sizes[best].arcs)).knownConnected(), original, components
}

// A forest is a union-find structure in which a parent is never above its child.
type forest []int32

func newForest(vertices int) forest {
	f := make(forest, vertices)
	for v := range f {
		f[v] = int32(v)
	}
	return f
}

func (f forest) find(v int32) int32 {
	for f[v] != v {
		f[v] = f[f[v]]
		v = f[v]
	}
	return v
}

func (f forest) join(u, v int32) {
	u, v = f.find(u), f.find(v)
	f[max(u, v)] = min(u, v)
}

func (f forest) flatten() {
	for v, parent := range f {
		f[v] = f[parent]
	}
}

// roots returns the lowest vertex in each vertex's component, in the subgraph on the
// vertices v with within[v]. A nil within is the whole graph.
//
// Two edges at each vertex usually join most of a giant component. Its vertices can
// then be passed over, as an edge that leaves them is seen from its other end. Unlike
// a search, this reads the graph in order.
func (g *Graph) roots(within []bool) []int32 {
	f := newForest(g.Vertices())
	has := func(v int32) bool { return within == nil || within[v] }
	join := func(v int32, neighbors []int32) {
		if !has(v) {
			return
		}
		for _, u := range neighbors {
			if has(u) {
				f.join(v, u)
			}
		}
	}
	for v := range f {
		neighbors := g.Neighbors(v)
		join(int32(v), neighbors[:min(2, len(neighbors))])
	}
	f.flatten()
	giant, lead := int32(0), 0 // by majority vote
	for v, root := range f {
		if !has(int32(v)) {
			continue
		}
		if lead == 0 {
			giant = root
		}
		if lead--; root == giant {
			lead += 2
		}
	}
	for v := range f {
		if f[v] != giant {
			join(int32(v), g.Neighbors(v))
		}
	}
	f.flatten()
	return f
}

// induced returns the subgraph on a component's vertices, given in order.
func (g *Graph) induced(vertices []int32, arcs int) *Graph {
	// A vertex's new number is its rank in a bit set, which fits a cache where
	// a table of numbers would not.
	ranks := make([]struct{ members, before uint32 }, g.Vertices()/32+1)
	for i, v := range vertices {
		r := &ranks[v/32]
		if r.members == 0 {
			r.before = uint32(i)
		}
		r.members |= 1 << (v % 32)
	}
	offsets := make([]int, 1, len(vertices)+1)
	neighbors := make([]int32, 0, arcs)
	var weights []int64
	if g.Weighted() {
		weights = make([]int64, 0, arcs)
	}
	for _, v := range vertices {
		for _, u := range g.Neighbors(int(v)) {
			r := ranks[u>>5]
			neighbors = append(neighbors, int32(r.before)+int32(bits.OnesCount32(r.members&(1<<(u&31)-1))))
		}
		weights = append(weights, g.Weights(int(v))...)
		offsets = append(offsets, len(neighbors))
	}
	return newGraph(offsets, neighbors, weights)
}

// Pieces returns the number of connected components of the subgraph on the
// vertices v with side[v].
func (g *Graph) Pieces(side []bool) (pieces int) {
	for v, root := range g.roots(side) {
		if side[v] && int(root) == v {
			pieces++
		}
	}
	return pieces
}
