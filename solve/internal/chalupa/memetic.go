package chalupa

import "example.com/pipeline/graph"

// StSAMA is Algorithm 2, the steady-state adaptive memetic algorithm.
func (s *Search) StSAMA(size, tournament int, localSearchLength int64) {
	n := len(s.side)
	p, offspring := s.firstPopulation(size), newPopulation(2, n)
	for !s.worker.Stopped() {
		a, b := p.parents(tournament, s.rng)
		s.crossOnePoint(offspring, a, b)
		for i := range offspring {
			o := &offspring[i]
			s.load(o.bits)
			s.randomisedSearch(localSearchLength, false)
			s.descend()
			s.store(o)
			p.replaceWorst(o, n)
		}
	}
}

// firstPopulation is steps 1 to 9: each individual is the best of a series of
// local optima from ever sparser strings, which ends at the first worse one.
func (s *Search) firstPopulation(size int) population {
	p, x := newPopulation(size, len(s.side)), newBitString(len(s.side))
	for i := range p {
		s.halveUntilWorse(&p[i], func(halvings int) {
			s.loadRandom(x, halvings)
			s.descend()
		})
	}
	return p
}

// halveUntilWorse stores in x the last of a series of attempts, from strings of
// density p_s = 2^-halvings, that is no worse than the one before it.
func (s *Search) halveUntilWorse(x *individual, attempt func(halvings int)) {
	var best graph.Score
	for halvings := 1; s.expectsABit(halvings) && !s.worker.Stopped(); halvings++ {
		if attempt(halvings); best.Less(s.score()) {
			return
		}
		best = s.score()
		s.store(x)
	}
}
