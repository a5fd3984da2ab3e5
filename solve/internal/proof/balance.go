package proof

import (
	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/partition"
)

// maxSums bounds the memory of Balance, which gives up past it.
const maxSums = 1 << 20

// infeasible claims a bound of 1/0, which no cut reaches.
var infeasible = Proof{Bound: graph.Score{Cut: 1}}

// Balance settles whether any cut honours the minimum volume, while the search has found
// none. Only the volumes matter to that, so it is a subset sum problem.
func Balance(p *Prover) {
	least, most := int64(p.minVolume), p.g.Total-int64(p.minVolume)
	var unit int64
	for _, volume := range p.g.Volumes {
		unit = gcd(unit, volume)
	}
	if most/unit*unit < least {
		p.raise(infeasible)
		return
	}
	sums := []int64{0}             // of subsets of the vertices so far, up to most
	last := map[int64]int32{0: -1} // the vertex that first made each
	for v, volume := range p.g.Volumes {
		if p.worker.Best().Side != nil || len(sums) > maxSums || !p.pause() {
			return
		}
		for _, sum := range sums {
			if !p.worker.Spend(8) {
				return
			}
			sum += volume
			if _, known := last[sum]; known || sum > most {
				continue
			}
			sums, last[sum] = append(sums, sum), int32(v)
			if sum >= least {
				p.offerSum(sum, last)
				return
			}
		}
	}
	p.raise(infeasible)
}

func (p *Prover) offerSum(sum int64, last map[int64]int32) {
	var set partition.Partition
	set.Reset(p.g)
	for sum > 0 {
		set.Move(last[sum])
		sum -= p.g.Volumes[last[sum]]
	}
	p.worker.Offer(set.Side, set.Score())
}

func gcd(a, b int64) int64 {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
