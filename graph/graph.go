// Package graph holds the immutable undirected graph that every stage works
// on, its builder, its components, and the exact score of a partition.
package graph

// Limits on one graph. Within them an arc index fits an int32, and every cut
// and volume is exact both as an int64 and as a float64.
const (
	MaxVertices    = 1_000_000_000
	MaxEdges       = 1_000_000_000
	MaxTotalWeight = 1_000_000_000_000_000
)

// A Graph is a simple undirected graph on the vertices 0 to Vertices()-1, with
// optional positive integer edge weights. It never changes once built, so any
// number of goroutines may share it. Callers must not write to the slices that
// its methods return.
type Graph struct {
	offsets   []int
	neighbors []int32
	weights   []int64 // nil when unweighted
	degrees   []int64 // nil when unweighted
	volume    int64
	connected bool // known to be connected
}

func newGraph(offsets []int, neighbors []int32, weights []int64) *Graph {
	g := &Graph{offsets: offsets, neighbors: neighbors, weights: weights}
	if weights == nil {
		g.volume = int64(len(neighbors))
		return g
	}
	g.degrees = make([]int64, g.Vertices())
	for v := range g.degrees {
		for _, w := range g.Weights(v) {
			g.degrees[v] += w
		}
		g.volume += g.degrees[v]
	}
	return g
}

// Vertices returns the number of vertices.
func (g *Graph) Vertices() int { return len(g.offsets) - 1 }

// Edges returns the number of edges.
func (g *Graph) Edges() int { return len(g.neighbors) / 2 }

// Weighted reports whether the edges carry weights.
func (g *Graph) Weighted() bool { return g.weights != nil }

// Connected reports whether the graph is in one piece. For a graph from
// LargestComponent the answer costs nothing.
func (g *Graph) Connected() bool {
	if g.connected {
		return true
	}
	_, _, components := g.LargestComponent()
	return components <= 1
}

// knownConnected returns a copy of g, on the same arrays, marked as connected.
func (g Graph) knownConnected() *Graph {
	g.connected = true
	return &g
}

// Volume returns the sum of all degrees.
func (g *Graph) Volume() int64 { return g.volume }

// Degree returns the total weight of the edges at v; unweighted, their number.
func (g *Graph) Degree(v int) int64 {
	if g.degrees != nil {
		return g.degrees[v]
	}
	return int64(g.offsets[v+1] - g.offsets[v])
}

// Neighbors returns the neighbours of v in increasing order.
func (g *Graph) Neighbors(v int) []int32 {
	return g.neighbors[g.offsets[v]:g.offsets[v+1]]
}

// Weights returns the weights of the edges to Neighbors(v), or nil if the
// graph is unweighted.
func (g *Graph) Weights(v int) []int64 {
	if g.weights == nil {
		return nil
	}
	return g.weights[g.offsets[v]:g.offsets[v+1]]
}

// CSR returns the graph in compressed sparse row form: the edges at v stand
// at offsets[v]:offsets[v+1] in neighbors and, unless it is nil, in weights.
func (g *Graph) CSR() (offsets []int, neighbors []int32, weights []int64) {
	return g.offsets, g.neighbors, g.weights
}
