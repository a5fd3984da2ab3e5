package profile

import (
	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/level"
)

const (
	// annealingPasses is how often one annealing looks at each vertex near the set.
	annealingPasses = 48
	// sizePressure is how fast the price of a member changes, in mean edge weights
	// a pass, while the set is outside its range.
	sizePressure = 1.0
)

// An annealer holds a set that stays connected. Members are ranked by when they
// joined, and each but the first has a neighbour of lower rank. So a member may
// leave if no other depends on it alone, which a look at its edges tells.
type annealer struct {
	g           *level.Graph
	rank        []int64 // 0 outside the set
	supports    []int32 // a member's neighbours of lower rank
	ties        []int64 // the weight of each vertex's edges into the set
	listed      []bool
	near        []int32 // the listed: all that have been members or next to one
	moves       []int32
	clock       int64
	size        int
	cut, volume int64

	spentFresh, spentBest []int64 // on each range
}

func (a *annealer) reset(g *level.Graph) {
	if n := g.Vertices(); a.g == nil {
		a.g, a.rank, a.supports, a.ties, a.listed = g, make([]int64, n), make([]int32, n), make([]int64, n), make([]bool, n)
		a.spentFresh, a.spentBest = make([]int64, rangeOf(n)+1), make([]int64, rangeOf(n)+1)
	}
	for _, v := range a.near {
		a.rank[v], a.ties[v], a.listed[v] = 0, 0, false
	}
	a.near, a.moves, a.clock, a.size, a.cut, a.volume = a.near[:0], a.moves[:0], 0, 0, 0, 0
}

func (a *annealer) list(v int32) {
	if !a.listed[v] {
		a.listed[v], a.near = true, append(a.near, v)
	}
}

// add makes v a member, and returns the steps that it cost.
func (a *annealer) add(v int32) int {
	a.list(v)
	a.clock++
	a.rank[v], a.supports[v] = a.clock, 0
	a.size, a.cut, a.volume = a.size+1, a.cut+a.g.Volumes[v]-2*a.ties[v], a.volume+a.g.Volumes[v]
	neighbors, weights := a.g.Arcs(v)
	for i, u := range neighbors {
		a.list(u)
		a.ties[u] += weights.At(i)
		if a.rank[u] > 0 {
			a.supports[v]++
		}
	}
	return len(neighbors)
}

// remove takes v out if the set is sure to stay connected, and returns the steps that it cost.
func (a *annealer) remove(v int32) int {
	if a.supports[v] == 0 {
		return 0
	}
	neighbors, weights := a.g.Arcs(v)
	for i, u := range neighbors {
		if a.rank[u] > a.rank[v] && a.supports[u] == 1 {
			return i
		}
	}
	for i, u := range neighbors {
		a.ties[u] -= weights.At(i)
		if a.rank[u] > a.rank[v] {
			a.supports[u]--
		}
	}
	a.rank[v] = 0
	a.size, a.cut, a.volume = a.size-1, a.cut-a.g.Volumes[v]+2*a.ties[v], a.volume-a.g.Volumes[v]
	return 2 * len(neighbors)
}

// load makes the annealer's set a point's, ranked outward from a random member.
func (s *search) load(p Point) bool {
	a := &s.annealer
	a.reset(s.g)
	const waiting = -1
	for _, v := range p.Members {
		a.list(v)
		a.rank[v] = waiting
	}
	s.order = append(s.order[:0], p.Members[s.rng.Below(len(p.Members))])
	a.rank[s.order[0]] = 0
	for i := 0; i < len(s.order); i++ {
		v := s.order[i]
		if !s.w.Spend(2 * a.add(v)) {
			return false
		}
		neighbors, _ := s.g.Arcs(v)
		for _, u := range neighbors {
			if a.rank[u] == waiting {
				a.rank[u], s.order = 0, append(s.order, u)
			}
		}
	}
	return true
}

// annealFresh anneals the best new proposal of a range.
func (s *search) annealFresh() {
	s.annealer.reset(s.g)
	evenly(s.annealer.spentFresh, s.w, func(r int) {
		s.anneal(s.fresh[r], r)
		s.fresh[r] = Point{}
	})
}

// annealBest anneals within a range, from its best set or a neighbouring range's.
func (s *search) annealBest() {
	s.annealer.reset(s.g)
	evenly(s.annealer.spentBest, s.w, func(r int) {
		from := r
		if s.best[r].Members == nil || s.rng.OneIn(4) {
			from = min(max(r-1+2*s.rng.Below(2), 0), len(s.best)-1)
		}
		s.anneal(s.best[from], r)
	})
}

// anneal runs threshold accepting (Dueck and Scheuer, 1990) from a point, on
//
//	cut - conductance * volume + price * size.
//
// The price rises while the set is too large for range r, and falls while it is too small.
func (s *search) anneal(from Point, r int) {
	if r == 0 || from.Members == nil || !s.load(from) {
		return
	}
	a := &s.annealer
	meanWeight := float64(s.g.Total) / float64(len(s.g.Heads))
	heat, conductance := 3*meanWeight*s.rng.Float(), from.Score.Conductance()
	best, bestMoves, price := s.best[r].Score, -1, 0.0
	for pass := annealingPasses; pass > 0 && !s.w.Stopped(); pass-- {
		threshold, pressure := heat*float64(pass-1)/annealingPasses, sizePressure*meanWeight/float64(len(a.near))
		for range len(a.near) {
			v, steps := a.near[s.rng.Below(len(a.near))], 2
			switch at := rangeOf(a.size); {
			case at > r || 2*a.volume > s.g.Total:
				price += pressure
			case at < r:
				price -= pressure
			default:
				price -= max(-pressure, min(price, pressure))
			}
			joining := float64(s.g.Volumes[v]-2*a.ties[v]) - float64(conductance*float64(s.g.Volumes[v])) + price
			size, allowed := a.size, threshold*s.rng.Float()*s.rng.Float()
			switch {
			case a.rank[v] > 0 && -joining <= allowed:
				steps += a.remove(v)
			case a.rank[v] == 0 && a.ties[v] > 0 && joining <= allowed:
				steps += a.add(v)
			}
			if a.size != size {
				a.moves = append(a.moves, v)
				score := graph.Score{Cut: a.cut, Volume: a.volume}
				if rangeOf(a.size) == r && 2*a.volume <= s.g.Total && score.Less(best) {
					best, bestMoves = score, len(a.moves)
				}
			}
			if !s.w.Spend(steps) {
				break
			}
		}
	}
	if bestMoves >= 0 {
		s.best[r] = Point{a.membersAfter(bestMoves), best}
	}
}

// membersAfter returns the set as it was after so many moves. The annealer must then be reset.
func (a *annealer) membersAfter(moves int) (members []int32) {
	for _, v := range a.moves[moves:] {
		a.rank[v] = 1 - min(a.rank[v], 1)
	}
	for _, v := range a.near {
		if a.rank[v] > 0 {
			members = append(members, v)
		}
	}
	return members
}
