package loaders

import (
	"fmt"
	"maps"
	"runtime"
	"slices"
	"strings"

	"example.com/pipeline/loaders/internal/collect"
	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/lookup"
)

// build makes the dataset from the listed edges.
func build(c *collect.Collector, d *Dataset) error {
	if err := c.Decimals.Check(); err != nil {
		return err
	}
	d.Reading = Reading(c.Reading)
	d.names, c.Vertices = c.Vertices.Names, collect.Interner{}
	d.InputVertices, d.InputEdges = max(c.Numbered, len(d.names.Keys)), c.Edges.Count
	d.directory = lookup.New(d.InputVertices, d.names.Name, d.names.Label)
	for e := range c.Edges.All() {
		if len(d.Reading.FirstEdges) == 5 {
			break
		}
		d.Reading.FirstEdges = append(d.Reading.FirstEdges, [2]string{d.InputName(int(e[0])), d.InputName(int(e[1]))})
	}

	vertices, touched := d.InputVertices, []int32(nil)
	if c.Numbered > 4*c.Edges.Count {
		touched = c.Edges.Squeeze()
		vertices = len(touched)
	}
	builder, scale, exact, err := c.FillBuilder()
	if err != nil {
		return err
	}
	d.Scale, d.WeightsRounded = scale, !exact
	g, dropped, err := builder.Build(vertices)
	if err != nil {
		return err
	}
	d.SelfLoops, d.DuplicateEdges = dropped.SelfLoops, dropped.Duplicates
	if g.Edges() == 0 {
		return d.noEdges()
	}
	d.freeEdgeList()
	d.Graph, d.positions, d.Components = g.LargestComponent()
	position := func(v int32) int32 { return v }
	if touched != nil {
		d.Components += d.InputVertices - vertices
		position = func(v int32) int32 { return touched[v] }
	}
	d.keepRest(g, d.positions, position)
	for v, p := range d.positions {
		d.positions[v] = position(p)
	}
	if d.Graph.Edges() == 1 && g.Edges() >= 10 {
		c.Warn("no two edges share a vertex; if this is a table of vertices, or the ends are in other columns, the graph is not the one you want")
	}
	d.Warnings = c.Warnings
	return nil
}

// freeEdgeList frees the edge list of a large file at once. Left to its own pace,
// the collector would let the next stage's memory come on top of it.
func (d *Dataset) freeEdgeList() {
	if d.InputEdges > 1<<22 {
		runtime.GC()
	}
}

func (d *Dataset) noEdges() error {
	var causes []string
	if loops := d.SelfLoops; loops > 0 {
		causes = append(causes, "dropped "+fault.Plural(loops, "self-loop"))
	}
	skipped := d.Reading.Skipped
	for _, reason := range slices.Sorted(maps.Keys(skipped)) {
		causes = append(causes, fmt.Sprintf("skipped %s where %s", fault.Plural(skipped[reason], "row"), reason))
	}
	if len(causes) == 0 {
		return fault.ErrNoEdges
	}
	return fmt.Errorf("%w: %s", fault.ErrNoEdges, strings.Join(causes, "; "))
}
