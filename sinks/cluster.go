package sinks

import (
	"cmp"
	"iter"
	"slices"

	"example.com/pipeline/graph"
)

// A Cluster is a set of vertices, such as a module, with all that it takes to
// turn it into rows. Its methods take time for the members alone, however
// large the graph is.
type Cluster struct {
	ModuleID string
	Dataset  string
	Graph    *graph.Graph
	// Members lists each vertex once, in any order.
	Members []int
	// Name, Label and Scale are as in Partition.
	Name  func(v int) string
	Label func(v int) string
	Scale float64
}

// Measure recounts the cluster from the graph, and sets the module's
// Conductance, Cut, Volume, Size and Density.
func (c Cluster) Measure(module *Module) {
	sorted := slices.Sorted(slices.Values(c.Members))
	var cut, volume int64
	arcs := 0
	for _, v := range sorted {
		edges, weight := c.inside(v, sorted)
		arcs += edges
		cut += c.Graph.Degree(v) - weight
		volume += c.Graph.Degree(v)
	}
	n := len(sorted)
	module.Cut, module.Volume, module.Size = unscale(cut, c.Scale), unscale(volume, c.Scale), n
	module.Conductance, module.Density = 0, 0
	if cut > 0 {
		module.Conductance = graph.Score{Cut: cut, Volume: min(volume, c.Graph.Volume()-volume)}.Conductance()
	}
	if n > 1 {
		module.Density = float64(arcs) / (float64(n) * float64(n-1))
	}
}

// ProfilePoint recounts the cluster as a row of the table profile.
func (c Cluster) ProfilePoint() ProfilePoint {
	var m Module
	c.Measure(&m)
	return ProfilePoint{Dataset: c.Dataset, Size: m.Size, Conductance: m.Conductance, Cut: m.Cut, Volume: m.Volume}
}

// ModuleMembers returns a row for each member, in the order of Members.
func (c Cluster) ModuleMembers() iter.Seq[ModuleMember] {
	return func(yield func(ModuleMember) bool) {
		sorted := slices.Sorted(slices.Values(c.Members))
		for _, v := range c.Members {
			degree := c.Graph.Degree(v)
			_, weight := c.inside(v, sorted)
			row := ModuleMember{
				ModuleID: c.ModuleID, Dataset: c.Dataset, Vertex: c.Name(v), Label: labelOf(v, c.Label),
				Degree: unscale(degree, c.Scale), CutDegree: unscale(degree-weight, c.Scale),
			}
			if !yield(row) {
				return
			}
		}
	}
}

// inside returns the number and the weight of the edges from v to the sorted
// vertices. It walks the shorter list, so that a hub costs little.
func (c Cluster) inside(v int, sorted []int) (edges int, weight int64) {
	neighbors, weights := c.Graph.Neighbors(v), c.Graph.Weights(v)
	count := func(i int) {
		if edges++; weights == nil {
			weight++
		} else {
			weight += weights[i]
		}
	}
	if len(neighbors) < len(sorted) {
		for i, u := range neighbors {
			if _, found := slices.BinarySearch(sorted, int(u)); found {
				count(i)
			}
		}
		return edges, weight
	}
	for _, u := range sorted {
		if i, found := slices.BinarySearch(neighbors, int32(u)); found {
			count(i)
		}
	}
	return edges, weight
}

// labelOf returns the column label: nil if there are no labels, or none for v.
func labelOf(v int, label func(v int) string) *string {
	if label == nil {
		return nil
	}
	if text := label(v); text != "" {
		return new(text)
	}
	return nil
}

// unscale returns a weight in the units of the input file.
func unscale(weight int64, scale float64) float64 { return float64(weight) / cmp.Or(scale, 1) }
