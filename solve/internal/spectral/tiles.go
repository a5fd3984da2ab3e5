package spectral

import "example.com/pipeline/solve/internal/level"

// A tile spans at most tileSide vertices each way, whose values and sums fit the
// second-level cache.
const tileBits, tileSide = 16, 1 << 16

// A band holds the arcs of some consecutive vertices, tile after tile. A sweep over
// the graph's own lists would miss the cache once for each arc, and so slow down as
// the graph grows. This is cache blocking (Im, Yelick and Vuduc, 2004).
type band struct {
	from, to int
	starts   []int // of each tile in arcs, and their end
	arcs     []arc
	weights  level.Weights
}

// An arc's ends count from the corner of its tile.
type arc struct{ tail, head uint16 }

// fill sorts the band's arcs by the tiles of their heads.
func (b *band) fill(g *level.Graph) {
	b.starts = make([]int, g.Vertices()>>tileBits+3)
	next := b.starts[1:] // until it is filled, each tile's end stands at its start
	for _, u := range g.Heads[g.Offsets[b.from]:g.Offsets[b.to]] {
		next[u>>tileBits+1]++
	}
	for tile := range len(next) - 1 {
		next[tile+1] += next[tile]
	}
	for v := b.from; v < b.to; v++ {
		neighbors, weights := g.Arcs(int32(v))
		for k, u := range neighbors {
			at := next[u>>tileBits]
			next[u>>tileBits]++
			if b.arcs[at] = (arc{uint16(v - b.from), uint16(u)}); weights != nil {
				b.weights[at] = weights[k]
			}
		}
	}
	b.starts = b.starts[:len(next)]
}

// addUp sets each vertex's sum to that of its neighbours' values, by weight. The
// length of value is a multiple of tileSide.
func (b *band) addUp(value []int8, sums *[tileSide]int64) {
	clear(sums[:b.to-b.from])
	for tile, end := range b.starts[1:] {
		start, values := b.starts[tile], (*[tileSide]int8)(value[tile<<tileBits:])
		arcs := b.arcs[start:end]
		// Four at a time, the reads need not wait for the writes before them.
		for ; b.weights == nil && len(arcs) >= 4; arcs = arcs[4:] {
			p, q, r, s := arcs[0], arcs[1], arcs[2], arcs[3]
			w, x, y, z := values[p.head], values[q.head], values[r.head], values[s.head]
			sums[p.tail] += int64(w)
			sums[q.tail] += int64(x)
			sums[r.tail] += int64(y)
			sums[s.tail] += int64(z)
		}
		for k, a := range arcs {
			sums[a.tail] += int64(values[a.head]) * b.weights.At(start+k)
		}
	}
}
