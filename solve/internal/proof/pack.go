package proof

import (
	"math"
	"math/big"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/exact"
)

const (
	// The search for a capacity starts with a step of firstCapacityStep, and ends
	// below lastCapacityStep, which is the precision of packing.crowded.
	firstCapacityStep, lastCapacityStep = 1.08, 1.03
	// After settling routings, the packing has stalled if doubling their number
	// closed under 1/stall of the gap, and added under 1/stall to the bound.
	settling, stall = 256, 16
	// A best cut with under 1/whisker of the volume may be well below all large cuts.
	whisker = 16
	// To finish, the packing goes this far past the best cut: the further, the
	// less is left to branch and bound. Both did well on pokec_10000 and wiki-Vote.
	leastMargin, mostMargin = 1.03, 1.25
)

// Pack raises the bound by packing routings. It can reach the best cut only if
// that is a whisker, well below all large cuts, but it comes near on most graphs.
func Pack(p *Prover) {
	if !p.awaitCut() {
		return
	}
	k := newPacking(p)
	if k == nil {
		return
	}
	var due int64       // the work after which to draw a bound again
	var earlier float64 // the bound after half as many routings
	for ratio := 1.0; k.step(); {
		best := p.worker.Best().Score
		small := best.Volume < p.g.Total/whisker
		if before := p.spent(); before >= due {
			if ratio = k.draw(ratio, best); small {
				k.finish(best)
			}
			due = p.spent() + drawInterval(before, p.spent()-before)
		}
		if steps := len(k.routings); steps&(steps-1) == 0 {
			switch now := p.Bound().Conductance(); {
			case steps > settling && stall*(now-earlier) <= min(now, best.Conductance()-now):
				p.outlook = Stalled
			case small:
				p.outlook = Promising
			default:
				p.outlook = Rising
			}
			earlier = p.Bound().Conductance()
		}
		if !p.pause() {
			return
		}
	}
}

// drawInterval returns the work to do before the next bound is drawn. It weighs the
// cost of drawing against the work that is lost if the run ends first, as for
// checkpoints (Young, 1974).
func drawInterval(spent, cost int64) int64 {
	return min(spent/2, int64(math.Sqrt(2*float64(spent)*float64(cost))))
}

// draw raises the bound with the best capacity that a pattern search finds (Hooke
// and Jeeves, 1961). It starts at a ratio to a crowded edge's congestion, and
// returns the ratio that it found. Once it has a bound, it stops at about the work
// of one relief, and leaves the rest to the next call.
func (k *packing) draw(ratio float64, best graph.Score) float64 {
	limit, step := k.spent()+k.spent()/detourWork, firstCapacityStep
	bound := k.try(ratio * k.crowded)
	widening := bound > 0
	for rise := step; bound == 0 && !k.worker.Stopped(); rise *= rise {
		ratio, step = ratio*rise, math.Sqrt(rise)
		bound = k.try(ratio * k.crowded)
	}
	// No capacity gives more than its inverse, or than the best cut.
	moves := func(to float64) bool {
		if to*k.crowded*bound >= float64(k.unit) || to < ratio && ratio*k.crowded < k.capacityOf(best) {
			return false
		}
		next := k.try(to * k.crowded)
		if next <= bound {
			return false
		}
		ratio, bound = to, next
		return true
	}
	for step > lastCapacityStep && k.spent() < limit && !k.worker.Stopped() {
		if (moves(ratio*step) || moves(ratio/step)) && widening {
			step *= step
		} else {
			step, widening = math.Sqrt(step), false
		}
	}
	return ratio
}

// capacityOf returns the least capacity at which a cut's edges can carry its volume.
func (k *packing) capacityOf(s graph.Score) float64 { return float64(k.unit) / s.Conductance() }

// try raises the bound to what a capacity gives, and returns that. It returns 0
// if the edges that stay overloaded carry the minimum volume, since a higher
// capacity then gives more.
func (k *packing) try(capacity float64) float64 {
	minVolume := int64(k.minVolume)
	d, overload, ok := k.relieve(max(k.unit, int64(min(capacity, 0x1p62))), minVolume*k.unit-1)
	if !ok {
		return 0
	}
	bound := graph.Score{Cut: k.unit - exact.Ceil(overload, 1, minVolume), Volume: d.capacity}
	k.raise(Proof{Bound: bound, Packing: d.proof()})
	return bound.Conductance()
}

func (d *detouring) proof() *Packing {
	return &Packing{Routings: d.routings, Detours: d.detours, Capacity: d.capacity}
}

// finish tries to prove a whisker optimal. A packing a little above its
// conductance overloads only whiskers, and so shows that a better cut is small
// and light. Branch and bound makes short work of those.
func (k *packing) finish(best graph.Score) {
	capacity := min(k.capacityOf(best)/leastMargin, max(k.capacityOf(best)/mostMargin, mostMargin*k.crowded))
	if capacity < k.busy || capacity > 0x1p62 || !fitsBranching(k.g) || !k.Bound().Less(best) {
		return
	}
	d, overload, ok := k.relieve(max(1, int64(capacity)), k.g.Total/whisker*k.unit)
	if !ok {
		return
	}
	// The tree is a mere path if a hub on the wrong side costs more than a better cut can.
	c := newClaim(k.g, best, k.minVolume, d.maxVolume(best, overload))
	if c.mostCut > k.g.Degrees[k.g.Hub()] {
		return
	}
	limit := 2 * k.spent()
	if b := k.branch(c, func() bool { return k.pause() && k.spent() < limit }); b != nil {
		k.raise(Proof{Bound: best, Packing: d.proof(), Branching: b})
	}
}

// maxVolume returns a volume that no cut below aim exceeds. A cut has unit*x <=
// capacity*cut + overload.
func (d *detouring) maxVolume(aim graph.Score, overload int64) int64 {
	product := func(a, b int64) *big.Int { return new(big.Int).Mul(big.NewInt(a), big.NewInt(b)) }
	margin := new(big.Int).Sub(product(d.unit, aim.Volume), product(d.capacity, aim.Cut))
	most := big.NewInt(d.g.Total / 2)
	if limit := product(overload, aim.Volume); margin.Sign() > 0 && limit.Div(limit, margin).Cmp(most) < 0 {
		most = limit
	}
	return max(1, most.Int64())
}
