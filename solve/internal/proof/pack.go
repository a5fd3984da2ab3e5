package proof

import (
	"math/big"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/exact"
)

const (
	// Bounds are drawn from the packing each time its work has grown by
	// 1/drawEvery, or by drawCost times the last drawing's if that is more.
	drawEvery, drawCost = 8, 4
	// capacityStep is the first step of the search for a capacity. It is about the
	// precision of packing.crowded.
	capacityStep = 1.04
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
			due = p.spent() + max(before/drawEvery, min(before/2, drawCost*(p.spent()-before)))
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

// draw raises the bound with the least capacity that detours can meet. It starts
// at a ratio to a crowded edge's congestion, and returns the ratio that it found.
func (k *packing) draw(ratio float64, best graph.Score) float64 {
	met := k.try(ratio * k.crowded)
	for step := capacityStep; !k.worker.Stopped(); step *= min(step, capacityStep*capacityStep) {
		switch {
		case !met:
			if ratio *= step; k.try(ratio * k.crowded) {
				return ratio
			}
		case ratio*k.crowded < k.capacityOf(best) || !k.try(ratio/step*k.crowded):
			return ratio
		default:
			ratio /= step
		}
	}
	return ratio
}

// capacityOf returns the least capacity at which a cut's edges can carry its volume.
func (k *packing) capacityOf(s graph.Score) float64 { return float64(k.unit) / s.Conductance() }

// try raises the bound to what a capacity gives, and reports whether a lower one
// might give more.
func (k *packing) try(capacity float64) bool {
	minVolume := int64(k.minVolume)
	d, overload, ok := k.relieve(max(k.unit, int64(min(capacity, 0x1p62))), minVolume*k.unit-1)
	if ok {
		k.raise(Proof{Bound: graph.Score{Cut: k.unit - exact.Ceil(overload, 1, minVolume), Volume: d.capacity}, Packing: d.proof()})
	}
	return ok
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
