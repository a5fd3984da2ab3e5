package chalupa

import "example.com/pipeline/graph"

// LS is steepest descent from uniformly random strings, restarted at each
// local optimum.
func (s *Search) LS() {
	x := newBitString(len(s.side))
	for !s.worker.Stopped() {
		s.loadRandom(x, 1)
		s.descend()
	}
}

// ALS is Algorithm 1: steepest descent with adaptive restarts.
func (s *Search) ALS() {
	x := newBitString(len(s.side))
	s.restartAdaptively(func(halvings int, _ graph.Score) graph.Score {
		s.loadRandom(x, halvings)
		s.descend()
		return s.score()
	})
}

// ARLS is RLS^{1,2}, restarted adaptively after restartAfter iterations without
// an improvement.
func (s *Search) ARLS(restartAfter int64) {
	x := newBitString(len(s.side))
	s.restartAdaptively(func(halvings int, _ graph.Score) graph.Score {
		s.loadRandom(x, halvings)
		s.randomisedSearch(restartAfter, true)
		return s.score()
	})
}

// restartAdaptively repeats an attempt that starts from strings of density
// p_s = 2^-halvings. An attempt that matches the best so far halves p_s; any
// other resets it to 1/2.
func (s *Search) restartAdaptively(attempt func(halvings int, best graph.Score) graph.Score) {
	var best graph.Score
	for halvings := 1; !s.worker.Stopped(); {
		score := attempt(halvings, best)
		if halvings++; best.Less(score) || !s.expectsABit(halvings) {
			halvings = 1
		}
		if score.Less(best) {
			best = score
		}
	}
}

// expectsABit reports whether n p_s >= 1. Ties would otherwise halve p_s for ever.
func (s *Search) expectsABit(halvings int) bool { return len(s.side)>>halvings > 0 }

func (s *Search) loadRandom(x bitString, halvings int) {
	x.sample(len(s.side), halvings, s.rng)
	s.load(x)
}
