// Package coarsen groups a level's vertices into the clusters of the next one.
package coarsen

import (
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/random"
)

// A Style is a way to form clusters. Each leads the search to other basins.
type Style int

const (
	// Match pairs vertices along heavy edges. It suits meshes.
	Match Style = iota
	// Gather lets each lone vertex join the cluster most tied to it for its size.
	Gather
	// Propagate is size-capped label propagation. It follows communities, and
	// shrinks a small-world graph in one step.
	Propagate
)

const propagationRounds = 3

// A Clusterer holds the memory that clustering reuses.
type Clusterer struct {
	worker *budget.Worker
	rng    *random.Source

	g       *level.Graph
	block   []uint8
	limit   int64
	label   []int32
	volume  []int64 // of each cluster
	tie     []int64 // from the present vertex to each cluster; all 0 between vertices
	touched []int32
	order   []int32
	waiting []int32
}

// New returns a clusterer for one thread.
func New(w *budget.Worker, rng *random.Source) *Clusterer { return &Clusterer{worker: w, rng: rng} }

// Cluster gives each vertex a label, the number of some vertex. No cluster
// spans two blocks, and none of several vertices has a volume over limit. It is
// false if the run ended first.
func (c *Clusterer) Cluster(g *level.Graph, block []uint8, style Style, limit int64, label []int32) bool {
	c.g, c.block, c.limit, c.label = g, block, limit, label
	c.volume = append(c.volume[:0], g.Volumes...)
	if len(c.tie) < len(label) {
		c.tie = level.Filled(c.tie, len(label), 0)
	}
	for v := range label {
		label[v] = int32(v)
	}
	c.shuffle()
	switch style {
	case Match:
		c.match()
	case Gather:
		c.sweep(true)
	default:
		for range propagationRounds {
			c.sweep(false)
		}
	}
	c.pairLeftovers()
	return !c.worker.Stopped()
}

// shuffle orders the vertices at random within and between runs of
// consecutive numbers, which keeps a sweep in the cache.
func (c *Clusterer) shuffle() {
	const run = 256
	n := len(c.label)
	starts := c.touched[:0]
	for start := 0; start < n; start += run {
		starts = append(starts, int32(start))
	}
	random.Shuffle(c.rng, starts)
	c.order, c.touched = level.Resize(c.order, n)[:0], starts
	for _, start := range starts {
		from := len(c.order)
		for v := start; v < min(start+run, int32(n)); v++ {
			c.order = append(c.order, v)
		}
		random.Shuffle(c.rng, c.order[from:])
	}
}

func (c *Clusterer) alone(v int32) bool { return c.volume[c.label[v]] == c.g.Volumes[v] }

func (c *Clusterer) fits(v, cluster int32) bool { return c.volume[cluster]+c.g.Volumes[v] <= c.limit }

func (c *Clusterer) join(v, cluster int32) {
	c.volume[c.label[v]] -= c.g.Volumes[v]
	c.volume[cluster] += c.g.Volumes[v]
	c.label[v] = cluster
}

// jitter is a factor just over 1 that breaks ties at random.
func jitter(salt uint32, v int32) float64 {
	return float64(1<<20 + (uint32(v)^salt)*0x9e3779b1>>22)
}

func (c *Clusterer) match() {
	for _, v := range c.order {
		if !c.alone(v) {
			continue
		}
		neighbors, weights := c.g.Arcs(v)
		if !c.worker.Spend(2*len(neighbors) + 8) {
			return
		}
		best, bestRating, salt := v, 0.0, uint32(c.rng.Uint64())
		for i, u := range neighbors {
			if c.volume[u] != c.g.Volumes[u] || c.block[u] != c.block[v] || !c.fits(v, u) {
				continue
			}
			weight := float64(weights.At(i))
			if rating := weight * weight * jitter(salt, u) / float64(c.volume[u]); rating > bestRating {
				best, bestRating = u, rating
			}
		}
		c.join(v, best)
	}
}

// sweep moves each vertex to the neighbouring cluster with the best rating. When
// gathering, only lone vertices move, and small clusters rate higher.
func (c *Clusterer) sweep(gathering bool) {
	for _, v := range c.order {
		if gathering && !c.alone(v) {
			continue
		}
		neighbors, weights := c.g.Arcs(v)
		if !c.worker.Spend(3*len(neighbors) + 8) {
			return
		}
		touched := c.touched[:0]
		for i, u := range neighbors {
			cluster := c.label[u]
			if c.tie[cluster] == 0 {
				touched = append(touched, cluster)
			}
			c.tie[cluster] += weights.At(i)
		}
		best, bestRating, salt := c.label[v], 0.0, uint32(c.rng.Uint64())
		for _, cluster := range touched {
			rating := float64(c.tie[cluster]) * jitter(salt, cluster)
			if gathering {
				rating /= float64(c.volume[cluster] + c.g.Volumes[v])
			}
			// A cluster stays within the block of the vertex that it is named for.
			if rating > bestRating && c.block[cluster] == c.block[v] && (cluster == c.label[v] || c.fits(v, cluster)) {
				best, bestRating = cluster, rating
			}
			c.tie[cluster] = 0
		}
		c.touched = touched
		c.join(v, best)
	}
}

// pairLeftovers groups lone vertices that hang on the same cluster, if many are
// left, as they are round a hub. Without it a star would never shrink.
func (c *Clusterer) pairLeftovers() {
	lone := c.order[:0]
	for _, v := range c.order {
		if c.alone(v) {
			lone = append(lone, v)
		}
	}
	if 3*len(lone) < len(c.label) {
		return
	}
	c.waiting = level.Filled(c.waiting, len(c.label), -1)
	for _, v := range lone {
		neighbors, weights := c.g.Arcs(v)
		if !c.worker.Spend(len(neighbors) + 4) {
			return
		}
		heaviest := 0
		for i := range weights {
			if weights[i] > weights[heaviest] {
				heaviest = i
			}
		}
		waiting := &c.waiting[c.label[neighbors[heaviest]]]
		if u := *waiting; u >= 0 && c.block[u] == c.block[v] && c.fits(v, c.label[u]) {
			c.join(v, c.label[u])
			*waiting = -1
		} else {
			*waiting = v
		}
	}
}
