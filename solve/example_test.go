package solve_test

import (
	"context"
	"fmt"
	"log"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve"
)

// Two triangles are joined by one edge.
func ExampleSolve() {
	var b graph.Builder
	for _, e := range [][2]int32{{0, 1}, {1, 2}, {0, 2}, {2, 3}, {3, 4}, {4, 5}, {3, 5}} {
		b.Add(e[0], e[1])
	}
	g, _, err := b.Build(6)
	if err != nil {
		log.Fatal(err)
	}
	r, err := solve.Solve(context.Background(), g, solve.Options{Seed: 1})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("conductance %d/%d, proven optimal: %v\n", r.Score.Cut, r.Score.Volume, r.Optimal)
	fmt.Println("2 and 3 are apart:", r.Side[2] != r.Side[3])
	// Output:
	// conductance 1/7, proven optimal: true
	// 2 and 3 are apart: true
}
