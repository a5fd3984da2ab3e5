package multilevel

import (
	"slices"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/partition"
)

// widths are drawn at random. A wide beam makes better cuts, and a narrow one
// makes more varied ones.
var widths = [...]int{1, 8, 16, 16}

type candidate struct {
	side  []bool
	score graph.Score
}

// cutAfresh makes several cuts of the coarsest level. Their values there say
// little of their final ones, so it refines them side by side, fewer as the
// levels grow dearer beside the cycle's last. It leaves one in c.side, and returns its depth.
func (c *Cutter) cutAfresh(depth, last int, minVolume partition.MinVolume) int {
	width := widths[c.rng.Below(len(widths))]
	affordable := func(depth int) int {
		return min(width, len(c.levels[last].graph.Heads)/(2*len(c.levels[depth].graph.Heads)))
	}
	c.beam = c.beam[:0]
	for range max(affordable(depth), min(width, 1+c.rng.Below(6))) {
		c.grow(c.levels[depth].graph, minVolume)
		c.beam = append(c.beam, candidate{slices.Clone(c.now.Side), c.now.Score()})
	}
	for ; c.narrow(minVolume, affordable(max(last, depth-1))) > 1; depth-- {
		finer := c.levels[depth-1]
		for i := range c.beam {
			c.side = level.Resize(c.side, len(finer.cluster))
			for v, k := range finer.cluster {
				c.side[v] = c.beam[i].side[k]
			}
			p := c.partitionAt(depth - 1)
			if !p.Load(finer.graph, c.side, c.worker) {
				return depth - 1
			}
			c.refiner.FM(p, minVolume)
			c.beam[i] = candidate{append(c.beam[i].side[:0], p.Side...), p.Score()}
		}
	}
	c.side = append(c.side[:0], c.beam[0].side...)
	return depth
}

// narrow keeps the best distinct candidates, at least one, and counts them.
func (c *Cutter) narrow(minVolume partition.MinVolume, width int) int {
	slices.SortStableFunc(c.beam, func(a, b candidate) int { return minVolume.Compare(a.score, b.score) })
	c.beam = slices.CompactFunc(c.beam, func(a, b candidate) bool { return a.score == b.score })
	c.beam = c.beam[:max(1, min(len(c.beam), width))]
	return len(c.beam)
}

// grow leaves in c.now a cut grown from a random vertex to a random share of
// the volume, and then refined.
func (c *Cutter) grow(g *level.Graph, minVolume partition.MinVolume) {
	c.now.Reset(g)
	c.now.Move(int32(c.rng.Below(g.Vertices())))
	c.refiner.FM(c.now, max(minVolume, partition.MinVolume(float64(g.Total)*(0.48-float64(0.4*c.rng.Float())*c.rng.Float()))))
	c.refiner.FM(c.now, minVolume)
}
