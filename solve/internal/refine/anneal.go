package refine

import (
	"math"

	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/partition"
)

const (
	// The final temperature, in mean edge weights, and the charge for volume
	// short of the minimum, in conductances. Both were tuned on the reference
	// graphs of docs/benchmarks.md.
	freezing, shortfallPenalty = 0.15, 3
	// temperatureSample is enough boundary vertices for a mean degree.
	temperatureSample = 256
	// spendEvery keeps the budget's bookkeeping out of the inner loop.
	spendEvery = 1024
)

// exponential holds quantiles of the exponential distribution. Rounding them to
// float32 hides the last-place differences between processors' logarithms.
var exponential = func() (q [1 << 12]float32) {
	for i := range q {
		q[i] = float32(-math.Log((float64(i) + 0.5) / float64(len(q))))
	}
	return q
}()

// AnnealingSteps returns the steps of a short annealing: a few visits to every edge.
func AnnealingSteps(g *level.Graph) int64 { return 4 * int64(len(g.Heads)+8*g.Vertices()) }

// Anneal runs simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983) over the
// boundary on the energy
//
//	cut - conductance * volume,
//
// for about the given number of steps, and then crosses the result with the cut
// that it started from. A heat of 0 changes the cut little, and 1 nearly forgets it.
func (r *Refiner) Anneal(p *partition.Partition, minVolume partition.MinVolume, heat float64, steps int64) {
	now := p.Score()
	if now.Volume == 0 {
		return
	}
	r.start = append(r.start[:0], p.Side...)
	ratio := now.Conductance()
	shortfall := func(volume int64) float64 { return float64(max(0, int64(minVolume)-volume)) }
	penalty := min(1, shortfallPenalty*ratio)
	hot, cold := temperatures(p, heat)
	rng, began := *r.rng, r.worker.Steps()
	for done := 0.0; done < 1 && !r.worker.Stopped(); done = float64(r.worker.Steps()-began) / float64(steps) {
		temperature := hot + float64((cold-hot)*done)
		work := 0
		for i := 0; i < len(p.Boundary); i++ { //nolint:intrange // moves change the boundary
			if work++; work > spendEvery {
				if !r.worker.Spend(work) {
					break
				}
				work = 0
			}
			v := p.Boundary[i]
			next := p.ScoreAfter(v)
			rise := float64(next.Cut-now.Cut) - float64(ratio*float64(next.Volume-now.Volume))
			if min(next.Volume, now.Volume) < int64(minVolume) {
				rise += float64(penalty * (shortfall(next.Volume) - shortfall(now.Volume)))
			}
			if rise < temperature*float64(exponential[rng.Uint64()>>52]) && next.Volume > 0 {
				work += p.Move(v)
				now = next
			}
		}
		r.worker.Spend(work)
	}
	*r.rng = rng
	r.FM(p, minVolume)
	r.Crossover(p, minVolume, r.start)
}

// temperatures scales a schedule to a sample of the boundary. A cut freezes
// well below the weight of one edge, and melts at a fair part of a degree.
func temperatures(p *partition.Partition, heat float64) (hot, cold float64) {
	sample := p.Boundary[:min(len(p.Boundary), temperatureSample)]
	var weight, edges int64
	for _, v := range sample {
		neighbors, _ := p.Graph.Arcs(v)
		weight, edges = weight+p.Graph.Degrees[v], edges+int64(len(neighbors))
	}
	edge, degree := float64(weight)/float64(edges), float64(weight)/float64(len(sample))
	cold = float64(freezing * edge)
	return 2*cold + float64(heat*heat*degree/4), cold
}
