package chalupa

import (
	"math/bits"

	"example.com/pipeline/graph"
)

// Genetic holds the parameters of AGA-1PX and AGA-UX.
type Genetic struct {
	Population, Tournament int
	// RestartAfter is the number of individuals without a new best after which
	// the search starts again.
	RestartAfter int64
	// Uniform chooses uniform crossover, with one offspring for two parents,
	// over one-point crossover, with two.
	Uniform bool
}

// AGA is the generational genetic algorithm with adaptive restarts.
func (s *Search) AGA(g Genetic) {
	n := len(s.side)
	// The spare place takes the second offspring of an odd population's last pair.
	now, next := newPopulation(g.Population+1, n), newPopulation(g.Population+1, n)
	s.restartAdaptively(func(halvings int, record graph.Score) graph.Score {
		for i := 0; i < g.Population && !s.worker.Stopped(); i++ {
			s.loadRandom(now[i].bits, halvings)
			s.store(&now[i])
			s.offer()
		}
		for stale := int64(0); ; stale += int64(g.Population) {
			best, _ := now[:g.Population].bestAndWorst()
			if now[best].score.Less(record) {
				record, stale = now[best].score, 0
			}
			if stale >= g.RestartAfter || s.worker.Stopped() {
				return now[best].score
			}
			s.nextGeneration(g, now[:g.Population], next)
			now, next = next, now
		}
	})
}

// nextGeneration replaces all the parents but the best one, which is the elite.
func (s *Search) nextGeneration(g Genetic, parents, next population) {
	s.breed(g, parents, next)
	best, _ := parents.bestAndWorst()
	next[best].copyFrom(&parents[best])
}

// breed fills next with a generation of mutated offspring.
func (s *Search) breed(g Genetic, parents, next population) {
	noFlip := chanceOfNoFlip(len(s.side))
	for i := 0; i < len(parents); {
		a, b := parents.parents(g.Tournament, s.rng)
		offspring := next[i : i+2]
		if g.Uniform {
			offspring = offspring[:1]
			offspring[0].bits.blend(a.bits, b.bits, s.rng)
		} else {
			s.crossOnePoint(offspring, a, b)
		}
		for k := range offspring {
			o := &offspring[k]
			o.bits.mutate(len(s.side), noFlip, s.rng)
			if !s.worker.Spend(1) || !s.scoreOffspring(o, a, b) {
				return
			}
			if o.score.Less(s.worker.Best().Score) {
				for v := range s.side {
					s.side[v] = o.bits.bit(v) == 1
				}
				s.worker.Offer(s.side, o.score)
			}
		}
		i += len(offspring)
	}
}

// scoreOffspring scores o from the vertices on which it differs from its nearer
// parent, which in a settled population are few. It is false if the run ended.
func (s *Search) scoreOffspring(o, parent, other *individual) bool {
	nearer := 0
	for i, word := range o.bits {
		nearer += bits.OnesCount64(word^parent.bits[i]) - bits.OnesCount64(word^other.bits[i])
	}
	if nearer > 0 {
		parent = other
	}
	cut, volume, work := parent.cut, parent.volume, len(o.bits)
	for i, word := range o.bits {
		for changed := word ^ parent.bits[i]; changed != 0; changed &= changed - 1 {
			v := i<<6 + bits.TrailingZeros64(changed)
			side, neighbors := o.bits.bit(v), s.g.Neighbors(v)
			volume += (2*int64(side) - 1) * int64(len(neighbors))
			for _, u := range neighbors {
				if there := o.bits.bit(int(u)); there == parent.bits.bit(int(u)) {
					cut += 2*int64(side^there) - 1
				}
			}
			work += len(neighbors)
		}
		if !s.worker.Poll(work) {
			return false
		}
		work = 0
	}
	o.cut, o.volume, o.score = cut, volume, s.scoreOf(cut, volume)
	return true
}
