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
			if !p.contains(o, n) {
				_, worst := p.bestAndWorst()
				p[worst].copyFrom(o)
			}
		}
	}
}

// firstPopulation is steps 1 to 9: each individual is the best of a series of
// local optima from ever sparser strings, which ends at the first worse one.
func (s *Search) firstPopulation(size int) population {
	p, x := newPopulation(size, len(s.side)), newBitString(len(s.side))
	for i := range p {
		var best graph.Score
		for halvings := 1; s.expectsABit(halvings) && !s.worker.Stopped(); halvings++ {
			s.loadRandom(x, halvings)
			s.descend()
			if best.Less(s.score()) {
				break
			}
			best = s.score()
			s.store(&p[i])
		}
	}
	return p
}
