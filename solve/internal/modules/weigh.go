package modules

import (
	"context"
	"math/bits"
	"slices"
)

const (
	// weighingSteps is how often weighing reports its progress.
	weighingSteps = 32
	// A thread takes a block of vertices at a time, and weighs their edges in batches.
	blockSize, batchSize = 32, 128
	// cacheLine is the number of neighbours in one.
	cacheLine = 16
)

// weighAll gives every arc its strength. An edge is weighed once, from the end
// of higher degree, so that the shorter list is the one scanned (Chiba and
// Nishizeki, 1985).
func (n *Network) weighAll(ctx context.Context, t team, report func(step int)) {
	// A byte is near enough to the degree, and far more of them fit the cache.
	classes := make([]uint8, len(n.keys))
	for v := range classes {
		degree := n.degree(int32(v))
		shift := max(0, bits.Len(uint(degree))-4)
		classes[v] = uint8(8*shift + degree>>shift)
	}
	blocks := len(classes)/blockSize + 1
	for step := range weighingSteps {
		first, end := blocks*step/weighingSteps, blocks*(step+1)/weighingSteps
		t.each(ctx, end-first, func(g *grower, i int) { g.weighBlock((first+i)*blockSize, classes) })
		report(step + 1)
	}
}

// An edge waits in a batch to be weighed.
type edge struct {
	from, to  int32
	arc, back int
	theirs    []int32 // the neighbours of to
	strength  float32
}

func (w *weigher) weighBlock(first int, classes []uint8) {
	var batch [batchSize]edge
	size := 0
	for v := first; v < min(first+blockSize, len(classes)); v++ {
		rank := uint64(classes[v])<<32 | uint64(v)
		for i, u := range w.neighbors(int32(v)) {
			e := &batch[size]
			e.from, e.to, e.arc = int32(v), u, w.offsets[v]+i
			// Keep it if u ranks lower, with no branch to mispredict.
			if size += int((uint64(classes[u])<<32 | uint64(u) - rank) >> 63); size == batchSize {
				w.weighBatch(batch[:])
				size = 0
			}
		}
	}
	w.weighBatch(batch[:size])
}

// weighBatch works in stages. On a large graph the time goes to waiting for
// memory, and in a short loop many reads or writes wait at once.
func (w *weigher) weighBatch(batch []edge) {
	for i := range batch {
		batch[i].theirs = w.neighbors(batch[i].to)
	}
	var fetched int32
	for i := range batch {
		theirs := batch[i].theirs
		last := len(theirs) - 1
		fetched += theirs[0] + theirs[min(last, cacheLine)] + theirs[min(last, 2*cacheLine)] + theirs[min(last, 3*cacheLine)] + theirs[last]
	}
	w.fetched += fetched
	for i := range batch {
		e := &batch[i]
		w.visit(e.from)
		at, _ := slices.BinarySearch(e.theirs, e.from)
		e.strength, e.back = w.strength(e.arc), w.offsets[e.to]+at
	}
	for i := range batch {
		e := &batch[i]
		w.arcs[e.arc], w.arcs[e.back] = e.strength, e.strength
	}
}
