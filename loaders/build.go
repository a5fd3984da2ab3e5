package loaders

import (
	"fmt"
	"maps"
	"runtime"
	"slices"
	"strings"

	"example.com/pipeline/graph"
	"example.com/pipeline/loaders/internal/collect"
	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/lookup"
)

// build makes the dataset from the listed edges.
func build(c *collect.Collector, d *Dataset) error {
	all, err := c.Build()
	if err != nil {
		return err
	}
	g := all.Graph
	d.names, d.Reading, d.Hints = all.Names, Reading(c.Reading), c.Hints
	d.InputVertices, d.InputEdges, d.SelfLoops, d.DuplicateEdges = all.Vertices, all.Edges, all.SelfLoops, all.Duplicates
	d.Scale, d.WeightsRounded = all.Scale, all.Rounded
	d.directory = lookup.New(d.InputVertices, d.names.Name, d.names.Label)
	if g.Edges() == 0 {
		return d.noEdges(c.Warnings)
	}
	d.freeEdgeList()
	d.Graph, d.positions, d.Components = g.LargestComponent()
	position := func(v int32) int32 { return v }
	if all.Positions != nil {
		d.Components += d.InputVertices - g.Vertices()
		position = func(v int32) int32 { return all.Positions[v] }
	}
	d.keepRest(g, d.positions, position)
	for v, p := range d.positions {
		d.positions[v] = position(p)
	}
	judgeComponent(c, g, d.Graph)
	d.Warnings = c.Warnings
	return nil
}

// judgeComponent warns if the largest component leaves out most of the graph.
func judgeComponent(c *collect.Collector, whole, largest *graph.Graph) {
	if 2*largest.Vertices() >= whole.Vertices() {
		return
	}
	linked := 0
	for v := range whole.Vertices() {
		if whole.Degree(v) > 0 {
			linked++
		}
	}
	if largest.Edges() == 1 && whole.Edges() >= 10 {
		c.Warn("no two edges share a vertex, so the largest component is one edge; if this is a table of vertices, or the ends are in other columns, the graph is not the one you want")
	} else if 2*largest.Vertices() < linked {
		c.Warn("the largest component has only %d of the %d vertices that have an edge; a cut is sought in it alone", largest.Vertices(), linked)
	}
}

// freeEdgeList frees the edge list of a large file at once. Left to its own pace,
// the collector would let the next stage's memory come on top of it.
func (d *Dataset) freeEdgeList() {
	if d.InputEdges > 1<<22 {
		runtime.GC()
	}
}

func (d *Dataset) noEdges(warnings []string) error {
	var causes []string
	if loops := d.SelfLoops; loops > 0 {
		causes = append(causes, "dropped "+fault.Plural(loops, "self-loop"))
	}
	skipped := d.Reading.Skipped
	for _, reason := range slices.Sorted(maps.Keys(skipped)) {
		causes = append(causes, fmt.Sprintf("skipped %s where %s", fault.Plural(skipped[reason], "row"), reason))
	}
	if d.SelfLoops > 0 { // names may have been run together
		causes = append(causes, warnings...)
	}
	if len(causes) == 0 {
		return fault.ErrNoEdges
	}
	return fmt.Errorf("%w: %s", fault.ErrNoEdges, strings.Join(causes, "; "))
}
