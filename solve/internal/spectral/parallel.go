package spectral

import (
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/random"
)

// Each sub-round takes every subRounds-th chunk of consecutive vertices, and reads
// the values that the sub-rounds before it left.
const chunk, subRounds = 512, 8

// A relaxation is one vector being smoothed on several threads.
type relaxation struct {
	g       *level.Graph
	value   []int8
	next    []int8    // of the present sub-round, chunk after chunk
	read    [][]int8  // each thread's values at the heads of a chunk's arcs
	moments []moments // of each chunk
}

// SplitInParallel is Split for a graph far larger than the cache, on all of the
// worker's threads. Their number does not change the result.
func SplitInParallel(g *level.Graph, sweeps int, w *budget.Worker, rng *random.Source) []bool {
	n := g.Vertices()
	chunks := (n + chunk - 1) / chunk
	r := relaxation{
		g: g, value: level.Make[int8](n), next: make([]int8, (chunks/subRounds+1)*chunk),
		read: make([][]int8, w.Threads()), moments: make([]moments, chunks),
	}
	for v := range r.value {
		r.value[v] = int8(rng.Uint64())
	}
	for range sweeps {
		for first := range subRounds {
			if !w.Parallel((chunks-first+subRounds-1)/subRounds, func(thread, i int) int { return r.relax(thread, first+i*subRounds) }) {
				return nil
			}
			for i := first; i < chunks; i += subRounds {
				copy(r.value[i*chunk:], r.next[i/subRounds*chunk:][:chunk])
			}
		}
		var all moments
		for _, m := range r.moments {
			all.sum, all.squares = all.sum+m.sum, all.squares+m.squares
		}
		all.normalise(r.value, g.Total)
	}
	side := level.Make[bool](n)
	for v, x := range r.value {
		side[v] = x > 0
	}
	return side
}

// relax sets each vertex of chunk i to the mean of its neighbours.
func (r *relaxation) relax(thread, i int) (steps int) {
	g, value, from, to := r.g, r.value, i*chunk, min((i+1)*chunk, len(r.value))
	// One loop without branches over all the arcs lets the cache misses overlap.
	heads := g.Heads[g.Offsets[from]:g.Offsets[to]]
	read := level.Resize(r.read[thread], len(heads))
	r.read[thread] = read
	for k, u := range heads {
		read[k] = value[u]
	}
	var m moments
	for v, next := from, r.next[i/subRounds*chunk:]; v < to; v++ {
		neighbors, weights := g.Arcs(int32(v))
		var sum int64
		for k, x := range read[:len(neighbors)] {
			sum += int64(x) * weights.At(k)
		}
		read, next[v-from] = read[len(neighbors):], round(float64(sum)/float64(g.Degrees[v]))
		m.add(next[v-from], g.Volumes[v])
	}
	r.moments[i] = m
	return len(heads)/2 + 2*chunk
}
