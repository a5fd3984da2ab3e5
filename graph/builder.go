package graph

import (
	"cmp"
	"fmt"
	"slices"
)

// chunkEdges bounds one block of pending edges, so that a growing builder
// never copies, or holds twice, what it has.
const chunkEdges = 1 << 20

// A Builder collects edges and makes a simple graph of them: directions are
// dropped, loops removed, and repeats merged into one edge with the largest of
// their weights. The zero Builder is ready for use.
type Builder struct {
	chunks   []chunk
	edges    int
	loops    int
	weighted bool
	err      error
}

type chunk struct {
	ends    [][2]int32
	weights []int64 // nil while every weight in the chunk is 1
}

// Dropped counts the edges given to a Builder that are not in its graph.
type Dropped struct {
	SelfLoops  int
	Duplicates int
}

// Add adds an edge of weight 1.
func (b *Builder) Add(u, v int32) { b.add(u, v, 1) }

// AddWeighted adds an edge of positive weight, and makes the graph weighted.
func (b *Builder) AddWeighted(u, v int32, weight int64) {
	b.checkWeight(u, v, weight)
	b.add(u, v, weight)
}

// Adopt adds many edges without copying them, so the caller must not use the
// slices again. The weights are nil, or positive and one for each edge.
func (b *Builder) Adopt(ends [][2]int32, weights []int64) {
	kept := 0
	for i, e := range ends {
		if weights != nil {
			b.checkWeight(e[0], e[1], weights[i])
			weights[kept] = weights[i]
		}
		if e[0] != e[1] {
			ends[kept] = e
			kept++
		}
	}
	b.chunks = append(b.chunks, chunk{ends[:kept:kept], weights})
	b.edges += kept
	b.loops += len(ends) - kept
}

func (b *Builder) checkWeight(u, v int32, weight int64) {
	b.weighted = true
	if weight < 1 && b.err == nil {
		b.err = fmt.Errorf("edge %d-%d has weight %d; weights must be positive", u, v, weight)
	}
}

func (b *Builder) add(u, v int32, weight int64) {
	if u == v {
		b.loops++
		return
	}
	if last := len(b.chunks) - 1; last < 0 || len(b.chunks[last].ends) == cap(b.chunks[last].ends) {
		b.chunks = append(b.chunks, chunk{ends: make([][2]int32, 0, min(max(b.edges, 64), chunkEdges))})
	}
	c := &b.chunks[len(b.chunks)-1]
	if c.weights == nil && weight != 1 {
		c.weights = slices.Repeat([]int64{1}, cap(c.ends))
	}
	if c.weights != nil {
		c.weights[len(c.ends)] = weight
	}
	c.ends = append(c.ends, [2]int32{u, v})
	b.edges++
}

// Build returns the graph on n vertices and empties the builder.
func (b *Builder) Build(n int) (*Graph, Dropped, error) {
	defer func() { *b = Builder{} }()
	offsets, err := b.count(n)
	if err != nil {
		return nil, Dropped{}, err
	}
	neighbors, weights := b.scatter(offsets)
	arcs := mergeRepeats(offsets, neighbors, weights)
	if weights != nil {
		weights = weights[:arcs]
		var volume int64
		for _, w := range weights {
			if volume += w; w > MaxTotalWeight || volume > 2*MaxTotalWeight {
				return nil, Dropped{}, fmt.Errorf("the edge weights add up to more than %d", int64(MaxTotalWeight))
			}
		}
	}
	return newGraph(offsets, neighbors[:arcs], weights), Dropped{SelfLoops: b.loops, Duplicates: b.edges - arcs/2}, nil
}

// count checks the edges and returns where each vertex's arcs will end.
func (b *Builder) count(n int) ([]int, error) {
	switch {
	case b.err != nil:
		return nil, b.err
	case n < 0 || n > MaxVertices:
		return nil, fmt.Errorf("a graph has 0 to %d vertices, not %d", MaxVertices, n)
	case b.edges > MaxEdges:
		return nil, fmt.Errorf("a graph has at most %d edges, not %d", MaxEdges, b.edges)
	}
	ends := make([]int, n+1)
	for _, c := range b.chunks {
		for _, e := range c.ends {
			if uint(e[0]) >= uint(n) || uint(e[1]) >= uint(n) {
				return nil, fmt.Errorf("edge %d-%d lies outside a graph of %d vertices", e[0], e[1], n)
			}
			ends[e[0]]++
			ends[e[1]]++
		}
	}
	for v := range n {
		ends[v+1] += ends[v]
	}
	return ends, nil
}

// scatter fills each vertex's arcs from their end, which leaves offsets at
// their starts.
func (b *Builder) scatter(offsets []int) (neighbors []int32, weights []int64) {
	neighbors = make([]int32, 2*b.edges)
	if b.weighted {
		weights = slices.Repeat([]int64{1}, 2*b.edges)
	}
	for k, c := range slices.Backward(b.chunks) {
		for i, e := range slices.Backward(c.ends) {
			offsets[e[0]]--
			offsets[e[1]]--
			p, q := offsets[e[0]], offsets[e[1]]
			neighbors[p], neighbors[q] = e[1], e[0]
			if c.weights != nil {
				weights[p], weights[q] = c.weights[i], c.weights[i]
			}
		}
		b.chunks[k] = chunk{}
	}
	return neighbors, weights
}

type arc struct {
	head   int32
	weight int64
}

// mergeRepeats sorts each vertex's arcs, keeps the heaviest to each neighbour,
// packs them to the front, and returns how many are left.
func mergeRepeats(offsets []int, neighbors []int32, weights []int64) int {
	var arcs []arc
	kept := 0
	for v := range len(offsets) - 1 {
		from, to := offsets[v], offsets[v+1]
		offsets[v] = kept
		if weights == nil {
			slices.Sort(neighbors[from:to])
			kept += copy(neighbors[kept:], slices.Compact(neighbors[from:to]))
			continue
		}
		arcs = arcs[:0]
		for i := from; i < to; i++ {
			arcs = append(arcs, arc{neighbors[i], weights[i]})
		}
		slices.SortFunc(arcs, func(a, b arc) int {
			return cmp.Or(cmp.Compare(a.head, b.head), cmp.Compare(b.weight, a.weight))
		})
		for i, a := range arcs {
			if i == 0 || a.head != arcs[i-1].head {
				neighbors[kept], weights[kept] = a.head, a.weight
				kept++
			}
		}
	}
	offsets[len(offsets)-1] = kept
	return kept
}
