// Package proof proves lower bounds on the conductance. A cut is optimal once a
// bound reaches it. docs/proof.md has the argument.
//
// Floats steer the search, but every inequality that a bound rests on is checked
// in integers, and every rounding weakens the bound.
package proof

import (
	"iter"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/partition"
	"example.com/pipeline/solve/internal/random"
)

// maxEdges is the size past which only the bound that connectedness gives is
// claimed. It caps a proof's memory at about a gigabyte.
const maxEdges = 1 << 21

// A Method is one line of attack: BranchAndBound, Pack or Balance. They share no state,
// and may run on different threads.
type Method func(*Prover)

// A Prover follows one method, a step at a time. It aims at its worker's best
// cut, and offers the worker any better one that it meets.
type Prover struct {
	g         *level.Graph
	minVolume partition.MinVolume
	worker    *budget.Worker
	rng       *random.Source

	bound      graph.Score
	infeasible bool
	promising  bool

	resume func() (struct{}, bool)
	stop   func()
	yield  func(struct{}) bool
}

// New prepares a method on a connected input graph. The caller must Close it.
func New(method Method, g *level.Graph, minVolume partition.MinVolume, w *budget.Worker, rng *random.Source) *Prover {
	// Every cut of a connected graph has an edge.
	p := &Prover{g: g, minVolume: minVolume, worker: w, rng: rng, bound: graph.Score{Cut: 1, Volume: g.Total / 2}, promising: true}
	p.resume, p.stop = iter.Pull(func(yield func(struct{}) bool) {
		if p.yield = yield; len(g.Heads) <= 2*maxEdges {
			method(p)
		}
	})
	return p
}

// Step does about one flow's work, and reports whether there is more to do.
func (p *Prover) Step() bool {
	_, more := p.resume()
	return more
}

// Infeasible reports that no cut honours the minimum volume.
func (p *Prover) Infeasible() bool { return p.infeasible }

// Bound returns a fraction that no admissible cut's conductance is below.
func (p *Prover) Bound() graph.Score { return p.bound }

// Promising reports whether the method looks like reaching the best cut.
func (p *Prover) Promising() bool { return p.promising }

// Close frees the method's state.
func (p *Prover) Close() { p.stop() }

// pause ends a step, and reports whether to go on.
func (p *Prover) pause() bool { return !p.worker.Stopped() && p.yield(struct{}{}) }

// awaitCut idles until there is a cut to aim at, and reports whether to go on.
func (p *Prover) awaitCut() bool {
	for p.worker.Best().Side == nil {
		if p.promising = false; !p.worker.Spend(1<<12) || !p.pause() {
			return false
		}
	}
	return true
}

func (p *Prover) raise(bound graph.Score) {
	if p.bound.Less(bound) {
		p.bound = bound
	}
}
