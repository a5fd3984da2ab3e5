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
// those fixed out.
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
	// The latest minimisers with too little and too much volume.
	small, large partition.Partition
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
	b.large.Reset(r.Graph)
	if !b.greatest.Load(r.Graph, slices.Repeat([]bool{true}, n), b.worker) {
		return false
	}
	b.greatest.Move(r.Hub()) // a set and its complement are one cut
	return true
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
	for _, set := range children {
		b.worker.Spend(set.Move(s.vertex))
		if !b.closes() {
			return false
		}
		b.worker.Spend(set.Move(s.vertex))
	}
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
	small, large := &b.least, &b.greatest
	if small.Volume == large.Volume {
		b.consider(small)
		b.record('v', -1)
		return true, s
	}
	b.lines = append(b.lines[:0], lineOf(small), lineOf(large))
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
		if found == &b.small {
			small = found
		} else {
			large = found
		}
		b.consider(found)
		if slices.Contains(b.lines, lineOf(found)) {
			break
		}
		b.lines = append(b.lines, lineOf(found))
		slope, margin = b.mostPromising()
	}
	return false, b.choose(small, large, slope)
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

// A split fixes a free vertex both ways. The cheaper way goes first, as a better
// cut is likelier there.
type split struct {
	vertex   int32
	outFirst bool
}

// choose returns the free vertex whose fixing promises most in both children:
// fixed in, it must join the small set, and fixed out, leave the large one.
func (b *branching) choose(small, large *partition.Partition, slope int64) (best split) {
	price := b.aim.Conductance() * float64(slope) / grid
	bestRating := -1.0
	for v, volume := range b.Volumes {
		if !b.free(v) {
			continue
		}
		worth, least := float64(price*float64(volume)), float64(b.Degrees[v])/8
		joining, leaving := least, least
		if !small.Side[v] {
			joining = max(least, -float64(small.Gain[v])-worth)
		}
		if large.Side[v] {
			leaving = max(least, -float64(large.Gain[v])+worth)
		}
		if rating := joining * leaving; rating > bestRating {
			best, bestRating = split{int32(v), leaving < joining}, rating
		}
	}
	b.worker.Spend(len(b.Volumes))
	return best
}
