package main

import (
	"fmt"
	"math"
	"time"

	"example.com/pipeline/e2e/internal/reference"
	"example.com/pipeline/solve"
)

// memetic compares the mean of twenty sts-ama runs with the paper's mean for one
// minute, on the graphs where the paper's runs did not all reach one value. A run
// stops early only at a proven optimum, which leaves the mean as it would be.
func memetic(rows []reference.Row, limit time.Duration) error {
	const runs = 20
	header("Graph", "Our mean", "Standard error", "Paper's mean", "No worse, within two errors")
	for _, row := range only(rows, func(r reference.Row) bool { return r.PaperMean > r.PaperBest }) {
		results, err := repeat(row, runs, solve.Options{Algorithm: "sts-ama", TimeLimit: limit, Target: row.Optimum()})
		if err != nil {
			return err
		}
		var mean, variance float64
		for _, r := range results {
			mean += r.Score.Conductance() / runs
		}
		for _, r := range results {
			variance += math.Pow(r.Score.Conductance()-mean, 2) / (runs - 1)
		}
		standardError := math.Sqrt(variance / runs)
		line(row.Name(), mean, standardError, row.PaperMean, mean <= row.PaperMean+2*standardError)
	}
	fmt.Println()
	return nil
}
