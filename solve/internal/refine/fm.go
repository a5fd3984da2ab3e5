// Package refine improves a partition by moving single vertices. No refiner
// leaves a cut worse than it found it, unless the run ends midway; even then
// the partition's figures are right.
//
// Products of floats are converted with float64() before they are added, which
// forbids fused operations, so that every processor makes the same choices.
package refine

import (
	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/heap"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/partition"
	"example.com/pipeline/solve/internal/random"
)

// These were tuned on the reference graphs of docs/benchmarks.md.
const (
	// A pass that takes less than this part off the conductance is the last.
	negligible = 0.002
	// A pass ends after so many moves without a better cut: a quarter of the
	// boundary, within these limits.
	minPatience, maxPatience = 16, 400
	// Sides count as even within 1/nearEven of the total volume, and as being at
	// the minimum volume within 1/nearMinimum of it.
	nearEven, nearMinimum = 64, 32
)

// A Refiner holds the memory that refinement reuses.
type Refiner struct {
	worker *budget.Worker
	rng    *random.Source
	queues [2]heap.Heap // of the small side and of the large one
	moved  []int32
	// These are all false between calls.
	marked, differs []bool

	start      []bool
	differing  []int32
	components []component
}

// New returns a refiner for one thread.
func New(w *budget.Worker, rng *random.Source) *Refiner { return &Refiner{worker: w, rng: rng} }

// FM repeats passes of Fiduccia and Mattheyses (1982) while they help. A partition
// below the minimum volume is first grown toward it.
func (r *Refiner) FM(p *partition.Partition, minVolume partition.MinVolume) {
	for {
		before := p.Score()
		r.pass(p, minVolume)
		if !minVolume.Better(p.Score(), before) || minVolume.Admits(before) && p.Score().Conductance() > before.Conductance()*(1-negligible) {
			return
		}
	}
}

// Greedy sweeps the boundary once, and makes each move that improves the cut.
func (r *Refiner) Greedy(p *partition.Partition, minVolume partition.MinVolume) {
	for i := 0; i < len(p.Boundary) && r.worker.Spend(2); i++ {
		if v := p.Boundary[i]; minVolume.Better(p.ScoreAfter(v), p.Score()) {
			r.worker.Spend(p.Move(v))
		}
	}
}

// pass moves each vertex at most once, best first, and then rolls back to the
// best cut that it met.
func (r *Refiner) pass(p *partition.Partition, minVolume partition.MinVolume) {
	g, small := p.Graph, p.Small()
	best, kept := p.Score(), 0
	price := r.volumePrice(p, minVolume)
	enqueue := func(v int32) {
		if worth := float64(price * float64(g.Volumes[v])); p.Side[v] == small {
			r.queues[0].Set(v, float64(p.Gain[v])-worth)
		} else {
			r.queues[1].Set(v, float64(p.Gain[v])+worth)
		}
	}
	r.begin(g.Vertices())
	r.queues[0].Reset(g.Vertices())
	r.queues[1].Reset(g.Vertices())
	r.moved = append(r.moved, p.Boundary...)
	random.Shuffle(r.rng, r.moved)
	for _, v := range r.moved {
		if r.worker.Spend(8) {
			enqueue(v)
		}
	}
	r.moved = r.moved[:0]
	patience := min(minPatience+len(p.Boundary)/4, maxPatience)
	for len(r.moved)-kept < patience {
		queue := r.choose(p, minVolume, best)
		if queue == nil {
			break
		}
		v := queue.Pop()
		if !r.worker.Spend(4*p.Move(v) + 16) {
			patience = 0
		}
		r.marked[v], r.moved = true, append(r.moved, v)
		neighbors, _ := g.Arcs(v)
		for _, u := range neighbors {
			if !r.marked[u] {
				enqueue(u)
			}
		}
		if minVolume.Better(p.Score(), best) {
			best, kept = p.Score(), len(r.moved)
		}
	}
	p.MoveAll(r.moved[kept:], r.worker)
	r.unmark()
}

// volumePrice is what a unit of volume on the small side is worth, in units of
// cut. That is the conductance, except at the two corners of the objective,
// where it is anything in a range: less at even sides, and more at the minimum volume.
func (r *Refiner) volumePrice(p *partition.Partition, minVolume partition.MinVolume) float64 {
	s := p.Score()
	ratio := min(s.Conductance(), 1)
	switch {
	case s.Volume > p.Graph.Total/2-p.Graph.Total/nearEven:
		return ratio * float64(r.rng.Below(3)) / 4
	case s.Volume < int64(minVolume+minVolume/nearMinimum):
		return ratio * float64(1+r.rng.Below(3))
	}
	return ratio
}

// choose returns the queue whose first vertex makes the better move, if any.
func (r *Refiner) choose(p *partition.Partition, minVolume partition.MinVolume, best graph.Score) *heap.Heap {
	a, b := &r.queues[0], &r.queues[1]
	switch {
	case a.Empty() && b.Empty():
		return nil
	case a.Empty():
		return b
	case b.Empty():
		return a
	}
	s, t := p.ScoreAfter(a.Top()), p.ScoreAfter(b.Top())
	// One step may go below the minimum volume; the next ones must come back.
	if !minVolume.Admits(p.Score()) {
		if minVolume.Better(s, t) {
			return a
		}
		return b
	}
	ratio := best.Conductance()
	if s.Volume > 0 && float64(s.Cut-t.Cut) < ratio*float64(s.Volume-t.Volume) || t.Volume == 0 {
		return a
	}
	return b
}

func (r *Refiner) begin(n int) {
	if len(r.marked) < n {
		r.marked, r.differs = level.Filled(r.marked, n, false), level.Filled(r.differs, n, false)
	}
}

func (r *Refiner) unmark() {
	for _, v := range r.moved {
		r.marked[v] = false
	}
	r.moved = r.moved[:0]
}
