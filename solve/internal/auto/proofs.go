package auto

import (
	"math"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/evolve"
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

const (
	// even is as much work as the search's, in the units of due.
	even = 32
	// headStart is the search's lead over each method, in steps for each arc. It
	// keeps a method from being set up in a run too short for it to achieve anything.
	headStart = 16
	// After growth steps for each arc, the search has had a first population.
	growth = 150
	// maturity is the search's work, in steps for each arc, before it gives any up
	// for a mere bound. A useful packing takes about as much again.
	maturity = 600
	// The search has long settled once it has done longSettled times the work that
	// found its best cut.
	longSettled = 8
	// A leap lowers the conductance by this factor. Meshes gain less for a long time.
	leap = 0.99
)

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
	searched int64   // the search's steps
	improved int64   // those up to the last change of best
	leapt    int64   // those up to the last leap
	plateau  float64 // the conductance after it

	grown, mature int64 // growth and maturity, in steps
	large         bool  // a method promises much at first, but on a large graph it seldom delivers
}

func (s *Search) newProofs(thread int, w *budget.Worker, rng *random.Source) *proofs {
	arcs := int64(len(s.g.Heads))
	p := &proofs{
		effort: s.Effort, worker: w, plateau: math.Inf(1),
		grown: growth * arcs, mature: maturity * arcs, large: arcs > evolve.LargeGraph,
	}
	methods := []proof.Method{proof.BranchAndBound, proof.Pack, proof.Balance}
	if s.Effort == Off {
		methods = []proof.Method{proof.Balance} // for the cut that it may find
	}
	for i := thread; i < len(methods); i += s.Threads {
		prover := proof.New(methods[i], s.g, partition.MinVolume(s.MinVolume), w, rng)
		if s.Certificate {
			prover.Record()
		}
		p.methods = append(p.methods, &method{Prover: prover, credit: -headStart * arcs})
	}
	return p
}

// spend gives each method its due for some steps of search.
func (p *proofs) spend(searched int64) {
	p.searched += searched
	if best := p.worker.Best().Score; best != p.best {
		p.best, p.improved = best, p.searched
		if best.Conductance() < leap*p.plateau {
			p.plateau, p.leapt = best.Conductance(), p.searched
		}
	}
	best := proof.Stalled
	for _, m := range p.methods {
		best = max(best, m.Outlook())
	}
	for _, m := range p.methods {
		m.credit += searched * p.due(m, best) / even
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

// due returns a method's work, in 32nds of the search's. Only those with the best
// outlook on their thread get more than a little.
func (p *proofs) due(m *method, best proof.Outlook) int64 {
	leads := m.Outlook() == best
	settled, levelled := p.searched >= 2*p.improved, p.searched >= 2*p.leapt
	full := int64(even)
	if p.searched >= longSettled*p.improved && m.Outlook() > proof.Stalled {
		full *= 4
	}
	switch {
	case p.effort == Full && !levelled && p.searched < p.grown:
		return even / 2
	case p.effort == Full && leads:
		return 8 * full
	case p.effort == Full:
		return full
	case m.Outlook() == proof.Promising && settled && (p.searched >= p.grown || !p.large):
		return even
	case m.Outlook() < proof.Rising || p.searched < p.mature:
		return 1
	case settled && leads:
		return 2 * even
	case levelled:
		return even
	}
	return 1
}
