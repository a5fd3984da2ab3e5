package level

import (
	"slices"

	"example.com/pipeline/solve/internal/budget"
)

// A Contractor merges clusters into vertices, reusing its memory between calls.
type Contractor struct {
	first, next []int32 // the members of each cluster, as linked lists
	slot        []int32 // where the latest arc to each cluster stands
}

// Contract writes to coarse the graph whose vertex cluster[v] holds v. Clusters
// are numbered from 0 to clusters-1. It is false if the run ended first.
func (c *Contractor) Contract(g *Graph, cluster []int32, clusters int, coarse *Graph, w *budget.Worker) bool {
	c.first, c.slot = Filled(c.first, clusters, -1), Filled(c.slot, clusters, -1)
	c.next = Resize(c.next, len(cluster))
	for v, k := range slices.Backward(cluster) {
		c.next[v], c.first[k] = c.first[k], int32(v)
	}
	*coarse = Graph{
		Offsets: Resize(coarse.Offsets, clusters+1), Heads: coarse.Heads[:0], Weights: coarse.Weights[:0],
		Volumes: Resize(coarse.Volumes, clusters), Degrees: Resize(coarse.Degrees, clusters), Total: g.Total,
	}
	heads, sums, slot := coarse.Heads, coarse.Weights, c.slot
	var others []int32
	for k := range int32(clusters) {
		start := len(heads)
		var volume, degree int64
		for v := c.first[k]; v >= 0; v = c.next[v] {
			neighbors, weights := g.Arcs(v)
			if !w.Spend(2*len(neighbors) + 4) {
				return false
			}
			volume += g.Volumes[v]
			// A loop without branches lets the cache misses overlap.
			others = Resize(others, len(neighbors))
			for i, u := range neighbors {
				others[i] = cluster[u]
			}
			for i, other := range others {
				if other == k {
					continue
				}
				weight := weights.At(i)
				degree += weight
				if at := int(slot[other]); at >= start {
					sums[at] += weight
				} else {
					slot[other] = int32(len(heads))
					heads, sums = append(heads, other), append(sums, weight)
				}
			}
		}
		coarse.Offsets[k], coarse.Volumes[k], coarse.Degrees[k] = start, volume, degree
	}
	coarse.Offsets[clusters], coarse.Heads, coarse.Weights = len(heads), heads, sums
	return true
}

// Renumber rewrites labels, which are vertex numbers, to run from 0 in order of
// first use, and returns how many there are.
func (c *Contractor) Renumber(labels []int32) int {
	c.slot = Filled(c.slot, len(labels), -1)
	count := int32(0)
	for v, label := range labels {
		if c.slot[label] < 0 {
			c.slot[label] = count
			count++
		}
		labels[v] = c.slot[label]
	}
	return int(count)
}
