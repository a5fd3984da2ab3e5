package proof

import (
	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/exact"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/partition"
)

const (
	// A slope k stands for the price a*k/grid on a unit of volume.
	grid = 1 << 10
	// Prices past a, up to this many times a, help only under a minimum volume.
	steepest = 16
)

// A claim says that no admissible cut has a conductance below a = aim.Cut /
// aim.Volume. It holds all the arithmetic on which a proof of optimality rests.
//
// Flows are in units of 1/scale() of a weight. As scale() times the total
// volume is below 2^61 and no price is over 1, any sum of capacities and
// supplies fits an int64.
type claim struct {
	aim       graph.Score
	minVolume int64
	// q is a's denominator if that fits, and then nothing is rounded.
	q int64
	// mostCut is the largest whole cut below a times the greatest volume that
	// a better cut can have.
	mostCut int64
	// maxSlope bounds the slopes that may be used.
	maxSlope int64
}

func newClaim(g *level.Graph, aim graph.Score, minVolume partition.MinVolume, maxVolume int64) claim {
	c := claim{aim: aim, minVolume: int64(minVolume), q: 1 << 61 / grid / g.Total, maxSlope: grid}
	if c.q >= aim.Volume {
		c.q = aim.Volume
	}
	c.mostCut = exact.Ceil(aim.Cut, maxVolume, aim.Volume) - 1
	if minVolume > 1 {
		c.maxSlope = grid * min(steepest, aim.Volume/aim.Cut)
	}
	return c
}

func (c claim) scale() int64 { return grid * c.q }

// supply returns, rounded up, the flow that a volume supplies at slope 1.
func (c claim) supply(volume int64) int64 { return exact.Ceil(c.q*volume, c.aim.Cut, c.aim.Volume) }

// ceiling returns a number that scale() * (cut - a*k/grid * x) does not exceed,
// once rounded down, for any better cut whose small side has volume x. A set of
// cuts whose value is proven to be above it holds no better one.
//
// A better cut has cut <= mostCut, x >= minVolume, and cut <= a*x - 1/aim.Volume.
// Up to k = grid the value is greatest at the first limit, and past it at the second.
func (c claim) ceiling(k int64) int64 {
	if k <= grid {
		return c.q*c.mostCut*(grid-k) - exact.Ceil(c.q, k, c.aim.Volume)
	}
	return -exact.Floor(c.q*c.minVolume, c.aim.Cut, c.aim.Volume)*(k-grid) - exact.Ceil(c.q, grid, c.aim.Volume)
}
