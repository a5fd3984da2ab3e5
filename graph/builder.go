package graph

import (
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
	unequal  int // in the last graph built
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
	unequal := 0
	defer func() { *b = Builder{unequal: unequal} }()
	switch {
	case b.err != nil:
		return nil, Dropped{}, b.err
	case n < 0 || n > MaxVertices:
		return nil, Dropped{}, fmt.Errorf("a graph has 0 to %d vertices, not %d", MaxVertices, n)
	case b.edges > MaxEdges:
		return nil, Dropped{}, fmt.Errorf("a graph has at most %d edges, not %d", MaxEdges, b.edges)
	}
	s := newSorter(n, b.edges)
	if err := s.scatter(b.chunks, b.weighted); err != nil {
		return nil, Dropped{}, err
	}
	b.chunks = nil
	offsets, neighbors, weights := s.merge()
	unequal = int(s.unequal.Load() / 2)
	var volume int64
	for _, w := range weights {
		if volume += w; w > MaxTotalWeight || volume > 2*MaxTotalWeight {
			return nil, Dropped{}, fmt.Errorf("the edge weights add up to more than %d", int64(MaxTotalWeight))
		}
	}
	return newGraph(offsets, neighbors, weights), Dropped{SelfLoops: b.loops, Duplicates: b.edges - len(neighbors)/2}, nil
}

// UnequalRepeats returns how many edges of the graph last built were given
// several times, and not always with the same weight.
func (b *Builder) UnequalRepeats() int { return b.unequal }
