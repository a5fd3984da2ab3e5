package evolve

import (
	"math"

	"example.com/pipeline/solve/internal/partition"
)

// These were tuned on the large graphs of docs/benchmarks.md.
const (
	// The corridors round a cut hold narrowest of its small side's volume at first,
	// and widening times more at each of widths-1 further tries.
	narrowest, widening, widths = 0.03, 2.5, 4
	// Those shares are for a boundary of typicalBoundary vertices. A flow across a
	// shorter one is cheaper, so its corridors are wider.
	typicalBoundary = 1000
	// In three dimensions that would leave a cut no room to move.
	fewestLayers = 3
	// A cut within this factor of the best member is worth a flow for a little volume.
	worthPricing = 1.005
)

// width returns that of a cut's first corridor, as a share of its small side. It
// grows on coarse levels, whose flows are cheaper.
func (m *mesh) width(p *partition.Partition) float64 {
	boundary, coarseness := float64(len(p.Boundary)+1), float64(len(m.g.Heads))/float64(len(p.Graph.Heads))
	layer := boundary / float64(len(p.Side)) * float64(m.g.Total) / float64(2*p.Score().Volume+1)
	return max(narrowest*math.Sqrt(coarseness*math.Sqrt(typicalBoundary/boundary)), fewestLayers*layer)
}

func widened(width float64, times int) float64 {
	for range times {
		width *= widening
	}
	return width
}

// improveLevel is what a cycle does on each coarse level.
func (m *mesh) improveLevel(p *partition.Partition, minVolume partition.MinVolume) {
	m.recut(p, minVolume, m.width(p), 0)
}

// cutCorridor cuts the next corridor round p. The widest is repeated while it helps.
func (m *mesh) cutCorridor(p *partition.Partition) {
	i, fine := m.tries[p.Score()], m.width(p)
	width := widened(fine, i)
	if i == 0 {
		fine = 0 // most new cuts are soon dropped
	}
	if width*widening > 1 {
		i = widths - 1
	}
	m.tries[p.Score()] = i + 1
	if m.recut(p, m.population.minVolume, width, fine) {
		m.tries[p.Score()] = max(m.tries[p.Score()], min(i+1, widths-1))
		m.offer(p.Side, p.Score())
	}
}

// recut finds the best cut in a corridor, and reports whether p improved. Piercing
// suits a cut at a corner of the objective, and a price on volume suits any other.
// A very good cut at a corner gets both, the price in a corridor of the width fine.
func (m *mesh) recut(p *partition.Partition, minVolume partition.MinVolume, width, fine float64) bool {
	before, half := p.Score(), m.g.Total/2
	volume := int64(min(width, 0.5) * float64(before.Volume))
	if half-before.Volume < volume || before.Volume-int64(minVolume) < volume {
		m.improver.Pierce(p, minVolume, volume)
	}
	spare, lacking := max(0, p.Score().Volume-int64(minVolume)), half-p.Score().Volume
	if lacking > volume/4 {
		m.improver.Price(p, minVolume, min(volume, spare), min(volume, lacking))
	} else if volume = int64(min(fine, 0.5) * float64(before.Volume)); volume > 0 && m.population.within(worthPricing, p.Score()) {
		m.improver.Price(p, minVolume, min(volume, spare), volume)
	}
	if !minVolume.Better(p.Score(), before) {
		return false
	}
	m.refiner.FM(p, minVolume)
	return true
}
