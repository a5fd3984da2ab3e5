package proof

import (
	"math/bits"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/exact"
)

const (
	// Rung r claims r/rungs of the best cut's conductance.
	rungs = 64
	// A rung should cost about 2^stride times the one before, so that the lower
	// ones add little to the cost of the last.
	stride = 3
	// The top is in reach if it should cost at most 2^reach times the run so far.
	reach = 5
	// Until a rung gives a rate, it is in reach for 1/firstRungWork of the run.
	firstRungWork = 16
	// The first step is this many rungs, and none is over longestStep.
	firstStep, longestStep = rungs / 16, rungs / 4
)

// BranchAndBound proves ever higher bounds by branch and bound, up to the best cut itself.
// The cost grows exponentially with the bound, and the climb paces itself by
// the rate that it has seen.
func BranchAndBound(p *Prover) {
	if !fitsBranching(p.g) {
		return
	}
	var proven, provenCost int // the last rung proven, and the logarithm of its cost
	for step := firstStep; p.awaitCut(); {
		rung := proven + step
		if rung+step/2 >= rungs {
			rung = rungs
		}
		best := p.worker.Best().Score
		aim := graph.Score{Cut: best.Cut, Volume: exact.Ceil(best.Volume, rungs, int64(rung))}
		var spent int64
		going, resumed := true, p.worker.Steps()
		tree := p.branch(newClaim(p.g, aim, p.minVolume, p.g.Total/2), func() bool {
			spent += p.worker.Steps() - resumed
			atTop := log2(spent) + max(0, log2(spent)-provenCost)*(rungs-rung)/max(1, rung-proven)
			p.outlook = Slow
			if proven == 0 && firstRungWork*spent <= p.worker.Steps() || atTop <= log2(p.worker.Steps())+reach {
				p.outlook = Promising
			}
			going = p.pause()
			resumed = p.worker.Steps()
			return going
		})
		done := tree != nil
		if done {
			p.raise(Proof{Bound: aim, Branching: tree})
			if proven > 0 {
				step = max(1, min(2*step, longestStep, step*stride/max(1, log2(spent)-provenCost)))
			}
			proven, provenCost = rung, log2(spent)
		}
		if !going || done && rung == rungs || !p.pause() {
			return
		}
	}
}

func log2(x int64) int { return bits.Len64(uint64(x)) }
