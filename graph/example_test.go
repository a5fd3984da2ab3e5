package graph_test

import (
	"fmt"
	"log"

	"example.com/pipeline/graph"
)

// twoTriangles returns the triangles 0-1-2 and 3-4-5, joined by the edge 2-3.
func twoTriangles() *graph.Graph {
	var b graph.Builder
	for _, e := range [][2]int32{{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {4, 5}, {5, 3}} {
		b.Add(e[0], e[1])
	}
	g, _, err := b.Build(6)
	if err != nil {
		log.Fatal(err)
	}
	return g
}

func Example() {
	score := twoTriangles().Score([]bool{true, true, true, false, false, false})
	fmt.Printf("cut %d, volume %d, conductance %.3f\n", score.Cut, score.Volume, score.Conductance())
	// Output: cut 1, volume 7, conductance 0.143
}

func ExampleBuilder() {
	var b graph.Builder
	b.AddWeighted(0, 1, 2)
	b.AddWeighted(1, 0, 5) // a repeat: the larger weight stays
	b.AddWeighted(2, 2, 1) // a loop
	g, dropped, err := b.Build(3)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d edge, degree %d, dropped %+v\n", g.Edges(), g.Degree(0), dropped)
	// Output: 1 edge, degree 5, dropped {SelfLoops:1 Duplicates:1}
}

func ExampleGraph_Pieces() {
	g := twoTriangles()
	fmt.Println(g.Pieces([]bool{true, true, false, true, true, true}))
	fmt.Println(g.Pieces([]bool{true, false, true, true, false, true}))
	// Output:
	// 2
	// 1
}
