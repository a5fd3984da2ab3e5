package sinks_test

import (
	"bytes"
	"errors"
	"fmt"
	"log"

	"example.com/pipeline/graph"
	"example.com/pipeline/sinks"
)

// This writes the members of a triangle with a tail as Parquet, and reads them back.
func Example() {
	var b graph.Builder
	for _, edge := range [][2]int32{{0, 1}, {1, 2}, {2, 0}, {2, 3}} {
		b.Add(edge[0], edge[1])
	}
	g, _, err := b.Build(4)
	if err != nil {
		log.Fatal(err)
	}
	names := []string{"a", "b", "c", "d"}
	triangle := sinks.Cluster{ModuleID: "m1", Graph: g, Members: []int{0, 1, 2}, Name: func(v int) string { return names[v] }}

	var file bytes.Buffer
	w := sinks.NewWriter[sinks.ModuleMember](&file, sinks.Parquet)
	if err := errors.Join(w.Write(triangle.ModuleMembers()), w.Close()); err != nil {
		log.Fatal(err)
	}
	for row, err := range sinks.Read[sinks.ModuleMember](bytes.NewReader(file.Bytes()), int64(file.Len()), sinks.Parquet) {
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(row.Vertex, "has degree", row.Degree, "and cut degree", row.CutDegree)
	}
	// Output:
	// a has degree 2 and cut degree 0
	// b has degree 2 and cut degree 0
	// c has degree 3 and cut degree 1
}

func ExampleGapOf() {
	balanced := sinks.Run{MinShare: 0.25, Conductance: new(0.5)}
	anySize := sinks.Run{Conductance: new(0.375), LowerBound: new(0.375), Optimal: true}
	fmt.Println(sinks.GapOf(anySize, nil))
	fmt.Println(sinks.GapOf(balanced, []sinks.Run{anySize}))
	// Output:
	// optimal
	// gap 25.0%
}
