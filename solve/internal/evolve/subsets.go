package evolve

import "example.com/pipeline/solve/internal/partition"

const (
	// MQI on members takes at most a trimShare-th of the work.
	trimShare = 16
	// The cuts between two searches for a whisker double, up to whiskerGap.
	whiskerGap = 64
)

// trim offers the best subset of p's small side, if there is work to spare.
func (s *Search) trim(p *partition.Partition) {
	if s.trimmed+s.flowCost()/4 <= s.worker.Steps()/trimShare {
		s.bestSubset(p)
	}
}

// bestSubset runs MQI on p's small side, and admits what beats the best cut.
func (s *Search) bestSubset(p *partition.Partition) {
	before, small := s.worker.Steps(), p.Small()
	s.set = s.set[:0]
	for _, side := range p.Side {
		s.set = append(s.set, side == small)
	}
	if score := s.improver.BestSubset(s.g, s.set, s.worker.Best().Score); s.mesh != nil {
		s.admit(s.set, score)
	} else {
		s.offer(s.set, score)
	}
	s.trimmed += s.worker.Steps() - before
}

// whiskerIsDue is true at first, and then ever more rarely.
func (s *Search) whiskerIsDue() bool {
	if s.minVolume > 1 || s.born < s.nextWhisker {
		return false
	}
	s.nextWhisker = s.born + min(2*s.born, whiskerGap)
	return true
}

// findWhisker looks from the top hub first, and then from other roots.
func (s *Search) findWhisker() {
	root := s.randomRoot()
	if s.born == 1 {
		root = s.g.Hub()
	}
	cut := s.whiskers.Find(s.g, root, s.worker.Best().Score)
	s.offer(cut.Side, cut.Score)
}
