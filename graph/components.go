package graph

// LargestComponent returns the connected component with the most vertices, the
// vertex of g behind each of its vertices, and the number of components in g.
// Of equally large components the one with more edges wins, then the one with
// the lowest vertex. Vertices keep their order.
func (g *Graph) LargestComponent() (component *Graph, original []int32, components int) {
	n := g.Vertices()
	seen := make([]bool, n)
	queue := make([]int32, 0, n)
	mostArcs := 0
	for root := range n {
		if seen[root] {
			continue
		}
		components++
		start, arcs := len(queue), 0
		seen[root] = true
		queue = append(queue, int32(root))
		for i := start; i < len(queue) && len(queue)-start < n; i++ {
			neighbors := g.Neighbors(int(queue[i]))
			arcs += len(neighbors)
			for _, u := range neighbors {
				if !seen[u] {
					seen[u] = true
					queue = append(queue, u)
				}
			}
		}
		if found := queue[start:]; len(found) > len(original) || len(found) == len(original) && arcs > mostArcs {
			original, mostArcs = found, arcs
		}
	}
	if components <= 1 {
		for v := range original {
			original[v] = int32(v)
		}
		return g.knownConnected(), original, components
	}
	clear(seen)
	for _, v := range original {
		seen[v] = true
	}
	original = original[:0]
	for v, inside := range seen {
		if inside {
			original = append(original, int32(v))
		}
	}
	return g.induced(original, mostArcs).knownConnected(), original, components
}

// induced returns the subgraph on a component's vertices, given in order.
func (g *Graph) induced(vertices []int32, arcs int) *Graph {
	index := make([]int32, g.Vertices())
	for i, v := range vertices {
		index[v] = int32(i)
	}
	offsets := make([]int, 1, len(vertices)+1)
	neighbors := make([]int32, 0, arcs)
	var weights []int64
	if g.Weighted() {
		weights = make([]int64, 0, arcs)
	}
	for _, v := range vertices {
		for _, u := range g.Neighbors(int(v)) {
			neighbors = append(neighbors, index[u])
		}
		weights = append(weights, g.Weights(int(v))...)
		offsets = append(offsets, len(neighbors))
	}
	return newGraph(offsets, neighbors, weights)
}
