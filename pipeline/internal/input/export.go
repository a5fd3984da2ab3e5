package input

import "example.com/pipeline/sinks/export"

// Network returns the whole graph, to export.
func (in *Input) Network() export.Network {
	whole := in.Whole()
	return export.Network{
		Title: in.Row.Dataset, Graph: whole.Graph, Vertices: whole.Graph.Vertices(), Name: whole.Name, Label: whole.Label, Scale: whole.Scale,
	}
}

// ExportCut marks a cut of the largest component on the whole graph.
func (in *Input) ExportCut(side []bool) *export.Result {
	var side1, side0 []int
	whole, u := in.Whole(), 0
	for v, first := range side {
		for whole.Position(u) < in.Position(v) {
			u++
		}
		if first {
			side1 = append(side1, u)
		} else {
			side0 = append(side0, u)
		}
	}
	return export.Cut(in.Network(), side1, side0)
}
