package hierarchy

import (
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/random"
)

const (
	// A search that has read ballArcs arcs has found a new vertex by under a
	// tenth of them in three dimensions, and by a third or more in a network.
	balls, ballArcs, smallWorldFrontier = 5, 1 << 13, 0.15
	// The data of vertices whose numbers differ by less than nearby share the cache.
	nearby, localitySample = 1 << 13, 256
)

// IsSmallWorld reports whether most of a few breadth-first searches find the ball
// round their root still growing fast, as it does not on a mesh or a road map.
func IsSmallWorld(g *level.Graph, rng *random.Source) bool {
	growing := 0
	for range balls {
		root := g.Heads[rng.Below(len(g.Heads))]
		queue, seen := []int32{root}, map[int32]bool{root: true}
		for arcs := 0; arcs < ballArcs && len(queue) > 0; queue = queue[1:] {
			neighbors, _ := g.Arcs(queue[0])
			neighbors = neighbors[:min(len(neighbors), ballArcs)]
			arcs += len(neighbors)
			for _, u := range neighbors {
				if !seen[u] {
					seen[u], queue = true, append(queue, u)
				}
			}
		}
		if float64(len(queue)) > smallWorldFrontier*ballArcs {
			growing++
		}
	}
	return 2*growing > balls
}

// hasLocality reports whether three in four sampled edges join nearby numbers.
func hasLocality(g *level.Graph, rng *random.Source) bool {
	local := 0
	for range localitySample {
		v := int32(rng.Below(g.Vertices()))
		neighbors, _ := g.Arcs(v)
		if u := neighbors[rng.Below(len(neighbors))]; max(u-v, v-u) < nearby {
			local++
		}
	}
	return 4*local >= 3*localitySample
}
