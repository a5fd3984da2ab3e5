package chalupa

import "slices"

// minBatch is the fewest iterations between two offers of the current set: enough
// to pay for the copy that an offer makes.
const minBatch = 4096

// randomisedSearch is RLS^{1,2}: it tries random flips of one or two vertices,
// and keeps those that are no worse. It ends after the given number of
// iterations or, if renew is set, after that many without an improvement.
func (s *Search) randomisedSearch(iterations int64, renew bool) {
	batch := int64(max(minBatch, len(s.side)))
	for left := iterations; left > 0; {
		n := min(left, batch)
		if !s.worker.Spend(int(n)) {
			return
		}
		left -= n
		if since, improved := s.tryFlips(int(n)); improved && renew {
			left = iterations - int64(since)
		}
		s.offer()
	}
}

// tryFlips makes n iterations, and returns how many followed the last improvement.
func (s *Search) tryFlips(n int) (since int, improved bool) {
	moves, total, rng := s.moves, s.g.Volume(), *s.rng
	vertices := uint64(len(moves))
	now := s.score()
	for i := n - 1; i >= 0; i-- {
		// One number gives u, a different v, and whether v moves too. Nearly
		// every try fails, so the first test is free of branches.
		r := rng.Uint64()
		u, v := r>>32*vertices>>32, uint64(uint32(r))>>1*(vertices-1)>>31
		v += (u - v - 1) >> 63
		pair := -int64(r & 1)
		cut := s.cut + int64(moves[u].cut) + int64(moves[v].cut)&pair
		volume := s.volume + int64(moves[u].volume) + int64(moves[v].volume)&pair
		volume = min(volume, total-volume)
		if (cut-2&pair)*now.Volume > now.Cut*volume || volume == 0 {
			continue
		}
		if pair != 0 {
			cut += s.pairCorrection(int(u), int(v))
		}
		worse := cut*now.Volume - now.Cut*volume
		if worse > 0 {
			continue
		}
		if worse < 0 || now.Volume == 0 {
			since, improved = i, true
		}
		s.flip(int(u))
		if pair != 0 {
			s.flip(int(v))
		}
		now = s.score()
	}
	*s.rng = rng
	return since, improved
}

// pairCorrection is what the two single flips miscount when u and v move
// together: an edge between them stays as it is.
func (s *Search) pairCorrection(u, v int) int64 {
	if s.g.Degree(u) > s.g.Degree(v) {
		u, v = v, u
	}
	switch _, adjacent := slices.BinarySearch(s.g.Neighbors(u), int32(v)); {
	case !adjacent:
		return 0
	case s.side[u] == s.side[v]:
		return -2
	}
	return 2
}
