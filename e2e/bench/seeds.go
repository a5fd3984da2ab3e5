package main

import (
	"time"

	"example.com/pipeline/e2e/internal/reference"
	"example.com/pipeline/solve"
)

// seeds runs auto with ten seeds on each of the paper's graphs.
func seeds(rows []reference.Row, limit time.Duration) error {
	header("Graph", "Seeds that reach the best known cut", "Slowest (s)")
	for _, row := range only(rows, func(r reference.Row) bool { return r.PaperBest > 0 }) {
		results, err := repeat(row, 10, solve.Options{TimeLimit: limit, Target: row.Best.Conductance()})
		if err != nil {
			return err
		}
		reached, slowest := 0, time.Duration(0)
		for _, r := range results {
			took, ok := timeTo(r, row.Best.Conductance())
			reached, slowest = reached+count(ok), max(slowest, took)
		}
		line(row.Name(), reached, slowest)
	}
	return nil
}

// repeat solves a row with the seeds 1 to runs.
func repeat(row reference.Row, runs int, o solve.Options) ([]solve.Result, error) {
	g, err := row.Graph()
	if err != nil {
		return nil, err
	}
	return inParallel(runs, func(i int) (solve.Result, error) {
		o := o
		o.Seed = int64(i + 1)
		return solved(g, o)
	})
}
