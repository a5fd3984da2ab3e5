package loaders

import (
	"slices"
	"sync"

	"example.com/pipeline/graph"
)

// Whole returns the same dataset with every vertex of the input in its Graph,
// not only those of the largest component. That graph is built at the first call.
//
// Vertex v has Position v, with one exception: where a header claims over a
// million vertices and far more than its edges touch, the untouched are left out.
func (d *Dataset) Whole() *Dataset {
	if d.whole == nil {
		return d
	}
	whole := *d
	whole.Graph, whole.positions = d.whole()
	whole.whole = nil
	return &whole
}

// A weightedEdge joins two positions.
type weightedEdge struct {
	u, v   int32
	weight int64
}

// keepRest keeps the edges of g that lie outside the largest component, which
// are usually few, so that Whole can put g together again. The vertices of g in
// that component are inside, in order.
func (d *Dataset) keepRest(g *graph.Graph, inside []int32, position func(int32) int32) {
	if d.Components == 1 {
		return
	}
	rest := make([]weightedEdge, 0, g.Edges()-d.Graph.Edges())
	for v := range int32(g.Vertices()) {
		if len(inside) > 0 && inside[0] == v {
			inside = inside[1:]
		} else {
			edgesAt(g, v, position, func(e weightedEdge) { rest = append(rest, e) })
		}
	}
	d.whole = sync.OnceValues(func() (*graph.Graph, []int32) { return d.join(rest) })
}

// edgesAt visits the edges from v to higher vertices.
func edgesAt(g *graph.Graph, v int32, position func(int32) int32, visit func(weightedEdge)) {
	weights := g.Weights(int(v))
	for i, u := range g.Neighbors(int(v)) {
		if u < v {
			continue
		}
		e := weightedEdge{position(v), position(u), 1}
		if weights != nil {
			e.weight = weights[i]
		}
		visit(e)
	}
}

// join returns the graph of the largest component and the rest, and its positions.
func (d *Dataset) join(rest []weightedEdge) (*graph.Graph, []int32) {
	var positions []int32
	vertex := func(position int32) int32 { return position }
	if d.InputVertices <= max(1<<20, 4*d.InputEdges) {
		positions = make([]int32, d.InputVertices)
		for v := range positions {
			positions[v] = int32(v)
		}
	} else {
		positions = slices.Clone(d.positions)
		for _, e := range rest {
			positions = append(positions, e.u, e.v)
		}
		slices.Sort(positions)
		positions = slices.Compact(positions)
		vertex = func(position int32) int32 {
			v, _ := slices.BinarySearch(positions, position)
			return int32(v)
		}
	}
	var b graph.Builder
	for _, e := range rest {
		if d.Graph.Weighted() {
			b.AddWeighted(vertex(e.u), vertex(e.v), e.weight)
		} else {
			b.Add(vertex(e.u), vertex(e.v))
		}
	}
	g, _, _ := b.Build(len(positions)) // these edges have been built once
	inside := make([]int32, len(d.positions))
	for v, position := range d.positions {
		inside[v] = vertex(position)
	}
	return g.Embed(d.Graph, inside), positions
}
