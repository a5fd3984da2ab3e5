package evolve

import (
	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/partition"
)

const (
	// MQI on members takes at most a trimShare-th of the work.
	trimShare = 16
	// The cuts between two searches for a whisker double, up to whiskerGap.
	whiskerGap = 64
	// A hub has hubDegree times the mean degree, which no vertex of a mesh has.
	hubDegree = 8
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

// whiskerComesFirst is true of a network with hubs. Its best cut is most often a
// whisker, which costs less to find than a cycle without shared levels does.
func (s *Search) whiskerComesFirst() bool {
	return len(s.h.Graphs) == 1 && s.g.Degrees[s.g.Hub()]/hubDegree > s.g.Total/int64(s.g.Vertices())
}

// whiskerIsDue is true at first, and then ever more rarely.
func (s *Search) whiskerIsDue() bool {
	if s.minVolume > 1 || s.born < s.nextWhisker {
		return false
	}
	s.nextWhisker = s.born + min(max(2, 2*s.born), whiskerGap)
	return true
}

// findWhisker looks from the top hub first, and then from other roots.
func (s *Search) findWhisker() {
	root := s.randomRoot()
	if !s.triedHub {
		root, s.triedHub = s.g.Hub(), true
	}
	bound := s.worker.Best().Score
	if bound.Volume == 0 {
		bound = graph.Score{Cut: 1, Volume: 1}
	}
	cut := s.whiskers.Find(s.g, root, bound)
	s.offer(cut.Side, cut.Score)
}
