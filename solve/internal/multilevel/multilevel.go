// Package multilevel cuts a graph by coarsening it, cutting the coarsest level,
// and refining on the way back up.
package multilevel

import (
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/coarsen"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/partition"
	"example.com/pipeline/solve/internal/random"
	"example.com/pipeline/solve/internal/refine"
)

// Gentle coarsening hardly thins out the edges of a small-world graph, so each
// level would cost as much memory as the input. Levels with more arcs than this
// are coarsened in large steps.
const largeLevel = 1 << 22

// A Cutter holds the hierarchy's memory, which every cycle reuses.
type Cutter struct {
	worker     *budget.Worker
	rng        *random.Source
	clusterer  *coarsen.Clusterer
	contractor level.Contractor
	refiner    *refine.Refiner
	levels     []*stage
	now, spare *partition.Partition
	side       []bool
	beam       []candidate
}

type stage struct {
	graph   *level.Graph
	block   []uint8 // bit i is the side in parent i
	cluster []int32 // each vertex's place in the next stage
}

// New returns a cutter of g for one thread.
func New(g *level.Graph, w *budget.Worker, rng *random.Source, refiner *refine.Refiner) *Cutter {
	return &Cutter{
		worker: w, rng: rng, clusterer: coarsen.New(w, rng), refiner: refiner,
		levels: []*stage{{graph: g}}, now: new(partition.Partition), spare: new(partition.Partition),
	}
}

// Cut runs one cycle. Without parents it starts afresh. With up to eight, it
// contracts no edge that any of them cuts and starts from the first, so the
// result is at least as good as that one. The next call reuses the partition;
// it is nil if the run ended before the finest level was reached.
func (c *Cutter) Cut(style coarsen.Style, minVolume partition.MinVolume, parents ...[]bool) *partition.Partition {
	finest := c.levels[0]
	finest.block = level.Filled(finest.block, finest.graph.Vertices(), 0)
	for i, parent := range parents {
		for v, in := range parent {
			if in {
				finest.block[v] |= 1 << i
			}
		}
	}
	depth, ok := c.coarsen(style)
	if !ok {
		return nil
	}
	coarseMin := minVolume
	if len(parents) == 0 {
		// Large clusters cannot meet a minimum volume near one half; the finest level can.
		coarseMin = min(minVolume, partition.MinVolume(max(1, finest.graph.Total/2-finest.graph.Total/64)))
		depth = c.cutAfresh(depth, coarseMin)
	} else {
		c.side = level.Resize(c.side, len(c.levels[depth].block))
		for v, block := range c.levels[depth].block {
			c.side[v] = block&1 != 0
		}
	}
	if !c.now.Load(c.levels[depth].graph, c.side, c.worker) {
		return nil
	}
	for ; depth > 0; depth-- {
		c.refiner.FM(c.now, coarseMin)
		c.refiner.Anneal(c.now, coarseMin, c.rng.Float(), refine.AnnealingSteps(c.now.Graph))
		finer := c.levels[depth-1]
		c.now, c.spare = c.spare, c.now
		if !c.now.Project(finer.graph, finer.cluster, c.spare, c.worker) {
			return nil
		}
	}
	c.refiner.FM(c.now, minVolume)
	return c.now
}

// coarsen builds the hierarchy and returns its depth.
func (c *Cutter) coarsen(style coarsen.Style) (depth int, ok bool) {
	target := 16 << c.rng.Below(4)
	for ; ; depth++ {
		fine := c.levels[depth]
		n := fine.graph.Vertices()
		if n <= 2*target {
			return depth, true
		}
		step, limit := style, fine.graph.Total/int64(target)
		if len(fine.graph.Heads) > largeLevel {
			step, limit = coarsen.PropagateGreedily, fine.graph.Total/256
		} else if style == coarsen.Propagate {
			limit = min(limit, fine.graph.Total/int64(n)*int64(4<<c.rng.Below(4)))
		}
		fine.cluster = level.Resize(fine.cluster, n)
		if !c.clusterer.Cluster(fine.graph, fine.block, step, limit, fine.cluster) {
			return depth, false
		}
		clusters := c.contractor.Renumber(fine.cluster)
		if clusters > n-n/10 {
			return depth, true
		}
		if depth+1 == len(c.levels) {
			c.levels = append(c.levels, &stage{graph: new(level.Graph)})
		}
		coarse := c.levels[depth+1]
		if !c.contractor.Contract(fine.graph, fine.cluster, clusters, coarse.graph, c.worker) {
			return depth, false
		}
		coarse.block = level.Resize(coarse.block, clusters)
		for v, k := range fine.cluster {
			coarse.block[k] = fine.block[v]
		}
	}
}
