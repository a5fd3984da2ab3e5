package proof

import (
	"slices"

	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/partition"
)

const (
	// flowsPerNode bounds the search for a price. A node that is still open is split.
	flowsPerNode = 8
	// maxBranchingEdges keeps a search within about half a gigabyte. On a larger
	// graph it would close too few nodes to beat a packing.
	maxBranchingEdges = 1 << 21
)

func fitsBranching(g *level.Graph) bool { return len(g.Heads) <= 2*maxBranchingEdges }

// A branching is one branch and bound search for a cut that refutes a claim.
// A node stands for the sets S that hold the vertices fixed in, and none of
// those fixed out. Its bound is the Lagrangian relaxation of the volume, which is
// a minimum cut (Gallo, Grigoriadis and Tarjan, 1989).
type branching struct {
	*Prover
	claim
	reduction
	proceed func() bool

	// The least and the greatest set of the present node. A vertex is free
	// where they differ.
	least, greatest partition.Partition
	// networks[0] looks for S, and networks[1] for its complement, so that in
	// both the free vertices supply flow.
	networks [2]relaxation
	// Sets of the node that are nearly minimisers, with too little and too much
	// volume. They often show that no flow can close it, and so save the flows.
	small, large partition.Partition
	ancestors    []bool // their sides at each node above
	moved        []int32
	unit         []int64 // claim.supply of each vertex
	lines        []line
	tree         []byte
}

// branch returns the proof of a claim, or nil. It gives up when the claim is
// refuted, or when proceed, which it asks at each node, is false.
func (p *Prover) branch(c claim, proceed func() bool) *Branching {
	r, ok := p.reduce(c.aim)
	if !ok {
		return nil
	}
	b := &branching{Prover: p, claim: c, reduction: r, proceed: proceed}
	if r.Vertices() == 1 {
		b.record('v', -1)
	} else if !b.prepare() || !b.closes() {
		return nil
	}
	return &Branching{Merges: r.merges, Outside: r.member[r.Hub()], Tree: b.tree}
}

// prepare sets up the first node. It is false if the run ended first.
func (b *branching) prepare() bool {
	r, c, n := b.reduction, b.claim, b.Vertices()
	for i := range b.networks {
		b.networks[i].supply = make([]int64, n)
		if !b.networks[i].Build(r.Graph, identity(n), b.worker, func(_ int, weight int64) int64 { return c.scale() * weight }, nil) {
			return false
		}
	}
	for _, volume := range r.Volumes {
		b.unit = append(b.unit, c.supply(volume))
	}
	b.least.Reset(r.Graph)
	b.small.Reset(r.Graph)
	if !b.greatest.Load(r.Graph, slices.Repeat([]bool{true}, n), b.worker) {
		return false
	}
	b.greatest.Move(r.Hub()) // a set and its complement are one cut
	return b.large.Load(r.Graph, b.greatest.Side, b.worker)
}

// closes reports whether the present node holds no better cut.
func (b *branching) closes() bool {
	closed, s := b.bound()
	if !b.proceed() || b.worker.Best().Score.Less(b.aim) {
		return false
	}
	if closed {
		return true
	}
	children := [2]*partition.Partition{&b.least, &b.greatest}
	if s.outFirst {
		slices.Reverse(children[:])
		b.record('o', int64(b.member[s.vertex]))
	} else {
		b.record('i', int64(b.member[s.vertex]))
	}
	n, depth := b.Vertices(), len(b.ancestors)
	b.ancestors = append(append(b.ancestors, b.small.Side...), b.large.Side...)
	for _, set := range children {
		b.worker.Spend(set.Move(s.vertex))
		b.inherit(&b.small, b.ancestors[depth:][:n], s)
		b.inherit(&b.large, b.ancestors[depth+n:][:n], s)
		if !b.closes() {
			return false
		}
		b.worker.Spend(set.Move(s.vertex))
	}
	b.ancestors = b.ancestors[:depth]
	return true
}

func (b *branching) free(v int) bool { return b.least.Side[v] != b.greatest.Side[v] }

// bound closes the node, or says how to split it.
func (b *branching) bound() (closed bool, s split) {
	minVolume, total := b.claim.minVolume, b.Total
	if b.greatest.Volume < minVolume || total-b.least.Volume < minVolume {
		b.record('v', -1)
		return true, s
	}
	if b.least.Volume == b.greatest.Volume {
		b.consider(&b.least)
		b.record('v', -1)
		return true, s
	}
	b.lines = append(b.lines[:0], lineOf(&b.least), lineOf(&b.greatest), lineOf(&b.small), lineOf(&b.large))
	slope, margin := b.mostPromising()
	for flows := 0; flows < flowsPerNode && margin > 0; flows++ {
		if b.relax(slope) {
			if slope < 0 {
				b.record('c', -slope)
			} else {
				b.record('s', slope)
			}
			return true, s
		}
		if b.worker.Stopped() {
			break
		}
		found := b.minimiser(slope)
		b.consider(found)
		if slices.Contains(b.lines, lineOf(found)) {
			break
		}
		b.lines = append(b.lines, lineOf(found))
		slope, margin = b.mostPromising()
	}
	return false, b.choose(slope)
}

// consider hands a set to the search if it is a better cut.
func (b *branching) consider(p *partition.Partition) {
	if score := p.Score(); b.Prover.minVolume.Admits(score) && score.Less(b.worker.Best().Score) {
		side := make([]bool, len(b.home))
		for v, k := range b.home {
			side[v] = p.Side[k]
		}
		b.worker.Offer(side, score)
	}
}
