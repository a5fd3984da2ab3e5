package main

import (
	"fmt"
	"math"
	"strconv"

	"example.com/pipeline/sinks"
	"example.com/pipeline/solve"
)

// proofOf says what is proven about a run's cut. The gap is the most by which
// another cut could be lower, so it is rounded up.
func proofOf(r *sinks.Run) string {
	switch {
	case r.StopReason == string(solve.StopInfeasible):
		return "none exists"
	case r.Conductance == nil:
		return "-"
	case r.Optimal:
		return "optimal"
	case r.LowerBound == nil:
		return "-"
	}
	return fmt.Sprintf("gap %.1f%%", max(1, math.Ceil(1000*(1 - *r.LowerBound / *r.Conductance)))/10)
}

func number(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
