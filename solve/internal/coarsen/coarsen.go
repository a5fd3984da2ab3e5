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
	// Match is heavy-edge matching (Karypis and Kumar, 1998). It suits meshes.
	Match Style = iota
	// Agglomerate lets each lone vertex join the cluster most tied to it for its
	// size (Çatalyürek and Aykanat, 1999).
	Agglomerate
	// Propagate is size-constrained label propagation (Meyerhenke, Sanders and
	// Schulz, 2014). It follows communities.
	Propagate
	// PropagateGreedily is label propagation in which ties go to the larger cluster. It
	// shrinks a small-world graph to a few hundred vertices in one step.
	PropagateGreedily
)

// propagationRounds is where label propagation has nearly settled.
const propagationRounds = 3

// A Clusterer holds the memory that clustering reuses.
type Clusterer struct {
	worker *budget.Worker
	rng    *random.Source

	g        *level.Graph
	block    []uint8
	limit    int64
	label    []int32
	clusters []cluster
	touched  []int32
	order    []int32
	waiting  []int32
}

type cluster struct {
	volume int64
	tie    int64 // from the present vertex; 0 between vertices
}

// New returns a clusterer for one thread.
func New(w *budget.Worker, rng *random.Source) *Clusterer { return &Clusterer{worker: w, rng: rng} }

// Cluster gives each vertex a label, the number of some vertex. No cluster
// spans two blocks, and none of several vertices has a volume over limit. It is
// false if the run ended first.
func (c *Clusterer) Cluster(g *level.Graph, block []uint8, style Style, limit int64, label []int32) bool {
	c.g, c.block, c.limit, c.label = g, block, limit, label
	c.clusters = level.Resize(c.clusters, len(label))
	for v, volume := range g.Volumes {
		label[v], c.clusters[v] = int32(v), cluster{volume: volume}
	}
	c.shuffle()
	switch style {
	case Match:
		c.match()
	case Agglomerate:
		c.sweep(style)
	case Propagate:
		for range propagationRounds {
			c.sweep(style)
		}
	case PropagateGreedily:
		// The second round makes room for those that met only full clusters.
		for _, c.limit = range []int64{limit / 2, limit} {
			c.sweep(style)
		}
	}
	c.pairLeftovers()
	return !c.worker.Stopped()
}

// shuffle orders the vertices at random within and between runs of
// consecutive numbers, which keeps a sweep in the cache.
func (c *Clusterer) shuffle() {
	const run = 256 // vertices whose arcs fit the first-level cache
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

func (c *Clusterer) alone(v int32) bool { return c.clusters[c.label[v]].volume == c.g.Volumes[v] }

func (c *Clusterer) fits(v, k int32) bool { return c.clusters[k].volume+c.g.Volumes[v] <= c.limit }

func (c *Clusterer) join(v, k int32) {
	c.clusters[c.label[v]].volume -= c.g.Volumes[v]
	c.clusters[k].volume += c.g.Volumes[v]
	c.label[v] = k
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
			if c.clusters[u].volume != c.g.Volumes[u] || c.block[u] != c.block[v] || !c.fits(v, u) {
				continue
			}
			weight := float64(weights.At(i))
			if rating := weight * weight * jitter(salt, u) / float64(c.clusters[u].volume); rating > bestRating {
				best, bestRating = u, rating
			}
		}
		c.join(v, best)
	}
}

// sweep moves each vertex to the neighbouring cluster with the best rating.
func (c *Clusterer) sweep(style Style) {
	for _, v := range c.order {
		if style == Agglomerate && !c.alone(v) {
			continue
		}
		neighbors, weights := c.g.Arcs(v)
		if !c.worker.Spend(3*len(neighbors) + 8) {
			return
		}
		// Loops without branches let the cache misses overlap.
		touched := level.Resize(c.touched, len(neighbors))
		for i, u := range neighbors {
			touched[i] = c.label[u]
		}
		for i, k := range touched {
			c.clusters[k].tie += weights.At(i)
		}
		best, bestRating, salt := c.label[v], 0.0, uint32(c.rng.Uint64())
		for _, k := range touched {
			other := &c.clusters[k]
			rating := float64(other.tie) * jitter(salt, k)
			switch style {
			case Agglomerate:
				rating /= float64(other.volume + c.g.Volumes[v])
			case PropagateGreedily:
				rating = float64(other.tie) + float64(other.volume)/float64(c.g.Total)
			}
			// A cluster stays within the block of the vertex that it is named for.
			if rating > bestRating && c.block[k] == c.block[v] && (k == c.label[v] || c.fits(v, k)) {
				best, bestRating = k, rating
			}
			other.tie = 0
		}
		c.touched = touched
		c.join(v, best)
	}
}

// pairLeftovers groups lone vertices that hang on the same cluster, if many are
// left, as they are round a hub. This is two-hop matching (LaSalle and others,
// 2015). Without it a star would never shrink.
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
