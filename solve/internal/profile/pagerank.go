package profile

import (
	"cmp"
	"slices"
)

// pageRank holds the memory of approximate personalised PageRank. Both vectors
// are divided by the vertices' volumes, and are zero between calls.
type pageRank struct {
	rank, residual []float64
	queue, touched []int32
	spent          []int64 // at each tolerance
}

// diffuse sweeps the PageRank of a random vertex. Each tolerance, from one that
// reaches a few edges to one that reaches them all, gets the same work.
func (s *search) diffuse() {
	p := &s.pageRank
	if p.rank == nil {
		p.rank, p.residual = make([]float64, s.g.Vertices()), make([]float64, s.g.Vertices())
		p.spent = make([]int64, rangeOf(len(s.g.Heads))/2+1)
	}
	evenly(p.spent, s.w, func(i int) {
		meanWeight := float64(s.g.Total) / float64(len(s.g.Heads))
		teleport := 1 / float64(int(8)<<s.rng.Below(4))
		s.push(s.anyVertex(), teleport, 1/(meanWeight*float64(int64(32)<<(2*i))))
		s.order = s.order[:0]
		for _, v := range p.touched {
			if p.rank[v] > 0 {
				s.order = append(s.order, v)
			}
		}
		s.w.Spend(len(p.touched) + 4*len(s.order)*rangeOf(len(s.order)+1))
		slices.SortFunc(s.order, func(u, v int32) int { return cmp.Or(cmp.Compare(p.rank[v], p.rank[u]), cmp.Compare(u, v)) })
		s.sweep(s.order)
		for _, v := range p.touched {
			p.rank[v], p.residual[v] = 0, 0
		}
	})
}

// push spreads a unit from the seed until every residual is within the
// tolerance (Andersen, Chung and Lang, 2006).
func (s *search) push(seed int32, teleport, tolerance float64) {
	p := &s.pageRank
	p.residual[seed] = 1 / float64(s.g.Volumes[seed])
	p.touched, p.queue = append(p.touched[:0], seed), append(p.queue[:0], seed)
	for len(p.queue) > 0 {
		wave := len(p.queue)
		for _, v := range p.queue[:wave] {
			neighbors, weights := s.g.Arcs(v)
			if !s.w.Spend(len(neighbors) + 4) {
				return
			}
			kept := float64(teleport * p.residual[v])
			passed := p.residual[v] - kept
			p.rank[v], p.residual[v] = p.rank[v]+kept, 0
			for i, u := range neighbors {
				before := p.residual[u]
				if before == 0 && p.rank[u] == 0 {
					p.touched = append(p.touched, u)
				}
				p.residual[u] += passed * float64(weights.At(i)) / float64(s.g.Volumes[u])
				if before <= tolerance && p.residual[u] > tolerance {
					p.queue = append(p.queue, u)
				}
			}
		}
		p.queue = slices.Delete(p.queue, 0, wave)
	}
}
