package sinks

import (
	"reflect"
	"slices"
	"testing"

	"example.com/pipeline/graph"
)

func TestPartitionGivesRowsInTheFilesUnits(t *testing.T) {
	var b graph.Builder
	b.AddWeighted(0, 1, 10)
	b.AddWeighted(1, 2, 5)
	b.AddWeighted(2, 3, 40)
	g, _, err := b.Build(4)
	if err != nil {
		t.Fatal(err)
	}
	p := Partition{
		RunID: "r", Dataset: "d", Graph: g, Side: []bool{true, true, false, false}, Scale: 10,
		Name:  func(v int) string { return "abcd"[v : v+1] },
		Label: func(v int) string { return []string{"", "B", "", ""}[v] },
	}
	var run Run
	if p.Measure(&run); *run.Conductance != 0.2 || *run.Cut != 0.5 || *run.Volume != 2.5 || *run.Size != 2 {
		t.Errorf("measured %v = %v / %v, size %v", *run.Conductance, *run.Cut, *run.Volume, *run.Size)
	}
	want := []Assignment{{"r", "d", "a", nil, 1, 1, 0}, {"r", "d", "b", new("B"), 1, 1.5, 0.5}, {"r", "d", "c", nil, 0, 4.5, 0.5}, {"r", "d", "d", nil, 0, 4, 0}}
	if got := slices.Collect(p.Assignments()); !reflect.DeepEqual(got, want) {
		t.Errorf("assignments: got %v, want %v", got, want)
	}
	if got := slices.Collect(p.CutEdges()); !slices.Equal(got, []CutEdge{{"r", "d", "b", "c", 0.5}}) {
		t.Errorf("cut edges: got %v", got)
	}
	p.Side = nil
	if p.Measure(&run); !reflect.DeepEqual(run, Run{}) || slices.Collect(p.Assignments()) != nil || slices.Collect(p.CutEdges()) != nil {
		t.Errorf("no cut, but figures or rows: %+v", run)
	}
}
