package proof

import (
	"math"

	"example.com/pipeline/solve/internal/exact"
)

// one is 1 as a fixed-point fraction.
const one = 1 << 62

// A packing is a weighted average of routings, each of which sends every
// vertex's volume to one root. One side of any cut lacks that root, so each
// routing, and hence the average, carries at least the smaller side's volume
// across the cut. If no edge carries more than c times its weight, no cut has a
// conductance below 1/c.
//
// Each step blends in a routing along shortest paths, with congested edges made
// long: the Frank-Wolfe method on a high norm of the congestion.
type packing struct {
	*Prover
	*router
	load  []int64 // of each edge, in the router's units and rounded up
	steps int

	perLoad   []float64 // an edge's congestion for each unit of load
	length    []float64
	limit     float64 // the congestion at which an edge's length stops growing
	squarings int     // the norm is 2^squarings
	share     float64 // of the latest routing in the average
}

// Pack raises the bound by packing routings. It can reach the best cut only if
// that is a whisker, well below all large cuts, but it comes near on most graphs.
func Pack(p *Prover) {
	k := newPacking(p)
	var earlier float64
	for p.awaitCut() && k.step() {
		if k.steps < 16 || k.steps%16 == 0 {
			k.certify()
		}
		if k.steps&(k.steps-1) == 0 {
			best, now := p.worker.Best().Score, p.bound.Conductance()
			climbing := k.steps < 256 || 8*(now-earlier) > min(now, best.Conductance()-now)
			p.promising, earlier = climbing && best.Volume < p.g.Total/16, now
		}
		if !p.pause() {
			return
		}
	}
}

func newPacking(p *Prover) *packing {
	k := &packing{Prover: p, router: newRouter(p.g), share: 1}
	k.load = make([]int64, len(k.weight))
	for _, weight := range k.weight {
		k.perLoad = append(k.perLoad, 1/(float64(k.scale)*float64(weight)))
		k.length = append(k.length, 1/float64(weight))
	}
	return k
}

// step blends in one routing. It is false if none could be made.
func (k *packing) step() bool {
	if !k.route(k.root(), k.length, k.worker) {
		return false
	}
	if k.steps > 0 {
		k.share = k.bestShare()
	}
	share := int64(k.share * one)
	for e, load := range k.load {
		k.load[e] = exact.Ceil(load, one-share, one) + exact.Ceil(k.routed[e], share, one)
	}
	if k.steps++; k.steps == 1 {
		k.limit = k.congestion()
	}
	k.reprice()
	return k.worker.Spend(4 * len(k.load))
}

// root draws a vertex of high degree, since its edges must carry everything.
func (k *packing) root() int32 {
	heads := k.g.Heads
	best := heads[k.rng.Below(len(heads))]
	for range 7 {
		if v := heads[k.rng.Below(len(heads))]; k.g.Degrees[v] > k.g.Degrees[best] {
			best = v
		}
	}
	return best
}

// congestion returns the highest load for a unit of weight.
func (k *packing) congestion() (most float64) {
	for e, load := range k.load {
		most = max(most, float64(load)*k.perLoad[e])
	}
	return most
}

// lengthAt is the derivative of the norm at a congestion given as a part of the limit.
func (k *packing) lengthAt(congestion float64) float64 {
	length := min(max(congestion, 0x1p-6), 1)
	for range k.squarings {
		length *= length
	}
	return length
}

// reprice sets the lengths from the loads. It moves the limit to where the
// edges at it carry the minimum volume's volume: overloading those costs less than it gains.
func (k *packing) reprice() {
	k.squarings = min(2+log2(int64(k.steps)/2)/2, 7)
	var sum float64
	inverse := 1 / k.limit
	for e, load := range k.load {
		k.length[e] = k.lengthAt(float64(load) * k.perLoad[e] * inverse)
		sum += float64(k.length[e] * float64(load))
	}
	factor := sum / (float64(k.scale) * float64(k.minVolume))
	for range k.squarings {
		factor = math.Sqrt(factor)
	}
	k.limit *= factor
}

// bestShare finds, within a factor of two, the share of the latest routing at
// which the norm stops falling.
func (k *packing) bestShare() float64 {
	inverse := 1 / k.limit
	helps := func(share float64) bool {
		var slope float64
		for e, load := range k.load {
			change := float64(k.routed[e] - load)
			slope += float64(change * k.lengthAt((float64(load)+float64(share*change))*k.perLoad[e]*inverse))
		}
		return k.worker.Spend(len(k.load)) && slope < 0
	}
	share := min(0.5, 2*max(k.share, 1/float64(16*k.steps)))
	if helps(share) {
		for share < 0.25 && helps(2*share) {
			share *= 2
		}
		return share
	}
	for range 8 {
		if share /= 2; helps(share) {
			return share
		}
	}
	return 0
}
