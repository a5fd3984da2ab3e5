// Package level holds the graph that auto's phases work on: the input, or a
// contraction of it whose vertices stand for clusters.
package level

import "example.com/pipeline/graph"

// A Graph has edge weights and vertex volumes. A contraction keeps the volume
// of the edges that it swallows, so every partition scores as it does on the input.
type Graph struct {
	Offsets []int
	Heads   []int32
	Weights []int64 // nil if all are 1
	Volumes []int64
	Degrees []int64 // the weight of the edges that leave each vertex
	Total   int64   // of Volumes
}

// Of returns the finest level, which shares the arrays of g.
func Of(g *graph.Graph) *Graph {
	l := &Graph{Volumes: Make[int64](g.Vertices()), Total: g.Volume()}
	l.Offsets, l.Heads, l.Weights = g.CSR()
	for v := range l.Volumes {
		l.Volumes[v] = g.Degree(v)
	}
	l.Degrees = l.Volumes
	return l
}

// Vertices returns the number of vertices.
func (g *Graph) Vertices() int { return len(g.Volumes) }

// Arcs returns the neighbours of v, and the weights of the edges to them.
func (g *Graph) Arcs(v int32) ([]int32, Weights) {
	from, to := g.Offsets[v], g.Offsets[v+1]
	if g.Weights == nil {
		return g.Heads[from:to], nil
	}
	return g.Heads[from:to], g.Weights[from:to]
}

// Weights are the weights of one vertex's edges.
type Weights []int64

// At returns the weight of edge i.
func (w Weights) At(i int) int64 {
	if uint(i) < uint(len(w)) {
		return w[i]
	}
	return 1
}

// Score returns the score of a cut with the given volume on either side.
func (g *Graph) Score(cut, volume int64) graph.Score {
	return graph.Score{Cut: cut, Volume: min(volume, g.Total-volume)}
}

// Hub returns the vertex of the highest degree.
func (g *Graph) Hub() int32 {
	hub := 0
	for v, degree := range g.Degrees {
		if degree > g.Degrees[hub] {
			hub = v
		}
	}
	return int32(hub)
}
