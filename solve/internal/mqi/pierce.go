package mqi

import (
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/partition"
)

// Each piercing claims a pierceShare-th of the volume that the small side could
// still gain. By maxPiercings, little of it is left.
const pierceShare, maxPiercings = 4, 24

// A piercing is a series of ever more even minimum cuts of one region.
type piercing struct {
	*Improver
	p *partition.Partition
	// uncut is the size of the cut if the flow left no excess.
	uncut int64
	// fixed is the volume that is bound to each side.
	fixed [2]int64
}

// Pierce is FlowCutter (Hamann and Strasser, 2018) with bulk piercing. It frees the
// vertices nearest to the boundary, up to the given volume on each side, and finds
// their minimum cut. It then binds that cut's small side and a little more, and
// resumes the flow, for as long as a more even cut could be better. It finds the
// even cuts that no price on volume does, and reports whether p improved.
func (m *Improver) Pierce(p *partition.Partition, minVolume partition.MinVolume, volume int64) bool {
	c := piercing{Improver: m, p: p}
	if !m.widen(p, [2]int64{volume, volume}) || !c.build() {
		return false
	}
	g, start := p.Graph, p.Score()
	for range maxPiercings {
		if !m.network.Solve(-1, m.worker) {
			break
		}
		cut, sourceVolume := c.uncut-m.network.TotalExcess(), m.adopt(p, minVolume)
		score := g.Score(cut, sourceVolume)
		small := 2*sourceVolume < g.Total
		most := min(g.Total/2, g.Total-c.fixed[index(!small)])
		if most <= score.Volume || !minVolume.Better(g.Score(cut, most), p.Score()) {
			break
		}
		c.grow(small, (most-score.Volume)/pierceShare)
	}
	return minVolume.Better(p.Score(), start)
}

// build makes the network, whose source is the true side outside the region.
func (c *piercing) build() bool {
	p, n := c.p, &c.network
	var ends int64 // twice the weight of the cut edges that touch the region
	ok := n.Build(p.Graph, c.region, c.worker,
		func(_ int, weight int64) int64 { return weight },
		func(i int, head int32, weight int64) {
			if p.Side[head] != p.Side[c.region[i]] {
				ends += weight
			}
			if p.Side[head] {
				c.uncut, weight = c.uncut+weight, -weight
			}
			n.Excess[i] -= weight
		})
	c.fixed = [2]int64{p.Graph.Total - p.Volume, p.Volume}
	for _, v := range c.region {
		ends += (p.Gain[v] + p.Graph.Degrees[v]) / 2
		c.fixed[index(p.Side[v])] -= p.Graph.Volumes[v]
	}
	c.uncut += p.Cut - ends/2
	c.free = level.Resize(c.free, len(c.region))
	for i, v := range c.region {
		c.free[i] = freeVertex{p.Graph.Volumes[v], int32(i), p.Side[v]}
	}
	return ok
}

// A freeVertex is a vertex of the region that is bound to neither side.
type freeVertex struct {
	volume int64
	place  int32 // in the region, which is ordered by distance from the boundary
	side   bool  // at the start
}

// grow binds to a side all that the minimum cut gives it, and at least one more
// vertex, up to the given volume. It first takes back those that lay deepest in
// that side at the start, and then advances from the boundary.
func (c *piercing) grow(side bool, volume int64) {
	bind := func(v *freeVertex) {
		c.fixed[index(side)] += v.volume
		pull := c.p.Graph.Degrees[c.region[v.place]] + 1 // more than its edges can carry
		if side {
			c.uncut += 2 * pull
		} else {
			pull = -pull
		}
		c.network.Excess[v.place] += 2 * pull
		v.volume = 0
	}
	for i := range c.free {
		if v := &c.free[i]; c.network.SourceSide(int(v.place)) == side {
			bind(v)
		}
	}
	for i := len(c.free) - 1; i >= 0 && volume >= 0; i-- {
		if v := &c.free[i]; v.volume > 0 && v.side == side {
			volume -= v.volume
			bind(v)
		}
	}
	kept := c.free[:0]
	for _, v := range c.free {
		switch {
		case v.volume == 0:
		case volume >= 0:
			volume -= v.volume
			bind(&v)
		default:
			kept = append(kept, v)
		}
	}
	c.free = kept
}
