// Package chalupa holds the six algorithms of Chalupa, "A Memetic Algorithm for
// the Minimum Conductance Graph Partitioning Problem", arXiv:1704.02854. They
// are baselines: they may get faster, but never cleverer.
//
// One step of the budget is one scored candidate. Graphs are unweighted.
package chalupa

import (
	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/random"
)

// A Search is one run of one of the algorithms.
type Search struct {
	g       *graph.Graph
	worker  *budget.Worker
	rng     *random.Source
	classes classes

	// The current set S.
	side   []bool
	moves  []move
	cut    int64
	volume int64 // of S, which may be the larger side
}

// A move is what flipping one vertex adds to the cut and to the volume of S.
type move struct{ cut, volume int32 }

// New prepares a run on a connected graph of at least two vertices.
func New(g *graph.Graph, w *budget.Worker, rng *random.Source) *Search {
	n := g.Vertices()
	s := &Search{g: g, worker: w, rng: rng, side: make([]bool, n), moves: make([]move, n)}
	// One vertex alone is a cut, so even the shortest run has an answer.
	s.side[0] = true
	w.Offer(s.side, g.Score(s.side))
	s.classes = newClasses(g)
	return s
}

func (s *Search) scoreOf(cut, volume int64) graph.Score {
	return graph.Score{Cut: cut, Volume: min(volume, s.g.Volume()-volume)}
}

func (s *Search) score() graph.Score { return s.scoreOf(s.cut, s.volume) }

func (s *Search) offer() { s.worker.Offer(s.side, s.score()) }

// load makes x the current set. If the run ends first, the set is left unscored.
func (s *Search) load(x bitString) {
	s.cut, s.volume = 0, 0
	var cut, volume int64
	for v := range s.side {
		neighbors := s.g.Neighbors(v)
		if !s.worker.Poll(len(neighbors)) {
			return
		}
		degree, inside := int32(len(neighbors)), int32(0)
		for _, u := range neighbors {
			inside += int32(x.bit(int(u)))
		}
		if s.side[v] = x.bit(v) == 1; s.side[v] {
			s.moves[v] = move{cut: 2*inside - degree, volume: -degree}
			cut += int64(degree - inside)
			volume += int64(degree)
		} else {
			s.moves[v] = move{cut: degree - 2*inside, volume: degree}
		}
	}
	s.cut, s.volume = cut, volume
	s.worker.Spend(1)
}

// store writes the current set to an individual.
func (s *Search) store(to *individual) {
	clear(to.bits)
	for v, in := range s.side {
		if in {
			to.bits.flip(v)
		}
	}
	to.cut, to.volume, to.score = s.cut, s.volume, s.score()
}

// flip moves v to the other side, in O(degree).
func (s *Search) flip(v int) {
	m := s.moves[v]
	s.cut += int64(m.cut)
	s.volume += int64(m.volume)
	s.moves[v] = move{-m.cut, -m.volume}
	s.side[v] = !s.side[v]
	for _, u := range s.g.Neighbors(v) {
		// Volumes of one sign mean that u was on v's old side: -2, else +2.
		s.moves[u].cut += -2 - 4*((s.moves[u].volume^m.volume)>>31)
	}
}

// Memory estimates the bytes of a run: the state of each vertex, and two
// generations of bit strings.
func Memory(vertices, population int64) int64 { return 32*vertices + population*(vertices/4+128) }
