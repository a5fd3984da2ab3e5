package evolve

import "example.com/pipeline/solve/internal/partition"

// polish anneals p and cuts it anew by flows. The right heat, length and width
// differ from graph to graph, so each is drawn afresh from a wide range.
func (s *Search) polish(p *partition.Partition) {
	floor := s.population.floor
	if !s.rng.OneIn(5) {
		steps := 4 * int64(len(s.g.Heads)+8*s.g.Vertices()) << s.rng.Below(min(3, s.epoch+1))
		s.refiner.Anneal(p, floor, s.rng.Float(), steps)
		s.offer(p.Side, p.Score())
	}
	recut := func(improved bool) {
		if improved {
			s.refiner.FM(p, floor)
			s.offer(p.Side, p.Score())
		}
	}
	s.ration(&s.spent.corridors, 10, func() { recut(s.improver.Corridor(p, floor, 0.3/float64(int(1)<<s.rng.Below(3)))) })
	s.ration(&s.spent.anchors, 10, func() { recut(s.improver.Anchored(p, floor, 1+float64(3*s.rng.Float()))) })
}

// ration does a costly thing if it has had no more than one part in so many of the work.
func (s *Search) ration(spent *int64, parts int64, do func()) {
	if before := s.worker.Steps(); *spent <= before/parts {
		do()
		*spent += s.worker.Steps() - before
	}
}

// trim offers the best subset of p's small side.
func (s *Search) trim(p *partition.Partition) {
	small := p.Small()
	s.set = s.set[:0]
	for _, side := range p.Side {
		s.set = append(s.set, side == small)
	}
	s.offer(s.set, s.improver.BestSubset(s.g, s.set, s.worker.Best().Score))
}

// findTuft looks from the top hub first, and then ever more rarely from other roots.
func (s *Search) findTuft() {
	root := s.randomRoot()
	if s.nextTuft == 0 {
		root = s.g.Hub()
	}
	cut := s.tufts.Find(s.g, root, s.worker.Best().Score)
	s.offer(cut.Side, cut.Score)
	s.nextTuft = s.born + min(2*s.born, 64)
}
