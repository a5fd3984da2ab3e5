package partition

import (
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
)

// Threads share a partition's vertices in blocks, which are whole words of bits.
const blockSize = 1 << 13

// scratch is the memory that loading reuses.
type scratch struct {
	bits   []int64 // the sides, which so fit the cache and compare without a branch
	sides  []uint8 // those of each cluster
	blocks []block
}

// A block holds the part of a partition's figures that is due to its vertices.
type block struct {
	across, volume int64
	boundary       []int32
}

// Reset puts every vertex of g on the false side.
func (p *Partition) Reset(g *level.Graph) {
	p.resize(g)
	clear(p.Side)
	for v, degree := range g.Degrees {
		p.Gain[v], p.place[v] = -degree, -1
	}
}

func (p *Partition) resize(g *level.Graph) {
	n := g.Vertices()
	*p = Partition{
		Graph: g, Side: level.Resize(p.Side, n), Gain: level.Resize(p.Gain, n),
		Boundary: p.Boundary[:0], place: level.Resize(p.place, n), scratch: p.scratch,
	}
}

// Load copies a partition of g. If the run ends first, it is false and p is unusable.
func (p *Partition) Load(g *level.Graph, side []bool, w *budget.Worker) bool {
	return p.fill(g, w, copying(side), func(int) bool { return true })
}

func copying(side []bool) func([]bool, int) {
	return func(to []bool, from int) { copy(to, side[from:]) }
}

// LoadClustered is Load with the help of the contraction of g by cluster. It reads
// only the edges of the clusters that the cut comes near.
func (p *Partition) LoadClustered(g *level.Graph, side []bool, cluster []int32, coarse *level.Graph, w *budget.Worker) bool {
	const onFalse, onTrue, near = 1, 2, 4
	sides := level.Filled(p.sides, coarse.Vertices(), 0)
	for v, k := range cluster {
		if side[v] {
			sides[k] |= onTrue
		} else {
			sides[k] |= onFalse
		}
	}
	for k, around := range sides {
		neighbors, _ := coarse.Arcs(int32(k))
		for _, other := range neighbors {
			around |= sides[other]
		}
		if around&onFalse != 0 && around&onTrue != 0 {
			sides[k] |= near
		}
	}
	p.sides = sides
	return w.Spend(len(coarse.Heads)/2) && p.fill(g, w, copying(side), func(v int) bool { return sides[cluster[v]]&near != 0 })
}

// Project is Load for a partition of the contraction of g by cluster.
func (p *Partition) Project(g *level.Graph, cluster []int32, coarse *Partition, w *budget.Worker) bool {
	project := func(side []bool, from int) {
		for i := range side {
			side[i] = coarse.Side[cluster[from+i]]
		}
	}
	return p.fill(g, w, project, func(v int) bool { return coarse.place[cluster[v]] >= 0 })
}

// fill makes p a partition of g, on all of the worker's threads. It asks sides for
// those of the vertices from some number on, and reads the edges only of those that
// mayBorder the cut.
func (p *Partition) fill(g *level.Graph, w *budget.Worker, sides func(to []bool, from int), mayBorder func(v int) bool) bool {
	p.resize(g)
	n := g.Vertices()
	p.bits, p.blocks = level.Filled(p.bits, n/64+1, 0), level.Resize(p.blocks, (n+blockSize-1)/blockSize)
	if !w.Parallel(len(p.blocks), func(_, i int) int {
		from, to := i*blockSize, min((i+1)*blockSize, n)
		sides(p.Side[from:to], from)
		p.blocks[i].volume = p.pack(from, to)
		return to - from
	}) || !w.Parallel(len(p.blocks), func(_, i int) int {
		return p.count(&p.blocks[i], i*blockSize, min((i+1)*blockSize, n), mayBorder)
	}) {
		return false
	}
	for _, b := range p.blocks {
		p.Cut, p.Volume = p.Cut+b.across, p.Volume+b.volume
		for _, v := range b.boundary {
			p.enter(v)
		}
	}
	p.Cut /= 2
	return true
}

// pack sets the bits of some vertices, and returns their volume on the true side.
func (p *Partition) pack(from, to int) (volume int64) {
	for v := from; v < to; v++ {
		var bit int64
		if p.Side[v] {
			bit = 1
		}
		p.bits[v>>6] |= bit << (v & 63)
		volume += p.Graph.Volumes[v] & -bit
	}
	return volume
}

// count sets the gains of a block's vertices, and lists those on the boundary.
func (p *Partition) count(b *block, from, to int, mayBorder func(v int) bool) (steps int) {
	g, bits, boundary := p.Graph, p.bits, b.boundary[:0]
	var total int64
	for v := from; v < to; v++ {
		if p.Gain[v], p.place[v] = -g.Degrees[v], -1; !mayBorder(v) {
			continue
		}
		neighbors, weights := g.Arcs(int32(v))
		own, across := bits[v>>6]>>(v&63), int64(0)
		for i, u := range neighbors {
			across += weights.At(i) & -((bits[u>>6]>>(u&63) ^ own) & 1)
		}
		if steps += len(neighbors); across > 0 {
			p.Gain[v] += 2 * across
			total, boundary = total+across, append(boundary, int32(v))
		}
	}
	b.across, b.boundary = total, boundary
	return steps
}
