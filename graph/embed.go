package graph

// Embed returns g with another graph laid into it: vertex v of part becomes
// vertices[v]. Those must be in increasing order, and have no edges in g. It
// undoes LargestComponent, in one pass.
func (g *Graph) Embed(part *Graph, vertices []int32) *Graph {
	arcs := len(g.neighbors) + len(part.neighbors)
	offsets, neighbors := make([]int, 1, len(g.offsets)), make([]int32, 0, arcs)
	var weights []int64
	if g.Weighted() || part.Weighted() {
		weights = make([]int64, 0, arcs)
	}
	next := 0 // in part
	for v := range g.Vertices() {
		if next < len(vertices) && int(vertices[next]) == v {
			for _, u := range part.Neighbors(next) {
				neighbors = append(neighbors, vertices[u])
			}
			weights = append(weights, part.Weights(next)...)
			next++
		} else {
			neighbors, weights = append(neighbors, g.Neighbors(v)...), append(weights, g.Weights(v)...)
		}
		for weights != nil && len(weights) < len(neighbors) { // the edges of a graph without weights
			weights = append(weights, 1)
		}
		offsets = append(offsets, len(neighbors))
	}
	return newGraph(offsets, neighbors, weights)
}
