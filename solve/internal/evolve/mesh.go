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
	// On a mesh, under a thinBoundary-th of the vertices touch a good cut.
	thinBoundary = 16
	// The corridors round a cut hold narrowest of its small side's volume at first,
	// and widening times more at each of widths-1 further tries.
	narrowest, widening, widths = 0.03, 2.5, 4
	// Those shares are for a boundary of typicalBoundary vertices. A flow across a
	// shorter one is cheaper, so its corridors are wider.
	typicalBoundary = 1000
	// A cut has about this part less to gain for each corridor that it has been through.
	gainPerCorridor = 0.01
	// On a regular mesh many cuts tie, and a long annealing finds what corridors miss.
	// It takes at most an annealingShare-th of the work.
	longAnnealing, annealingShare = 16, 8
	// MQI takes unevenShare of the work while the best cut is far from even.
	unevenShare = 0.4
)

// A mesh improves the cuts of a large graph with short boundaries, such as a
// finite-element mesh or a road map. Minimum cuts in corridors are exact there, and
// cost nothing for the rest of the graph. Each new cut gets a narrow corridor, and
// half the work goes to ever wider ones round the most promising members.
type mesh struct {
	*Search
	// tried counts the corridors round each cut, which is known by its score.
	tried   map[graph.Score]int
	began   int64 // the worker's steps at the start
	widened int64 // the steps spent in widen
}

func newMesh(s *Search) *mesh {
	return &mesh{Search: s, tried: map[graph.Score]int{}, began: s.worker.Steps()}
}

// share returns the width of a cut's i-th corridor. It grows on coarse levels,
// whose flows are cheaper.
func (m *mesh) share(p *partition.Partition, i int) float64 {
	share := narrowest * math.Sqrt(float64(len(m.g.Heads))/float64(len(p.Graph.Heads))*math.Sqrt(typicalBoundary/float64(len(p.Boundary)+1)))
	for range i {
		share *= widening
	}
	return share
}

func (m *mesh) improveLevel(p *partition.Partition, minVolume partition.MinVolume) {
	m.recut(p, minVolume, m.share(p, 0))
}

// improve refines a new cut and adds it to the population. It then does what else is due.
func (m *mesh) improve(p *partition.Partition) {
	if m.tried[p.Score()] == 0 {
		m.cutCorridor(p, m.population.minVolume)
	}
	if m.annealingIsDue(p.Score()) {
		m.apply(annealing, p, 0, func() {
			m.refiner.Anneal(p, m.population.minVolume, m.rng.Float(), longAnnealing*m.boundarySteps(p))
		})
	}
	m.population.add(p.Side, p.Score())
	if m.whiskerIsDue() {
		m.findCoarseWhisker()
	}
	if m.minVolume == 1 {
		m.trimBisection()
	}
	for m.born > 2 && 2*m.widened < m.worker.Steps()-m.began-m.trimmed {
		if !m.widen() {
			break
		}
	}
}

func (m *mesh) annealingIsDue(score graph.Score) bool {
	return m.born > firstSize && m.population.within(worthFlows, score) && m.accounts[annealing].spent < m.worker.Steps()/annealingShare
}

// cutCorridor cuts the next corridor round p. The widest is repeated while it helps.
func (m *mesh) cutCorridor(p *partition.Partition, minVolume partition.MinVolume) {
	i := m.tried[p.Score()]
	share := m.share(p, i)
	if share*widening > 1 {
		i = widths - 1
	}
	m.tried[p.Score()] = i + 1
	if m.recut(p, minVolume, share) {
		m.tried[p.Score()] = max(m.tried[p.Score()], min(i+1, widths-1))
		m.offer(p.Side, p.Score())
	}
}

// widen cuts one more corridor round a member. It is false if none is left to try.
func (m *mesh) widen() bool {
	var member *budget.Cut
	least := math.Inf(1)
	for i, c := range m.population.members {
		tried := m.tried[c.Score]
		if hope := c.Score.Conductance() * (1 + float64(gainPerCorridor*float64(tried))); tried < widths && hope < least {
			member, least = &m.population.members[i], hope
		}
	}
	if member == nil {
		return false
	}
	before := m.worker.Steps()
	p := m.cutter.Load(member.Side)
	if p == nil {
		return false
	}
	m.cutCorridor(p, m.population.minVolume)
	copy(member.Side, p.Side)
	member.Score = p.Score()
	m.widened += m.worker.Steps() - before
	return true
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
	spent := m.worker.Steps() - m.began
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

// recut finds the best cut in a corridor that holds a share of the small side's
// volume on either side of the boundary. It reports whether p improved.
func (m *mesh) recut(p *partition.Partition, minVolume partition.MinVolume, share float64) bool {
	before := p.Score()
	volume := int64(min(share, 0.5) * float64(before.Volume))
	if m.g.Total/2-before.Volume < volume || before.Volume-int64(minVolume) < volume {
		m.improver.Pierce(p, minVolume, volume)
	}
	if m.g.Total/2-p.Score().Volume > volume/4 {
		m.improver.Uneven(p, minVolume, volume)
	}
	if !minVolume.Better(p.Score(), before) {
		return false
	}
	m.refiner.FM(p, minVolume)
	return true
}
