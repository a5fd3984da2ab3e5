package spectral

import (
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/random"
)

// Each sub-round takes every subRounds-th band, and reads the values that the
// sub-rounds before it left. There are at least fewestBands, so that threads can share one.
const subRounds, fewestBands = 8, 64

// A relaxation is one vector being smoothed on several threads.
type relaxation struct {
	g           *level.Graph
	bands       []band
	value, next []int8
	sums        [][tileSide]int64 // of each thread
	moments     []moments         // of each band
}

// SplitInParallel is Split for a graph far larger than the cache, on all of the
// worker's threads. Their number does not change the result.
func SplitInParallel(g *level.Graph, sweeps int, w *budget.Worker, rng *random.Source) []bool {
	n := g.Vertices()
	r := relaxation{
		g: g, bands: newBands(g), value: level.Make[int8]((n>>tileBits + 1) << tileBits), next: level.Make[int8](n),
		sums: make([][tileSide]int64, w.Threads()),
	}
	r.moments = make([]moments, len(r.bands))
	if !w.Parallel(len(r.bands), func(_, i int) int {
		r.bands[i].fill(g)
		return len(r.bands[i].arcs)
	}) {
		return nil
	}
	for v := range n {
		r.value[v] = int8(rng.Uint64())
	}
	for range sweeps {
		if !r.sweep(w) {
			return nil
		}
	}
	side := level.Make[bool](n)
	for v := range side {
		side[v] = r.value[v] > 0
	}
	return side
}

// newBands returns bands that have their memory, but are not yet filled.
func newBands(g *level.Graph) (bands []band) {
	n, arcs := g.Vertices(), level.Make[arc](len(g.Heads))
	var weights []int64
	if g.Weights != nil {
		weights = level.Make[int64](len(g.Heads))
	}
	for from, size := 0, min(n/fewestBands+1, tileSide); from < n; from += size {
		b := band{from: from, to: min(from+size, n)}
		if b.arcs = arcs[g.Offsets[from]:g.Offsets[b.to]]; weights != nil {
			b.weights = weights[g.Offsets[from]:g.Offsets[b.to]]
		}
		bands = append(bands, b)
	}
	return bands
}

// sweep is false if the run ended first.
func (r *relaxation) sweep(w *budget.Worker) bool {
	for first := range subRounds {
		if !w.Parallel((len(r.bands)-first+subRounds-1)/subRounds, func(thread, i int) int { return r.relax(thread, first+i*subRounds) }) {
			return false
		}
		for i := first; i < len(r.bands); i += subRounds {
			copy(r.value[r.bands[i].from:], r.next[r.bands[i].from:r.bands[i].to])
		}
	}
	var all moments
	for _, m := range r.moments {
		all.sum, all.squares = all.sum+m.sum, all.squares+m.squares
	}
	all.normalise(r.value, r.g.Total)
	return true
}

// relax makes the next value of each vertex of band i the mean of its neighbours.
func (r *relaxation) relax(thread, i int) (steps int) {
	b, sums := &r.bands[i], &r.sums[thread]
	b.addUp(r.value, sums)
	var m moments
	for v := b.from; v < b.to; v++ {
		r.next[v] = round(float64(sums[uint16(v-b.from)]) / float64(r.g.Degrees[v]))
		m.add(r.next[v], r.g.Volumes[v])
	}
	r.moments[i] = m
	return len(b.arcs)/4 + b.to - b.from
}
