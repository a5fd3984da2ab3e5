package collect

import (
	"cmp"

	"example.com/pipeline/graph"
)

// claimedPerEdge is how many vertices for each edge a header may claim before
// those without edges are left out, so that a claim costs no memory.
const claimedPerEdge = 4

// A Built is the simple graph of all that was collected.
type Built struct {
	Graph *graph.Graph
	graph.Dropped
	// Positions has the place of each vertex among the Names, or is nil if that is its number.
	Positions       []int32
	Names           Names
	Vertices, Edges int // as listed
	Scale           float64
	Rounded         bool
}

// Build makes the graph, and empties the collector of vertices and edges.
func (c *Collector) Build() (b Built, err error) {
	if err := cmp.Or(c.Decimals.Check(), c.checkSize()); err != nil {
		return b, err
	}
	b.Names, c.Vertices = c.Vertices.Names, Interner{}
	b.Vertices, b.Edges = max(c.Numbered, len(b.Names.Keys)), c.Edges.Count
	for e := range c.Edges.All() {
		if len(c.Reading.FirstEdges) == firstEdges {
			break
		}
		c.Reading.FirstEdges = append(c.Reading.FirstEdges, [2]string{b.Names.Name(int(e[0])), b.Names.Name(int(e[1]))})
	}
	c.reportUnusedWeights()
	if c.combines() && b.Edges > 0 {
		c.combineRepeats()
	}
	vertices := b.Vertices
	if c.Numbered > claimedPerEdge*c.Edges.held() {
		b.Positions = c.Edges.squeeze()
		vertices = len(b.Positions)
	}
	merged, loops, unequal := c.Edges.merged, c.Edges.mergedLoops, c.Edges.unequal
	builder, scale, exact, err := c.fillBuilder()
	if err != nil {
		return b, err
	}
	if b.Graph, b.Dropped, err = builder.Build(vertices); err != nil {
		return b, err
	}
	b.Scale, b.Rounded = scale, !exact
	b.SelfLoops += loops
	b.Duplicates += merged - loops
	if c.Options.Repeats == "" && (unequal || builder.UnequalRepeats() > 0) {
		c.Warn("some edges are listed several times with different weights, and each kept its largest; set repeats to sum, mean or max to say what is meant")
	}
	return b, nil
}

// combines reports whether the weights of repeats are added up.
func (c *Collector) combines() bool { return c.Options.Repeats == "sum" || c.Options.Repeats == "mean" }
