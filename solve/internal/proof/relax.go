package proof

import (
	"math"
	"sort"

	"example.com/pipeline/solve/internal/flow"
	"example.com/pipeline/solve/internal/partition"
)

// A relaxation is a network that keeps its flow from node to node: any flow
// gives a valid bound, and the last one is nearly right for the next node.
type relaxation struct {
	flow.Network
	supply []int64
}

// A line is a set of the node, which caps the bound at every slope.
type line struct{ cut, volume float64 }

func lineOf(p *partition.Partition) line { return line{float64(p.Cut), float64(p.Volume)} }

// mostPromising returns the slope at which the known sets leave the bound most
// room above the ceiling. It only steers, so floats will do.
func (b *branching) mostPromising() (slope int64, margin float64) {
	price := b.aim.Conductance() / grid
	marginAt := func(k int64) float64 {
		least := math.Inf(1)
		for _, l := range b.lines {
			volume := l.volume
			if k < 0 {
				volume -= float64(b.Total)
			}
			least = min(least, l.cut-float64(price*float64(k)*volume))
		}
		return least - float64(b.ceiling(max(k, -k)))/float64(b.scale())
	}
	slope = int64(sort.Search(int(2*b.maxSlope), func(i int) bool {
		k := int64(i) - b.maxSlope
		return marginAt(k+1) <= marginAt(k)
	})) - b.maxSlope
	b.worker.Spend(200)
	return slope, marginAt(slope)
}

// side returns the network for a slope, and whether its set X is S itself.
func (b *branching) side(slope int64) (*relaxation, bool) {
	if slope < 0 {
		return &b.networks[1], false
	}
	return &b.networks[0], true
}

// relax reports whether a flow shows that scale*cut(X) - k*unit(X) is above the
// ceiling for every set of the node. X is S for slope k, and its complement for -k.
func (b *branching) relax(slope int64) bool {
	n, in := b.side(slope)
	k := max(slope, -slope)
	// A fixed vertex supplies or demands more than its edges can carry. With
	// offset, capacity(X) - k*unit(X) = capacity(X) - supply(X) + offset.
	var offset int64
	for v, old := range n.supply {
		supply := k * b.unit[v]
		if !b.free(v) {
			own := supply
			if supply = b.scale()*b.Degrees[v] + 1; b.least.Side[v] == in {
				offset += supply - own
			} else {
				supply = -supply
			}
		}
		n.supply[v] = supply
		n.Excess[v] += supply - old
	}
	b.worker.Spend(len(n.supply))
	enough := offset - b.ceiling(k) - 1
	return n.Solve(enough, b.worker) && n.TotalExcess() <= enough
}

// minimiser moves small or large to the set that the last flow found.
func (b *branching) minimiser(slope int64) *partition.Partition {
	n, in := b.side(slope)
	var volume int64
	for v, own := range b.Volumes {
		if n.SourceSide(v) == in {
			volume += own
		}
	}
	p, steps := &b.large, len(b.Volumes)
	if 2*volume < b.Total {
		p = &b.small
	}
	for v, side := range p.Side {
		if side != (n.SourceSide(v) == in) {
			steps += p.Move(int32(v))
		}
	}
	b.worker.Spend(steps)
	return p
}
