package loaders

import (
	"errors"
	"fmt"
	"maps"
	"math"
	"runtime"
	"slices"
	"strings"

	"example.com/pipeline/graph"
	"example.com/pipeline/loaders/internal/lookup"
)

// build makes the dataset from the listed edges.
func (l *loader) build() error {
	if err := l.decimals.check(); err != nil {
		return err
	}
	l.reportTally()
	d := l.dataset
	d.names, l.vertices = l.vertices.nameList, interner{}
	d.InputVertices, d.InputEdges = max(l.numbered, len(d.names.keys)), l.edges.count
	d.directory = lookup.New(d.InputVertices, d.names.name, d.names.label)
	for e := range l.edges.all() {
		if len(d.Reading.FirstEdges) == 5 {
			break
		}
		d.Reading.FirstEdges = append(d.Reading.FirstEdges, [2]string{d.InputName(int(e[0])), d.InputName(int(e[1]))})
	}

	vertices, touched := d.InputVertices, []int32(nil)
	if l.numbered > 4*l.edges.count {
		touched = l.edges.squeeze()
		vertices = len(touched)
	}
	builder, err := l.fillBuilder()
	if err != nil {
		return err
	}
	g, dropped, err := builder.Build(vertices)
	if err != nil {
		return err
	}
	d.SelfLoops, d.DuplicateEdges = dropped.SelfLoops, dropped.Duplicates
	if g.Edges() == 0 {
		return l.noEdges()
	}
	l.collect()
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
		l.warn("no two edges share a vertex; if this is a table of vertices, or the ends are in other columns, the graph is not the one you want")
	}
	return nil
}

// collect frees the edge list of a large file at once. Left to its own pace,
// the collector would let the next stage's memory come on top of it.
func (l *loader) collect() {
	if l.dataset.InputEdges > 1<<22 {
		runtime.GC()
	}
}

// squeeze renumbers the vertices that have edges and returns their old numbers,
// so that the vertices a header merely claims cost no memory.
func (e *edgeList) squeeze() []int32 {
	touched := make([]int32, 0, 2*e.count)
	for edge := range e.all() {
		touched = append(touched, edge[:]...)
	}
	slices.Sort(touched)
	touched = slices.Compact(touched)
	for edge := range e.all() {
		for i, v := range edge {
			place, _ := slices.BinarySearch(touched, v)
			edge[i] = int32(place)
		}
	}
	return touched
}

// fillBuilder moves the edges into a builder, with whole weights.
func (l *loader) fillBuilder() (*graph.Builder, error) {
	scale, exact, err := l.edges.scale()
	if err != nil {
		return nil, err
	}
	if l.dataset.Scale = scale; !exact {
		l.dataset.WeightsRounded = true
		l.warn("weights were rounded to multiples of %g, and to at least that, so that their sum stays exact", 1/scale)
	}
	var builder graph.Builder
	for k, ends := range l.edges.ends {
		var whole []int64
		if l.edges.weights != nil {
			whole = make([]int64, len(ends))
			for i, w := range l.edges.weights[k] {
				whole[i] = int64(min(max(math.Round(w*scale), 1), graph.MaxTotalWeight))
			}
			l.edges.weights[k] = nil
		}
		builder.Adopt(ends, whole)
	}
	l.edges = edgeList{}
	return &builder, nil
}

// scale returns the least power of ten that makes every weight whole or, if
// their sum would then pass the graph's limit, the greatest that fits.
func (e *edgeList) scale() (scale float64, exact bool, err error) {
	if e.weights == nil {
		return 1, true, nil
	}
	const exactPowers, mostPowers = 22, 300 // of ten, in a float64
	total, places := 0.0, 0
	for edge, w := range e.all() {
		if edge[0] == edge[1] {
			continue
		}
		total += w
		for places <= exactPowers && math.Round(w*math.Pow10(places))/math.Pow10(places) != w {
			places++
		}
	}
	if math.IsInf(total, 0) {
		return 0, false, errors.New("the weights add up to more than a float64 holds")
	}
	// The margin covers the error of the sum, and rounding up.
	room := graph.MaxTotalWeight*(1-1e-6) - float64(e.count)
	if places <= exactPowers && total*math.Pow10(places) <= room {
		return math.Pow10(places), true, nil
	}
	for places = mostPowers; total*math.Pow10(places) > room; {
		places--
	}
	return math.Pow10(places), false, nil
}

func (l *loader) noEdges() error {
	var causes []string
	if loops := l.dataset.SelfLoops; loops > 0 {
		causes = append(causes, "dropped "+plural(loops, "self-loop"))
	}
	skipped := l.dataset.Reading.Skipped
	for _, reason := range slices.Sorted(maps.Keys(skipped)) {
		causes = append(causes, fmt.Sprintf("skipped %s where %s", plural(skipped[reason], "row"), reason))
	}
	if len(causes) == 0 {
		return errNoEdges
	}
	return fmt.Errorf("%w: %s", errNoEdges, strings.Join(causes, "; "))
}

var errNoEdges = errors.New("the graph has no edges")
