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
	// The corners of the energy are at first rounded over the volume of so many
	// vertices; tuned likewise.
	rounding = 32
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
	if p.Score().Volume == 0 {
		return
	}
	r.start = append(r.start[:0], p.Side...)
	hot, cold, typicalVolume := scales(p, heat)
	cost, widest := newVolumeCost(p, minVolume), min(rounding*typicalVolume, float64(p.Score().Volume)/8)
	rng, began := *r.rng, r.worker.Steps()
	for done := 0.0; done < 1 && !r.worker.Stopped(); done = float64(r.worker.Steps()-began) / float64(steps) {
		temperature := hot + float64((cold-hot)*done)
		cost.round(1 + float64(widest*(1-done)))
		present, work := cost.at(p.Volume), 0
		for i := 0; i < len(p.Boundary); i++ { //nolint:intrange // moves change the boundary
			if work++; work > spendEvery {
				if !r.worker.Spend(work) {
					break
				}
				work = 0
			}
			v := p.Boundary[i]
			allowed := float64(temperature*float64(exponential[rng.Uint64()>>52])) + float64(p.Gain[v])
			if allowed+float64(cost.steepest*float64(p.Graph.Volumes[v])) < 0 {
				continue
			}
			volume := p.Volume + p.VolumeChange(v)
			if next := cost.at(volume); next-present < allowed && volume > 0 && volume < p.Graph.Total {
				work += p.Move(v)
				present = next
			}
		}
		r.worker.Spend(work)
	}
	*r.rng = rng
	r.FM(p, minVolume)
	r.Crossover(p, minVolume, r.start)
}

// A volumeCost is the part of the energy that depends on the volume. It has a
// corner at even sides and one at the minimum volume, in which no heavy vertex could
// move. So the corners are rounded, less and less as the annealing cools: as in
// unconstrained refinement (Maas, Gottesbüren and Seemaier, 2024), balance is
// restored afterwards.
type volumeCost struct {
	total, minVolume int64
	ratio, penalty   float64 // the slopes: everywhere, and added below minVolume
	steepest         float64
	width, curvature float64 // of the rounding
}

func newVolumeCost(p *partition.Partition, minVolume partition.MinVolume) volumeCost {
	c := volumeCost{total: p.Graph.Total, minVolume: int64(minVolume), ratio: p.Score().Conductance()}
	if minVolume > 1 {
		c.penalty = min(1, shortfallPenalty*c.ratio)
	}
	c.steepest = c.ratio + c.penalty
	return c
}

func (c *volumeCost) round(width float64) { c.width, c.curvature = width, 0.25/width }

// ramp is max(0, x) with a rounded corner.
func (c *volumeCost) ramp(x float64) float64 {
	switch {
	case x <= -c.width:
		return 0
	case x >= c.width:
		return x
	}
	return float64((x + c.width) * (x + c.width) * c.curvature)
}

// at returns the cost, up to a constant, when the true side has the given volume.
func (c *volumeCost) at(volume int64) float64 {
	surplus, shortfall := float64(2*volume-c.total), float64(c.minVolume-min(volume, c.total-volume))
	return float64(c.ratio*(c.ramp(surplus)-float64(surplus/2))) + float64(c.penalty*c.ramp(shortfall))
}

// scales fits a schedule to a sample of the boundary. A cut freezes well below
// the weight of one edge, and melts at a fair part of a degree.
func scales(p *partition.Partition, heat float64) (hot, cold, typicalVolume float64) {
	sample := p.Boundary[:min(len(p.Boundary), temperatureSample)]
	var weight, edges, volume int64
	for _, v := range sample {
		neighbors, _ := p.Graph.Arcs(v)
		weight, edges, volume = weight+p.Graph.Degrees[v], edges+int64(len(neighbors)), volume+p.Graph.Volumes[v]
	}
	edge, degree := float64(weight)/float64(edges), float64(weight)/float64(len(sample))
	cold = float64(freezing * edge)
	return 2*cold + float64(heat*heat*degree/4), cold, float64(volume) / float64(len(sample))
}
