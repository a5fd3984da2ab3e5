package hierarchy

import (
	"slices"

	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
)

// clustersPerTask makes a task of contraction long enough to pay for its memory.
const clustersPerTask = 128

// A clustering lists the members of each cluster.
type clustering struct {
	of      []int32 // each vertex's cluster
	members []int32 // cluster after cluster
	first   []int32 // where each cluster's members start, and at last their number
}

func (c clustering) count() int { return len(c.first) - 1 }

// group numbers the labels in order of first use, and takes their memory.
func group(label []int32) clustering {
	c := clustering{of: label, members: level.Make[int32](len(label)), first: []int32{0}}
	number := c.members // of each label, from 1
	for v, l := range label {
		if number[l] == 0 {
			number[l], c.first = int32(len(c.first)), append(c.first, 0)
		}
		c.of[v] = number[l] - 1
		c.first[number[l]]++
	}
	for k := range c.count() {
		c.first[k+1] += c.first[k]
	}
	free := slices.Clone(c.first)
	for v, k := range c.of {
		c.members[free[k]] = int32(v)
		free[k]++
	}
	return c
}

// renumbered makes c hold for the graph whose vertex v was members[v]. Members
// is then nil, as each cluster is a range of vertices.
func (c *clustering) renumbered() {
	c.members = nil
	for k := range int32(c.count()) {
		for v := c.first[k]; v < c.first[k+1]; v++ {
			c.of[v] = k
		}
	}
}

func (c *clustering) member(i int32) int32 {
	if c.members == nil {
		return i
	}
	return c.members[i]
}

// renumber returns a copy of an input graph whose vertex v is original[v], or nil
// if the run ended first.
func renumber(g *level.Graph, original []int32, w *budget.Worker) *level.Graph {
	n, chunks := g.Vertices(), spans(chunk, g.Vertices())
	r := &level.Graph{Offsets: level.Make[int](n + 1), Heads: level.Make[int32](len(g.Heads)), Volumes: level.Make[int64](n), Total: g.Total}
	if r.Degrees = r.Volumes; g.Weights != nil {
		r.Weights = level.Make[int64](len(g.Heads))
	}
	number, arcsBefore := level.Make[int32](n), make([]int, chunks+1)
	w.Parallel(chunks, func(_, i int) int {
		arcs := 0
		for v, to := span(i, chunk, n); v < to; v++ {
			u := original[v]
			number[u], r.Volumes[v], arcs = v, g.Volumes[u], arcs+g.Offsets[u+1]-g.Offsets[u]
		}
		arcsBefore[i+1] = arcs
		return 4 * chunk
	})
	for i := range chunks {
		arcsBefore[i+1] += arcsBefore[i]
	}
	if !w.Parallel(chunks, func(_, i int) int {
		from, to := span(i, chunk, n)
		// Reading each list's first arc ahead lets the cache misses overlap.
		at := arcsBefore[i]
		for v := from; v < to; v++ {
			u := original[v]
			r.Offsets[v], r.Heads[at] = at, g.Heads[g.Offsets[u]]
			at += g.Offsets[u+1] - g.Offsets[u]
		}
		for v := from; v < to; v++ {
			neighbors, weights := g.Arcs(original[v])
			if copy(r.Heads[r.Offsets[v]:], neighbors); weights != nil {
				copy(r.Weights[r.Offsets[v]:], weights)
			}
		}
		heads := r.Heads[arcsBefore[i]:at]
		for k, u := range heads {
			heads[k] = number[u]
		}
		return 2*len(heads) + 4*chunk
	}) {
		return nil
	}
	r.Offsets[n] = len(r.Heads)
	return r
}

// arcs are the arcs of some consecutive clusters.
type arcs struct {
	heads   []int32
	weights []int64
}

// A merger is one thread's memory for contraction.
type merger struct {
	arcs
	slot []int32 // where the latest arc to each cluster stood
}

// contract returns the graph of the clusters, or nil if the run ended first.
func contract(g *level.Graph, c clustering, w *budget.Worker) *level.Graph {
	n := c.count()
	coarse := &level.Graph{Offsets: level.Make[int](n + 1), Volumes: level.Make[int64](n), Degrees: level.Make[int64](n), Total: g.Total}
	parts, mergers := make([]arcs, spans(clustersPerTask, n)), make([]merger, w.Threads())
	for i := range mergers {
		mergers[i].slot = level.Make[int32](n)
	}
	if !w.Parallel(len(parts), func(thread, i int) (steps int) {
		m := mergers[thread]
		m.heads, m.weights = m.heads[:0], m.weights[:0]
		for k, to := span(i, clustersPerTask, n); k < to; k++ {
			steps += m.merge(g, &c, k, coarse)
		}
		parts[i], mergers[thread] = arcs{slices.Clone(m.heads), slices.Clone(m.weights)}, m
		return steps
	}) {
		return nil
	}
	for k := range n {
		coarse.Offsets[k+1] += coarse.Offsets[k]
	}
	coarse.Heads, coarse.Weights = level.Make[int32](coarse.Offsets[n]), level.Make[int64](coarse.Offsets[n])
	if !w.Parallel(len(parts), func(_, i int) int {
		at := coarse.Offsets[i*clustersPerTask]
		copy(coarse.Weights[at:], parts[i].weights)
		return copy(coarse.Heads[at:], parts[i].heads) / 2
	}) {
		return nil
	}
	return coarse
}

// merge appends the arcs of cluster k, and writes their number to Offsets[k+1].
func (m *merger) merge(g *level.Graph, c *clustering, k int32, coarse *level.Graph) (steps int) {
	heads, sums, start := m.heads, m.weights, len(m.heads)
	var volume, degree int64
	for i := c.first[k]; i < c.first[k+1]; i++ {
		v := c.member(i)
		neighbors, weights := g.Arcs(v)
		volume, steps = volume+g.Volumes[v], steps+2*len(neighbors)+2
		for j, u := range neighbors {
			other := c.of[u]
			if other == k {
				continue
			}
			degree += weights.At(j)
			if at := int(m.slot[other]); at >= start && at < len(heads) && heads[at] == other {
				sums[at] += weights.At(j)
			} else {
				m.slot[other] = int32(len(heads))
				heads, sums = append(heads, other), append(sums, weights.At(j))
			}
		}
	}
	m.heads, m.weights = heads, sums
	coarse.Offsets[k+1], coarse.Volumes[k], coarse.Degrees[k] = len(heads)-start, volume, degree
	return steps
}
