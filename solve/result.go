package solve

import (
	"math/big"
	"time"

	"example.com/pipeline/graph"
)

// A Result is the best cut that a run found.
type Result struct {
	// Side is true for the vertices on side 1 (see graph.Graph.Orient). It is
	// nil only if no cut that honours MinShare was found. From auto, side 1 is
	// connected unless each of its pieces alone is worse or breaks MinShare.
	Side  []bool
	Score graph.Score
	// LowerBound is proven: no admissible cut has a lower conductance. It is
	// the cut's conductance if that is optimal, zero if nothing was proven, and
	// otherwise rounded down.
	LowerBound float64
	// Optimal reports that no admissible cut is better than Side.
	Optimal     bool
	StopReason  StopReason
	Evaluations int64
	Elapsed     time.Duration
	// Trace lists the improvements; the last one is Side.
	Trace []Improvement
	// Certificate, if asked for, is the proof of LowerBound as JSON, for package
	// certificate to check. If there is none, a warning says why.
	Certificate []byte
	// Warnings say what a user should know before relying on the cut.
	Warnings []string
}

// record adds an improvement to the trace, and tells progress, which may be nil.
func (r *Result) record(step Improvement, progress func(Improvement)) {
	r.Trace = append(r.Trace, step)
	if progress != nil {
		progress(step)
	}
}

// claim records what follows from a proven bound.
func (r *Result) claim(bound graph.Score) {
	switch {
	case r.StopReason == StopInfeasible:
	case r.Side != nil && !bound.Less(r.Score):
		r.LowerBound, r.Optimal, r.StopReason = r.Score.Conductance(), true, StopOptimal
	default:
		quotient := new(big.Float).SetPrec(53).SetMode(big.ToNegativeInf)
		r.LowerBound, _ = quotient.Quo(new(big.Float).SetInt64(bound.Cut), new(big.Float).SetInt64(bound.Volume)).Float64()
	}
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
