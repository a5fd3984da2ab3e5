package mqi

import (
	"example.com/pipeline/solve/internal/partition"
	"example.com/pipeline/solve/internal/random"
)

// flowsPerRecut bisects the price of volume to a sixteenth of the conductance.
const flowsPerRecut = 5

// Corridor frees the vertices nearest to the boundary, up to a share of the
// small side's volume on each side, and cuts them anew. It suits graphs of large
// diameter (Sanders and Schulz, 2011), and reports whether p improved.
func (m *Improver) Corridor(p *partition.Partition, minVolume partition.MinVolume, share float64) bool {
	return m.widen(p, int64(share*float64(p.Score().Volume))) && m.recut(p, minVolume)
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

func index(side bool) int {
	if side {
		return 1
	}
	return 0
}

// recut minimises cut - t*volume(true side) over the region, bisecting t between
// minus and plus the conductance toward even sides, and keeps the best cut.
func (m *Improver) recut(p *partition.Partition, minVolume partition.MinVolume) bool {
	g, n, start := p.Graph, &m.network, p.Score()
	scale := min(maxScale(g), 1<<30)
	if !n.Build(g, m.region, m.worker,
		func(_ int, weight int64) int64 { return scale * weight },
		func(i int, head int32, weight int64) {
			if p.Side[head] {
				weight = -weight
			}
			n.Excess[i] -= scale * weight
		}) {
		return false
	}
	high := int64(start.Conductance() * float64(scale))
	low, t, previous := -high, int64(0), int64(0)
	for range flowsPerRecut {
		for i, v := range m.region {
			n.Excess[i] += (t - previous) * g.Volumes[v]
		}
		if !n.Solve(-1, m.worker) {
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

// widen sets the region by a breadth-first search from the boundary that takes
// at most the given volume from each side. It is false if the run ended first.
func (m *Improver) widen(p *partition.Partition, volume int64) bool {
	g := p.Graph
	m.region = m.region[:0]
	m.mark(g)
	defer m.unmark()
	left := [2]int64{volume, volume}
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

// adopt moves p to the flow's minimum cut unless that is worse, and returns the
// volume of that cut's true side.
func (m *Improver) adopt(p *partition.Partition, minVolume partition.MinVolume) int64 {
	before := p.Score()
	m.moved = m.moved[:0]
	for i, v := range m.region {
		if m.network.SourceSide(i) != p.Side[v] {
			m.moved = append(m.moved, v)
		}
	}
	p.MoveAll(m.moved, m.worker)
	volume := p.Volume
	if minVolume.Better(before, p.Score()) {
		p.MoveAll(m.moved, m.worker)
	}
	return volume
}
