// Package proof proves lower bounds on the conductance. A cut is optimal once a
// bound reaches it. docs/proof.md has the methods, and docs/certificates.md the
// argument for each.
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

// A Method is one line of attack: BranchAndBound, Pack or Balance. They share no
// state, and may run on different threads.
type Method func(*Prover)

// An Outlook ranks methods by what more work is likely to bring.
type Outlook int

// The outlooks, from worst to best.
const (
	Stalled   Outlook = iota
	Slow              // each rise of the bound costs many times the last
	Rising            // the bound grows, but will not reach the best cut
	Promising         // it looks like reaching the best cut
)

// Memory estimates the bytes that the methods take together.
func Memory(vertices, edges int64) int64 {
	packing := 104*vertices + 44*edges
	if edges > maxBranchingEdges {
		return packing
	}
	return packing + 200*vertices + 88*edges // two networks and a contraction
}

// A Prover follows one method, a step at a time. It aims at its worker's best
// cut, and offers the worker any better one that it meets.
type Prover struct {
	g         *level.Graph
	minVolume partition.MinVolume
	worker    *budget.Worker
	rng       *random.Source
	recording bool

	proof   Proof
	outlook Outlook
	others  int64 // the worker's steps that were not this prover's
	paused  int64 // the worker's steps at the end of the last Step

	resume func() (struct{}, bool)
	stop   func()
	yield  func(struct{}) bool
}

// New prepares a method on a connected input graph. The caller must Close it.
func New(method Method, g *level.Graph, minVolume partition.MinVolume, w *budget.Worker, rng *random.Source) *Prover {
	p := &Prover{g: g, minVolume: minVolume, worker: w, rng: rng, outlook: Promising}
	p.proof.Bound = graph.Score{Cut: 1, Volume: g.Total / 2} // every cut of a connected graph has an edge
	p.resume, p.stop = iter.Pull(func(yield func(struct{}) bool) {
		p.yield = yield
		method(p)
		p.outlook = Stalled
	})
	return p
}

// Record makes the prover keep all that a certificate needs. It changes nothing
// else, and must come before the first Step.
func (p *Prover) Record() { p.recording = true }

// Step does about one flow's work, and reports whether there is more to do.
func (p *Prover) Step() bool {
	p.others += p.worker.Steps() - p.paused
	_, more := p.resume()
	p.paused = p.worker.Steps()
	return more
}

// spent returns, within a step, the work that the method has done.
func (p *Prover) spent() int64 { return p.worker.Steps() - p.others }

// Infeasible reports that no cut honours the minimum volume.
func (p *Prover) Infeasible() bool { return p.proof.Infeasible() }

// Bound returns a fraction that no admissible cut's conductance is below.
func (p *Prover) Bound() graph.Score { return p.proof.Bound }

// Proof returns the proof of Bound.
func (p *Prover) Proof() Proof { return p.proof }

// Outlook says what more work is likely to bring.
func (p *Prover) Outlook() Outlook { return p.outlook }

// Close frees the method's state.
func (p *Prover) Close() { p.stop() }

// pause ends a step, and reports whether to go on.
func (p *Prover) pause() bool { return !p.worker.Stopped() && p.yield(struct{}{}) }

// awaitCut idles until there is a cut to aim at, and reports whether to go on.
func (p *Prover) awaitCut() bool {
	for p.worker.Best().Side == nil {
		if p.outlook = Stalled; !p.worker.Spend(1<<12) || !p.pause() {
			return false
		}
	}
	return true
}

func (p *Prover) raise(proof Proof) {
	if p.proof.Bound.Less(proof.Bound) {
		p.proof = proof
	}
}
