package evolve

import (
	"math"

	"example.com/pipeline/solve/internal/partition"
	"example.com/pipeline/solve/internal/refine"
)

// maxAnchored is the most arcs for a flow over the whole graph, whose network
// takes four times the graph's own memory.
const maxAnchored = 1 << 26

// These were tuned on the graphs of docs/benchmarks.md.
const (
	// A cut is polished if it is within these factors of the best member.
	worthAnnealing, worthFlows = 1.1, 1.05
	// widestCorridor is a share of the small side's volume.
	widestCorridor = 0.3
	// An annealing on a large graph visits each arc of the boundary about so often,
	// and takes at most mostVisits steps for each arc of the finest level.
	boundaryVisits, mostVisits = 32, 4
	// A way to polish gets trialShare of the work for its first try. Then it gets
	// leastShare, and a part of sharedByYield. Its yield starts from priorGain.
	trialShare, leastShare, sharedByYield, priorGain = 0.1, 0.05, 0.55, 0.01
)

// An account holds what one way of improving cuts has cost and brought.
type account struct {
	spent  int64
	gained float64 // the sum of the parts taken off conductances
}

func (a account) yield() float64 { return (a.gained + priorGain) / float64(a.spent) }

// The ways to polish a cut.
const (
	annealing = iota
	corridors
	anchors
	polishes
)

// improve polishes a new cut and adds it to the population.
func (s *Search) improve(p *partition.Partition, fresh bool) {
	if s.whiskerIsDue() {
		s.findWhisker()
	}
	if !s.exploring() && (!fresh || !s.population.full() || s.population.within(worthAnnealing, p.Score())) {
		s.polish(p)
	}
	if s.population.add(p.Side, p.Score()) && s.minVolume < s.population.minVolume {
		s.trim(p)
	}
}

// polish anneals p and cuts it anew by flows. The right heat, length and width
// differ from graph to graph, so each is drawn afresh from a wide range.
func (s *Search) polish(p *partition.Partition) {
	minVolume, steps := s.population.minVolume, refine.AnnealingSteps(s.g)
	if s.method == largeNetwork {
		steps = s.boundarySteps(p)
	}
	s.apply(annealing, p, 0, func() {
		s.refiner.Anneal(p, minVolume, s.rng.Float(), steps<<s.rng.Below(min(3, s.epoch+1)))
	})
	if !s.population.within(worthFlows, p.Score()) {
		return
	}
	s.apply(corridors, p, s.flowCost()/4, func() {
		share := widestCorridor / float64(int(1)<<s.rng.Below(3))
		if s.improver.Corridor(p, minVolume, share) {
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

// annealLevel is what a cycle on a large network does on each coarse level. There a
// move takes a whole community across, and a long annealing is cheap.
func (s *Search) annealLevel(p *partition.Partition, minVolume partition.MinVolume) {
	s.refiner.Anneal(p, minVolume, s.rng.Float(), s.boundarySteps(p))
}

// boundarySteps is the length of an annealing on any level of a large graph.
func (s *Search) boundarySteps(p *partition.Partition) int64 {
	var arcs int
	for _, v := range p.Boundary {
		arcs += p.Graph.Offsets[v+1] - p.Graph.Offsets[v]
	}
	return int64(min(boundaryVisits*arcs, mostVisits*len(s.g.Heads)))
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
		return trialShare
	}
	var total float64
	for _, a := range s.accounts {
		if a.spent > 0 {
			total += a.yield()
		}
	}
	return leastShare + sharedByYield*s.accounts[way].yield()/total
}

// flowCost guesses the steps of a flow across the whole graph. The lower the
// conductance, the longer its paths.
func (s *Search) flowCost() int64 {
	return int64(float64(len(s.g.Heads)) / math.Sqrt(s.worker.Best().Score.Conductance()))
}
