package report_test

import (
	"bytes"
	"fmt"
	"iter"
	"log"
	"regexp"
	"slices"

	"example.com/pipeline/graph"
	"example.com/pipeline/sinks"
	"example.com/pipeline/sinks/report"
)

// inMemory stands in for sinks.Read, which gives the rows of a file.
func inMemory[R any](rows ...R) iter.Seq2[R, error] {
	return func(yield func(R, error) bool) {
		for _, row := range rows {
			if !yield(row, nil) {
				return
			}
		}
	}
}

// This reports one module: a triangle with a tail.
func Example() {
	var b graph.Builder
	for _, edge := range [][2]int32{{0, 1}, {1, 2}, {2, 0}, {2, 3}} {
		b.Add(edge[0], edge[1])
	}
	g, _, err := b.Build(4)
	if err != nil {
		log.Fatal(err)
	}
	names := []string{"CDK2", "CCNE1", "CDKN1B", "SKP2"}
	cluster := sinks.Cluster{ModuleID: "m1", Graph: g, Members: []int{0, 1, 2}, Name: func(v int) string { return names[v] }}
	module := sinks.Module{ModuleID: "m1", Search: "complexes", Rank: 1}
	cluster.Measure(&module)

	var sketches, page bytes.Buffer
	if err := report.WriteModuleSketches(&sketches, []sinks.Cluster{cluster}); err != nil {
		log.Fatal(err)
	}
	err = report.Write(&page, report.Batch{Job: "example", ID: "1", Datasets: []report.Dataset{{
		Name:           "cell-cycle",
		Graphs:         inMemory(sinks.Graph{InputVertices: 4, Vertices: 4, Edges: 4}),
		Modules:        inMemory(module),
		ModuleMembers:  inMemory(slices.Collect(cluster.ModuleMembers())...),
		ModuleSketches: sketches.Bytes(),
	}}})
	if err != nil {
		log.Fatal(err)
	}
	for _, heading := range regexp.MustCompile(`<h\d.*?>(.*)</h`).FindAllStringSubmatch(page.String(), -1) {
		fmt.Println(heading[1])
	}
	// Output:
	// Network modules: example
	// Modules
	// cell-cycle
	// Modules: complexes
}
