package multilevel

import (
	"example.com/pipeline/solve/internal/coarsen"
	"example.com/pipeline/solve/internal/level"
)

// coarsen builds the levels of a cycle. It is false if the run ended first.
func (c *Cutter) coarsen(style coarsen.Style, parents [][]bool) bool {
	from := len(c.shared) - 1
	if len(parents) > 0 {
		from = 0
	}
	c.levels = append(c.levels[:0], c.shared[:from]...)
	fine := c.ownStage(0)
	fine.graph = c.shared[from].graph
	fine.block = level.Filled(fine.block, fine.graph.Vertices(), 0)
	for i, parent := range parents {
		for v, in := range parent {
			if in {
				fine.block[v] |= 1 << i
			}
		}
	}
	target := fewestClusters << c.rng.Below(4)
	for made := 1; ; made++ {
		c.levels = append(c.levels, fine)
		n := fine.graph.Vertices()
		if n <= 2*target {
			return true
		}
		if made == 1 && from < len(c.shared)-1 && style != coarsen.Propagate {
			c.splitSharedClusters(fine, len(parents))
		} else if !c.cluster(fine, style, target) {
			return false
		}
		clusters := c.contractor.Renumber(fine.cluster)
		if clusters > n-n/10 { // coarsening has stalled
			return true
		}
		coarse := c.ownStage(made)
		if !c.contractor.Contract(fine.graph, fine.cluster, clusters, coarse.graph, c.worker) {
			return false
		}
		coarse.block = level.Resize(coarse.block, clusters)
		for v, k := range fine.cluster {
			coarse.block[k] = fine.block[v]
		}
		fine = coarse
	}
}

func (c *Cutter) ownStage(i int) *stage {
	if i == len(c.own) {
		c.own = append(c.own, &stage{graph: new(level.Graph)})
	}
	return c.own[i]
}

// splitSharedClusters labels the finest stage by the shared clusters, split
// wherever a parent cuts them. That spares a pass over all the edges.
func (c *Cutter) splitSharedClusters(s *stage, parents int) {
	c.leaders = level.Filled(c.leaders, c.shared[1].graph.Vertices()<<parents, -1)
	s.cluster = level.Resize(s.cluster, len(s.block))
	for v, k := range c.shared[0].cluster {
		leader := &c.leaders[int(k)<<parents|int(s.block[v])]
		if *leader < 0 {
			*leader = int32(v)
		}
		s.cluster[v] = *leader
	}
	c.worker.Spend(len(s.block))
}

// cluster labels a stage's vertices, so that at least target clusters are left.
func (c *Cutter) cluster(s *stage, style coarsen.Style, target int) bool {
	n, limit := s.graph.Vertices(), s.graph.Total/int64(target)
	if len(s.graph.Heads) > largeLevel {
		style, limit = coarsen.PropagateGreedily, s.graph.Total/greedyClusters
	} else if style == coarsen.Propagate {
		limit = min(limit, s.graph.Total/int64(n)*int64(4<<c.rng.Below(4))) // 4 to 32 vertices
	}
	s.cluster = level.Resize(s.cluster, n)
	return c.clusterer.Cluster(s.graph, s.block, style, limit, s.cluster)
}
