package evolve

import (
	"math"

	"example.com/pipeline/solve/internal/partition"
	"example.com/pipeline/solve/internal/refine"
)

// maxAnchored is the most arcs for a flow over the whole graph, whose network
// takes four times the graph's own memory.
const maxAnchored = 1 << 26

// An account holds what one way of improving cuts has cost and brought.
type account struct {
	spent  int64
	gained float64 // the sum of the parts taken off conductances
}

func (a account) yield() float64 { return (a.gained + 0.01) / float64(a.spent) }

// The ways to polish a cut.
const (
	annealing = iota
	corridors
	anchors
	polishes
)

// polish anneals p and cuts it anew by flows. The right heat, length and width
// differ from graph to graph, so each is drawn afresh from a wide range.
func (s *Search) polish(p *partition.Partition) {
	minVolume := s.population.minVolume
	s.apply(annealing, p, 0, func() {
		s.refiner.Anneal(p, minVolume, s.rng.Float(), refine.AnnealingSteps(s.g)<<s.rng.Below(min(3, s.epoch+1)))
	})
	if !s.population.within(1.05, p.Score()) {
		return
	}
	s.apply(corridors, p, s.flowCost()/4, func() {
		if s.improver.Corridor(p, minVolume, 0.3/float64(int(1)<<s.rng.Below(3))) {
			s.refiner.FM(p, minVolume)
		}
	})
	if len(s.g.Heads) > maxAnchored {
		return
	}
	s.apply(anchors, p, s.flowCost(), func() {
		if s.improver.Anchored(p, minVolume, 1+float64(3*s.rng.Float())) {
			s.refiner.FM(p, minVolume)
		}
	})
}

// apply polishes p in one way, if that is within its share of the work once a
// deposit is counted.
func (s *Search) apply(way int, p *partition.Partition, deposit int64, do func()) {
	a, steps, before := &s.accounts[way], s.worker.Steps(), p.Score().Conductance()
	if float64(a.spent+deposit) > s.share(way)*float64(steps) {
		return
	}
	do()
	a.spent += s.worker.Steps() - steps
	a.gained += max(0, 1-p.Score().Conductance()/before)
	s.offer(p.Side, p.Score())
}

// share follows the yield, since annealing is useless on some graphs and flows
// are on others.
func (s *Search) share(way int) float64 {
	if s.accounts[way].spent == 0 {
		return 0.1
	}
	var total float64
	for _, a := range s.accounts {
		if a.spent > 0 {
			total += a.yield()
		}
	}
	return 0.05 + 0.55*s.accounts[way].yield()/total
}

// flowCost guesses the steps of a flow across the whole graph. The lower the
// conductance, the longer its paths.
func (s *Search) flowCost() int64 {
	return int64(float64(len(s.g.Heads)) / math.Sqrt(s.worker.Best().Score.Conductance()))
}

// trim offers the best subset of p's small side, within a sixteenth of the work.
func (s *Search) trim(p *partition.Partition) {
	before := s.worker.Steps()
	if s.trimmed+s.flowCost()/4 > before/16 {
		return
	}
	small := p.Small()
	s.set = s.set[:0]
	for _, side := range p.Side {
		s.set = append(s.set, side == small)
	}
	s.offer(s.set, s.improver.BestSubset(s.g, s.set, s.worker.Best().Score))
	s.trimmed += s.worker.Steps() - before
}

// findWhisker looks from the top hub first, and then ever more rarely from other roots.
func (s *Search) findWhisker() {
	root := s.randomRoot()
	if s.nextWhisker == 0 {
		root = s.g.Hub()
	}
	cut := s.whiskers.Find(s.g, root, s.worker.Best().Score)
	s.offer(cut.Side, cut.Score)
	s.nextWhisker = s.born + min(2*s.born, 64)
}
