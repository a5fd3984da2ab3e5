package chalupa

import (
	"slices"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/random"
)

type individual struct {
	bits        bitString
	cut, volume int64
	score       graph.Score
}

func (x *individual) copyFrom(y *individual) {
	copy(x.bits, y.bits)
	x.cut, x.volume, x.score = y.cut, y.volume, y.score
}

type population []individual

func newPopulation(size, vertices int) population {
	p, words := make(population, size), (vertices+63)/64
	bits := make(bitString, size*words)
	for i := range p {
		p[i].bits = bits[i*words : (i+1)*words]
	}
	return p
}

// parents returns the winners of two tournaments; the second is held without
// the first winner.
func (p population) parents(tournament int, rng *random.Source) (a, b *individual) {
	first := p.tournament(tournament, len(p), len(p), rng)
	return &p[first], &p[p.tournament(tournament, len(p)-1, first, rng)]
}

func (p population) tournament(size, entrants, skip int, rng *random.Source) int {
	winner := -1
	for range size {
		i := rng.Below(entrants)
		if i >= skip {
			i++
		}
		if winner < 0 || p[i].score.Less(p[winner].score) {
			winner = i
		}
	}
	return winner
}

func (p population) bestAndWorst() (best, worst int) {
	for i := range p {
		if p[i].score.Less(p[best].score) {
			best = i
		}
		if p[worst].score.Less(p[i].score) {
			worst = i
		}
	}
	return best, worst
}

// replaceWorst is steady-state replacement: x takes the place of the worst
// individual, even if it is no better, unless it is already present.
func (p population) replaceWorst(x *individual, vertices int) {
	if !p.contains(x, vertices) {
		_, worst := p.bestAndWorst()
		p[worst].copyFrom(x)
	}
}

func (p population) contains(x *individual, vertices int) bool {
	return slices.ContainsFunc(p, func(y individual) bool {
		return y.score == x.score && y.bits.samePartition(x.bits, vertices)
	})
}

// crossOnePoint fills two offspring from the heads and tails of a and b.
func (s *Search) crossOnePoint(offspring population, a, b *individual) {
	point := 1 + s.rng.Below(len(s.side)-1)
	offspring[0].bits.splice(a.bits, b.bits, point)
	offspring[1].bits.splice(b.bits, a.bits, point)
}
