package main

import (
	"fmt"
	"time"

	"example.com/pipeline/e2e/internal/reference"
	"example.com/pipeline/solve"
)

// proofs runs auto with prove: full, on one thread.
func proofs(rows []reference.Row, limit time.Duration) error {
	results, err := inParallel(len(rows), func(i int) (solve.Result, error) {
		g, err := rows[i].Graph()
		if err != nil {
			return solve.Result{}, err
		}
		return solved(g, solve.Options{Seed: 1, TimeLimit: limit, MinShare: rows[i].MinShare, Prove: "full"})
	})
	if err != nil {
		return err
	}
	header("Graph", "Cut found", "Proven in (s)", "Bound, as a part of the best known")
	proven := 0
	for i, r := range results {
		best := min(rows[i].Best.Conductance(), r.Score.Conductance())
		if r.LowerBound > best {
			return fmt.Errorf("%s: the bound %v is above a known cut", rows[i].Name(), r.LowerBound)
		}
		if proven += count(r.Optimal); r.Optimal {
			line(rows[i].Name(), r.Score, r.Elapsed, "1")
		} else {
			line(rows[i].Name(), r.Score, "", fmt.Sprintf("%.3f", r.LowerBound/best))
		}
	}
	fmt.Printf("\nProven: %d of %d.\n", proven, len(rows))
	return nil
}
