// Package multilevel cuts a graph by coarsening it, cutting the coarsest level,
// and refining on the way back up (Hendrickson and Leland, 1995).
package multilevel

import (
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/coarsen"
	"example.com/pipeline/solve/internal/hierarchy"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/partition"
	"example.com/pipeline/solve/internal/random"
	"example.com/pipeline/solve/internal/refine"
)

// These were tuned on the graphs of docs/benchmarks.md.
const (
	// Gentle coarsening hardly thins out the edges of a small-world graph, so each
	// level would cost as much memory as the input. A level with more arcs than
	// largeLevel goes to about greedyClusters clusters in one step.
	largeLevel, greedyClusters = 1 << 22, 256
	// Coarsening aims at 1, 2, 4 or 8 times fewestClusters.
	fewestClusters = 16
	// Large clusters cannot meet a minimum volume near one half, so on coarse
	// levels it is kept a coarseSlack-th of the total below that.
	coarseSlack = 64
)

// A Cutter holds the memory that every cycle reuses.
type Cutter struct {
	improve    func(*partition.Partition, partition.MinVolume)
	worker     *budget.Worker
	rng        *random.Source
	clusterer  *coarsen.Clusterer
	contractor level.Contractor
	refiner    *refine.Refiner

	// A fresh cycle coarsens from the last of the shared stages, and a cycle with
	// parents from the first.
	shared, own []*stage
	levels      []*stage // of the present cycle

	finest, now, spare *partition.Partition
	side               []bool
	leaders            []int32 // the first vertex of each shared cluster in each block
	beam               []candidate
}

type stage struct {
	graph   *level.Graph
	block   []uint8 // bit i is the side in parent i
	cluster []int32 // each vertex's place in the next stage
}

// New returns a cutter of g for one thread.
func New(g *level.Graph, w *budget.Worker, rng *random.Source, refiner *refine.Refiner) *Cutter {
	c := &Cutter{
		worker: w, rng: rng, clusterer: coarsen.New(w, rng), refiner: refiner,
		finest: new(partition.Partition), now: new(partition.Partition), spare: new(partition.Partition),
	}
	c.Use(hierarchy.Flat(g), c.Anneal)
	return c
}

// Use gives the cutter a hierarchy of its graph, whose levels fresh cycles reuse, and
// sets what follows FM on each level but the finest.
func (c *Cutter) Use(h *hierarchy.Hierarchy, improve func(*partition.Partition, partition.MinVolume)) {
	c.shared, c.improve = nil, improve
	for i, g := range h.Graphs {
		if c.shared = append(c.shared, &stage{graph: g}); i < len(h.Clusters) {
			c.shared[i].cluster = h.Clusters[i]
		}
	}
}

// Anneal is a short annealing, which is how a new cutter improves a level.
func (c *Cutter) Anneal(p *partition.Partition, minVolume partition.MinVolume) {
	c.refiner.Anneal(p, minVolume, c.rng.Float(), refine.AnnealingSteps(p.Graph))
}

// Cut runs one cycle. Without parents it starts afresh. With up to eight, it
// contracts no edge that any of them cuts and starts from the first, so the
// result is at least as good as that one (Sanders and Schulz, 2012). The next call
// reuses the partition; it is nil if the run ended before the finest level was reached.
func (c *Cutter) Cut(style coarsen.Style, minVolume partition.MinVolume, parents ...[]bool) *partition.Partition {
	if !c.coarsen(style, parents) {
		return nil
	}
	depth := len(c.levels) - 1
	if len(parents) == 0 {
		coarseMin := c.coarseMin(minVolume)
		return c.uncoarsen(c.cutAfresh(depth, 0, coarseMin), 0, coarseMin, minVolume)
	}
	c.side = level.Resize(c.side, len(c.levels[depth].block))
	for v, block := range c.levels[depth].block {
		c.side[v] = block&1 != 0
	}
	return c.uncoarsen(depth, 0, minVolume, minVolume)
}

// CutCoarsely is a fresh Cut that ends on the hierarchy's second graph.
func (c *Cutter) CutCoarsely(style coarsen.Style, minVolume partition.MinVolume) *partition.Partition {
	if !c.coarsen(style, nil) {
		return nil
	}
	coarseMin := c.coarseMin(minVolume)
	p := c.uncoarsen(c.cutAfresh(len(c.levels)-1, 1, coarseMin), 1, coarseMin, coarseMin)
	if p != nil {
		c.improve(p, coarseMin)
	}
	return p
}

func (c *Cutter) coarseMin(minVolume partition.MinVolume) partition.MinVolume {
	total := c.shared[0].graph.Total
	return min(minVolume, partition.MinVolume(max(1, total/2-total/coarseSlack)))
}

// Lift refines a cut of one of the hierarchy's graphs up to the finest, and
// returns it as Cut does.
func (c *Cutter) Lift(depth int, side []bool, minVolume partition.MinVolume) *partition.Partition {
	c.levels, c.side = append(c.levels[:0], c.shared...), append(c.side[:0], side...)
	return c.uncoarsen(depth, 0, minVolume, minVolume)
}

// Load returns a partition of the finest graph as Cut does.
func (c *Cutter) Load(side []bool) *partition.Partition {
	var loaded bool
	if finest := c.shared[0]; len(c.shared) == 1 {
		loaded = c.finest.Load(finest.graph, side, c.worker)
	} else {
		loaded = c.finest.LoadClustered(finest.graph, side, finest.cluster, c.shared[1].graph, c.worker)
	}
	if !loaded {
		return nil
	}
	return c.finest
}

// uncoarsen takes c.side from one depth to a lesser one.
func (c *Cutter) uncoarsen(depth, last int, coarseMin, minVolume partition.MinVolume) *partition.Partition {
	p := c.partitionAt(depth)
	if !p.Load(c.levels[depth].graph, c.side, c.worker) {
		return nil
	}
	for ; depth > last; depth-- {
		c.refiner.FM(p, coarseMin)
		c.improve(p, coarseMin)
		c.now, c.spare = c.spare, c.now
		coarse, finer := p, c.levels[depth-1]
		if p = c.partitionAt(depth - 1); !p.Project(finer.graph, finer.cluster, coarse, c.worker) {
			return nil
		}
	}
	c.refiner.FM(p, minVolume)
	return p
}

// partitionAt spares all partitions but one the size of the finest level.
func (c *Cutter) partitionAt(depth int) *partition.Partition {
	if depth == 0 {
		return c.finest
	}
	return c.now
}
