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
	}
	a, _ := algorithmNamed(o.Algorithm)
	var r Result
	settings := budget.Settings{Time: o.TimeLimit, Steps: o.MaxEvaluations, Threads: o.Threads, Target: o.Target}
	settings.Improved = func(elapsed time.Duration, steps int64, score graph.Score) {
		step := Improvement{elapsed, steps, score.Conductance()}
		r.Trace = append(r.Trace, step)
		if o.Progress != nil {
			o.Progress(step)
		}
	}
	outcome := budget.Run(ctx, settings, a.search(g, o))
	r.Side, r.Score = outcome.Best.Side, outcome.Best.Score
	r.StopReason, r.Evaluations, r.Elapsed = StopReason(outcome.Reason), outcome.Steps, outcome.Elapsed
	g.Orient(r.Side)
	return r, nil
}
