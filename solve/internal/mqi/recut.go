package mqi

import (
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/partition"
	"example.com/pipeline/solve/internal/random"
)

// flowsPerRecut bisects the price of volume to a sixteenth of the conductance.
const flowsPerRecut = 5

// Corridor frees the vertices nearest to the boundary, up to a share of the
// small side's volume on each side, and cuts them anew. It suits graphs of large
// diameter (Sanders and Schulz, 2011), and reports whether p improved.
func (m *Improver) Corridor(p *partition.Partition, minVolume partition.MinVolume, share float64) bool {
	volume := int64(share * float64(p.Score().Volume))
	return m.widen(p, [2]int64{volume, volume}) && m.recut(p, minVolume)
}

// Anchored cuts everything anew but some anchors: the vertices most tied to
// their sides, until on each side their ties are strength times the cut. It
// suits small worlds, where every vertex is near the boundary and the hubs
// decide the rest. It reports whether p improved.
func (m *Improver) Anchored(p *partition.Partition, minVolume partition.MinVolume, strength float64) bool {
	n := len(p.Side)
	m.anchors.Reset(n)
	for v, gain := range p.Gain {
		if !m.worker.Spend(4) {
			return false
		}
		if gain < 0 && !m.rng.OneIn(4) {
			m.anchors.Set(int32(v), float64(-gain))
		}
	}
	m.region = m.region[:0]
	m.mark(p.Graph)
	hold := int64(strength * float64(p.Cut))
	for left := [2]int64{hold, hold}; max(left[0], left[1]) > 0 && !m.anchors.Empty() && m.worker.Spend(16); {
		v := m.anchors.Pop()
		if room := &left[index(p.Side[v])]; *room > 0 {
			*room += p.Gain[v]
			m.marked[v] = true
		}
	}
	for v, anchor := range m.marked[:n] {
		if m.marked[v] = false; !anchor {
			m.region = append(m.region, int32(v))
		}
	}
	return m.recut(p, minVolume)
}

// Price finds the best cut that differs from p only near the boundary: by the
// given volumes on the small side and on the large one. While the small side stays
// the smaller, Dinkelbach's (1967) iteration is exact, as in FlowImprove (Andersen and
// Lang, 2008). It reports whether p improved.
func (m *Improver) Price(p *partition.Partition, minVolume partition.MinVolume, ofSmall, ofLarge int64) bool {
	g, start, small := p.Graph, p.Score(), p.Small()
	var room [2]int64
	if room[index(small)], room[index(!small)] = ofSmall, ofLarge; !m.widen(p, room) {
		return false
	}
	scale, ok := m.buildScaled(p)
	for previous := int64(0); ok; {
		before := p.Score()
		price := int64(before.Conductance() * float64(scale))
		if !small {
			price = -price
		}
		if ok = m.solveAt(g, price-previous); ok {
			m.adopt(p, minVolume)
		}
		previous, ok = price, ok && minVolume.Better(p.Score(), before)
	}
	return minVolume.Better(p.Score(), start)
}

func index(side bool) int {
	if side {
		return 1
	}
	return 0
}

// recut minimises cut - t*volume(true side) over the region, bisecting t between
// minus and plus the conductance toward even sides, and keeps the best cut.
func (m *Improver) recut(p *partition.Partition, minVolume partition.MinVolume) bool {
	g, start := p.Graph, p.Score()
	scale, ok := m.buildScaled(p)
	if !ok {
		return false
	}
	high := int64(start.Conductance() * float64(scale))
	low, t, previous := -high, int64(0), int64(0)
	for range flowsPerRecut {
		if !m.solveAt(g, t-previous) {
			break
		}
		if 2*m.adopt(p, minVolume) < g.Total {
			low = t
		} else {
			high = t
		}
		if t, previous = (low+high)/2, t; previous == 0 && start.Volume < g.Total/2-g.Total/16 {
			t = low + high // far from even sides, the best t is at an end
		}
	}
	return minVolume.Better(p.Score(), start)
}

// buildScaled makes the region's network, whose source is the true side outside
// it. Weights are multiplied by scale, so that a price on volume can be whole.
func (m *Improver) buildScaled(p *partition.Partition) (scale int64, ok bool) {
	scale = min(maxScale(p.Graph), 1<<30)
	return scale, m.network.Build(p.Graph, m.region, m.worker,
		func(_ int, weight int64) int64 { return scale * weight },
		func(i int, head int32, weight int64) {
			if p.Side[head] {
				weight = -weight
			}
			m.network.Excess[i] -= scale * weight
		})
}

// solveAt raises the reward for volume on the true side, and resumes the flow. It
// is false if the run ended first.
func (m *Improver) solveAt(g *level.Graph, raise int64) bool {
	for i, v := range m.region {
		m.network.Excess[i] += raise * g.Volumes[v]
	}
	return m.network.Solve(-1, m.worker)
}

// widen sets the region by a breadth-first search from the boundary that takes
// at most the given volume from each side. It is false if the run ended first.
func (m *Improver) widen(p *partition.Partition, left [2]int64) bool {
	g := p.Graph
	m.region = m.region[:0]
	m.mark(g)
	defer m.unmark()
	take := func(v int32) {
		if room := &left[index(p.Side[v])]; !m.marked[v] && g.Volumes[v] <= *room {
			*room -= g.Volumes[v]
			m.marked[v], m.region = true, append(m.region, v)
		}
	}
	m.moved = append(m.moved[:0], p.Boundary...)
	random.Shuffle(m.rng, m.moved)
	for _, v := range m.moved {
		take(v)
	}
	for i := 0; i < len(m.region); i++ { //nolint:intrange // take extends the region
		neighbors, _ := g.Arcs(m.region[i])
		if !m.worker.Spend(len(neighbors) + 2) {
			return false
		}
		for _, u := range neighbors {
			take(u)
		}
	}
	return true
}

// adopt crosses p with the flow's minimum cut, and returns the volume of that cut's
// true side. A minimum cut is often too uneven as a whole, but better in places.
func (m *Improver) adopt(p *partition.Partition, minVolume partition.MinVolume) int64 {
	volume := p.Volume
	m.moved = m.moved[:0]
	for i, v := range m.region {
		if m.network.SourceSide(i) != p.Side[v] {
			m.moved, volume = append(m.moved, v), volume+p.VolumeChange(v)
		}
	}
	if m.worker.Spend(len(m.region)) {
		m.refiner.CrossoverAt(p, minVolume, m.moved)
	}
	return volume
}
