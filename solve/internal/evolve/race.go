package evolve

import (
	"cmp"
	"slices"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/partition"
)

// For each cut that goes on to the finest level, entrants are made on the level above
// it, and at most mostWaiting are kept. Both were tuned on the large graphs of
// docs/benchmarks.md.
const entrants, mostWaiting = 3, 16

// A race makes a mesh's fresh cuts. A cut's value one level above the finest
// foretells its final value, and costs far less. So, as in successive halving
// (Jamieson and Talwalkar, 2016), only the most promising go on.
type race struct {
	*Search
	entered int
	seen    map[graph.Score]bool
	waiting []entrant
	winners visits
}

type entrant struct {
	budget.Cut
	hope float64 // as of the last choice of a winner
}

func newRace(s *Search) *race { return &race{Search: s, seen: map[graph.Score]bool{}} }

// winner returns the next fresh cut, or nil if the run ended.
func (r *race) winner(minVolume partition.MinVolume) *partition.Partition {
	// The first winners have fewer rivals, so that they come soon.
	for i := 0; i < min(entrants, r.born) || len(r.waiting) == 0; i++ {
		r.entered++
		p := r.cutter.CutCoarsely(styles[r.entered%len(styles)], minVolume)
		if p == nil {
			return nil
		}
		if !r.seen[p.Score()] || len(r.waiting) == 0 {
			r.seen[p.Score()], r.waiting = true, append(r.waiting, entrant{Cut: budget.Cut{Side: slices.Clone(p.Side), Score: p.Score()}})
		}
	}
	for i, e := range r.waiting {
		r.waiting[i].hope = r.winners.hope(e.Cut)
	}
	slices.SortStableFunc(r.waiting, func(a, b entrant) int { return cmp.Compare(a.hope, b.hope) })
	side := r.waiting[0].Side
	r.waiting = slices.Delete(r.waiting[:min(len(r.waiting), mostWaiting)], 0, 1)
	r.winners.add(side)
	return r.cutter.Lift(1, side, minVolume)
}
