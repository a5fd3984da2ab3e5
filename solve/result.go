package solve

import (
	"time"

	"example.com/pipeline/graph"
)

// A Result is the best cut that a run found.
type Result struct {
	// Side is true for the vertices on side 1 (see graph.Graph.Orient). It is
	// nil only if no cut that honours MinShare was found.
	Side  []bool
	Score graph.Score
	// LowerBound is proven: no admissible cut has a lower conductance. It is
	// rounded down, and zero if nothing was proven.
	LowerBound float64
	// Optimal reports that no admissible cut is better than Side.
	Optimal     bool
	StopReason  StopReason
	Evaluations int64
	Elapsed     time.Duration
	// Trace lists the improvements; the last one is Side.
	Trace []Improvement
}

// An Improvement is a moment at which the best cut got better.
type Improvement struct {
	Elapsed     time.Duration
	Evaluations int64
	Conductance float64
}

// A StopReason says why a run ended.
type StopReason string

// The reasons for which a run ends.
const (
	StopTimeLimit      StopReason = "time_limit"
	StopMaxEvaluations StopReason = "max_evaluations"
	StopTarget         StopReason = "target"
	StopOptimal        StopReason = "optimal"     // the cut is proven best
	StopInfeasible     StopReason = "infeasible"  // proven: no cut honours MinShare
	StopInterrupted    StopReason = "interrupted" // the context was cancelled
)
