// Package solve finds cuts of low conductance: it turns a graph and a budget
// into a result, and does no I/O.
//
// The conductance of a vertex set S in a graph of volume V is
//
//	cut(S) / min(vol(S), V - vol(S)).
package solve

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"time"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
)

// Solve searches a connected graph until its budget is spent, its target is met
// or its cut is proven optimal. If ctx ends first, it returns the best cut so
// far with StopInterrupted, and no error.
func Solve(ctx context.Context, g *graph.Graph, o Options) (Result, error) {
	o, err := o.Resolve()
	if err != nil {
		return Result{}, err
	}
	switch {
	case g == nil || g.Edges() == 0:
		return Result{}, errors.New("the graph has no edges")
	case !g.Connected():
		return Result{}, errors.New("the graph is not connected; solve its largest component")
	case g.Weighted() && !UsesWeights(o.Algorithm):
		return Result{}, fmt.Errorf("%s cannot use edge weights; use algorithm auto, or read the graph without weights", o.Algorithm)
	case o.Start != nil && len(o.Start) != g.Vertices():
		return Result{}, optionError("start", "has %d sides for %d vertices", len(o.Start), g.Vertices())
	}
	a, _ := algorithmNamed(o.Algorithm)
	return a.solve(ctx, g, o), nil
}

// run calls search on each thread, under the limits of o. An evaluation is the
// given number of the search's steps.
func run(ctx context.Context, g *graph.Graph, o Options, steps int64, search func(int, *budget.Worker)) Result {
	var r Result
	outcome := budget.Run(ctx, budget.Settings{
		Time: o.TimeLimit, Steps: min(o.MaxEvaluations, math.MaxInt64/2/steps) * steps, Threads: o.Threads, Target: o.Target,
		Improved: func(elapsed time.Duration, spent int64, score graph.Score) {
			r.record(Improvement{elapsed, spent / steps, score.Conductance()}, o.Progress)
		},
	}, search)
	r.Side, r.Score = outcome.Best.Side, outcome.Best.Score
	r.StopReason, r.Evaluations, r.Elapsed = StopReason(outcome.Reason), outcome.Steps/steps, outcome.Elapsed
	g.Orient(r.Side)
	return r
}

// leastVolume returns the least whole volume, of at least 1, that makes a share
// of the total. The share is read as the decimal that the user wrote: as a
// float, 0.1 is a little more than a tenth.
func leastVolume(share float64, total int64) int64 {
	least, _ := new(big.Rat).SetString(strconv.FormatFloat(share, 'e', -1, 64))
	least.Mul(least, big.NewRat(total, 1))
	volume := new(big.Int).Quo(least.Num(), least.Denom()).Int64()
	if !least.IsInt() {
		volume++
	}
	return max(volume, 1)
}
