package evolve

import (
	"math"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/coarsen"
	"example.com/pipeline/solve/internal/partition"
)

// These were tuned on the large graphs of docs/benchmarks.md.
const (
	// Members are revisited in a revisitShare-th of the work. A corridor costs at
	// least corridorSteps for each of its arcs.
	revisitShare, corridorSteps = 2, 20
	// On a regular mesh many cuts tie, and a long annealing finds what corridors miss.
	// It takes at most an annealingShare-th of the work.
	longAnnealing, annealingShare = 16, 8
	// MQI takes unevenShare of the work while the best cut is far from even.
	unevenShare = 0.4
)

// A mesh is one epoch on a large graph with short boundaries, such as a
// finite-element mesh or a road map. Minimum cuts in corridors are exact there, and
// cost nothing for the rest of the graph. Each new cut gets a narrow corridor, and
// half the work goes to ever wider ones round the most promising members.
type mesh struct {
	*Search
	race      *race
	narrowest float64 // the width of the latest cut's first corridor
	revisits  visits
	began     int64 // the worker's steps at the start, less those of MQI
	revisited int64 // the steps spent in revisit
}

func newMesh(s *Search) *mesh {
	return &mesh{Search: s, race: newRace(s), began: s.worker.Steps() - s.trimmed}
}

// improve refines a new cut and adds it to the population. It then does what else is due.
func (m *mesh) improve(p *partition.Partition) {
	if m.narrowest = m.width(p); m.tries[p.Score()] == 0 {
		m.cutCorridor(p)
	}
	m.anneal(p)
	m.population.add(p.Side, p.Score())
	if due := m.whiskerIsDue(); due && m.h.SmallWorld {
		m.findWhisker()
	} else if due {
		m.findCoarseWhisker()
	}
	if m.minVolume == 1 {
		m.trimBisection()
	}
	for m.born > 2 && m.revisit() {
	}
}

// anneal gives a good cut a long annealing, if that is due.
func (m *mesh) anneal(p *partition.Partition) {
	due := m.worker.Steps() / annealingShare
	if m.born <= firstSize || !m.population.within(worthFlows, p.Score()) || m.accounts[annealing].spent >= due {
		return
	}
	m.apply(annealing, p, 0, func() {
		m.refiner.Anneal(p, m.population.minVolume, m.rng.Float(), min(due, longAnnealing*m.boundarySteps(p)))
	})
}

// revisit gives the most promising member another try, and reports whether there was
// one to try and the work for it.
func (m *mesh) revisit() bool {
	before := m.worker.Steps()
	spare := (before-m.began-m.trimmed)/revisitShare - m.revisited
	var member *budget.Cut
	least := math.Inf(1)
	for i, c := range m.population.members {
		if hope := m.revisits.hope(c); hope < least && m.tries[c.Score] < widths && m.costOfTry(c.Score) < float64(spare) {
			member, least = &m.population.members[i], hope
		}
	}
	if member == nil {
		return false
	}
	p := m.try(*member)
	if p == nil {
		return false
	}
	copy(member.Side, p.Side)
	member.Score = p.Score()
	m.revisits.add(p.Side)
	m.revisited += m.worker.Steps() - before
	return true
}

// try cuts the next corridor round a cut. In a small world a wide corridor holds
// only hubs, so a cycle over new, small clusters takes its place. The result is nil
// if the run ended first.
func (m *mesh) try(c budget.Cut) *partition.Partition {
	if !m.h.SmallWorld {
		p := m.cutter.Load(c.Side)
		if p != nil {
			m.cutCorridor(p)
		}
		return p
	}
	m.tries[c.Score]++
	p := m.cutter.Cut(coarsen.Propagate, m.population.minVolume, c.Side)
	if p != nil {
		m.refiner.Anneal(p, m.population.minVolume, 0, m.boundarySteps(p)/2)
		m.offer(p.Side, p.Score())
	}
	return p
}

// costOfTry returns the least steps that the next try at a cut may take.
func (m *mesh) costOfTry(s graph.Score) float64 {
	part := 0.25 // a cycle costs no less than a corridor round a quarter of the graph
	if !m.h.SmallWorld {
		part = widened(m.narrowest, m.tries[s]) * float64(2*s.Volume) / float64(m.g.Total)
	}
	return corridorSteps * part * float64(len(m.g.Heads))
}

// findCoarseWhisker looks on the coarsest shared level, where a cut is larger than
// it will be once refined.
func (m *mesh) findCoarseWhisker() {
	depth, bound := len(m.h.Graphs)-1, m.worker.Best().Score
	g := m.h.Graphs[depth]
	bound.Cut = min(bound.Volume, bound.Cut+bound.Cut/2)
	cut := m.whiskers.Find(g, g.Heads[m.rng.Below(len(g.Heads))], bound)
	if !m.uneven(cut.Score) {
		return
	}
	if p := m.cutter.Lift(depth, cut.Side, m.minVolume); p != nil {
		m.improveLevel(p, m.minVolume)
		m.admit(p.Side, p.Score())
	}
}

// uneven reports a cut whose small side has under 7/16 of the volume.
func (m *mesh) uneven(s graph.Score) bool { return s.Volume > 0 && s.Volume < m.g.Total/2-m.g.Total/16 }

// trimBisection runs MQI on one half of a fresh bisection, if that is due. It is
// exact on the finest level, and so finds cuts that the shared levels hide.
func (m *mesh) trimBisection() {
	spent := m.worker.Steps() - m.built
	due := m.trimmed+m.flowCost() <= spent/trimShare
	if m.uneven(m.worker.Best().Score) {
		due = float64(m.trimmed) < unevenShare*float64(spent)
	}
	if !due || len(m.g.Heads) > maxAnchored {
		return
	}
	if p := m.cutter.Cut(coarsen.Agglomerate, partition.MinVolume(m.g.Total/2-m.g.Total/32)); p != nil {
		m.bestSubset(p)
	}
}
