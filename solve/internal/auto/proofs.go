package auto

import (
	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/partition"
	"example.com/pipeline/solve/internal/proof"
	"example.com/pipeline/solve/internal/random"
)

// An Effort says how much of the budget goes to the proof.
type Effort int

// The efforts, as the option prove names them.
const (
	Off Effort = iota
	Auto
	Full
)

// headStart is the search's lead over each method, in steps for each arc. It
// keeps a method from being set up in a run too short for it to achieve anything.
const headStart = 16

type method struct {
	*proof.Prover
	credit int64 // the steps that it is owed
	done   bool
}

// proofs share one thread's work between the search and its methods.
type proofs struct {
	effort  Effort
	worker  *budget.Worker
	methods []*method

	best     graph.Score
	searched int64 // the search's steps
	improved int64 // those up to the last change of best
}

func (s *Search) newProofs(thread int, w *budget.Worker, rng *random.Source) *proofs {
	p := &proofs{effort: s.Effort, worker: w}
	methods := []proof.Method{proof.BranchAndBound, proof.Pack, proof.Balance}
	if s.Effort == Off {
		methods = []proof.Method{proof.Balance} // for the cut that it may find
	}
	for i := thread; i < len(methods); i += s.Threads {
		prover := proof.New(methods[i], s.g, partition.MinVolume(s.MinVolume), w, rng)
		p.methods = append(p.methods, &method{Prover: prover, credit: -headStart * int64(len(s.g.Heads))})
	}
	return p
}

// spend gives each method its due for some steps of search.
func (p *proofs) spend(searched int64) {
	p.searched += searched
	if best := p.worker.Best().Score; best != p.best {
		p.best, p.improved = best, p.searched
	}
	for _, m := range p.methods {
		m.credit += p.due(m.Prover, searched)
		for !p.concluded(m.Prover) && m.credit > 0 && !m.done {
			before := p.worker.Steps()
			m.done = !m.Step()
			m.credit -= p.worker.Steps() - before
		}
	}
}

// concluded ends the run if what is proven settles it.
func (p *proofs) concluded(prover *proof.Prover) bool {
	switch {
	case p.effort == Off:
	case prover.Infeasible():
		p.worker.Finish(budget.Infeasible)
	case !prover.Bound().Less(p.worker.Best().Score):
		p.worker.Finish(budget.Optimal)
	}
	return p.worker.Stopped()
}

func (p *proofs) due(prover *proof.Prover, searched int64) int64 {
	settled := p.searched >= 2*p.improved
	switch {
	case p.effort == Full && settled && prover.Promising():
		return 8 * searched
	case p.effort == Full && settled:
		return 2 * searched
	case settled && prover.Promising():
		return searched
	case p.effort == Full:
		return searched / 2
	}
	return searched / 32
}
