// Package profile finds a connected set of low conductance in each doubling of
// size: the network community profile (Leskovec, Lang, Dasgupta and Mahoney, 2009).
package profile

import (
	"math/bits"
	"slices"

	"example.com/pipeline/graph"
)

// A Point is a connected set of at most half of the graph's volume.
type Point struct {
	Members []int32
	Score   graph.Score
}

// Points holds the best point of each range of sizes: 2^i to 2^(i+1)-1 at index
// i. A range without one has the zero Point, and so has that of single vertices.
type Points [32]Point

func rangeOf(size int) int { return bits.Len(uint(size)) - 1 }

// Merge takes from q the points that are better.
func (p *Points) Merge(q *Points) {
	for i := range p {
		if q[i].Score.Less(p[i].Score) {
			p[i] = q[i]
		}
	}
}

// improves reports whether a set of this size and score would be kept.
func (p *Points) improves(size int, score graph.Score) bool {
	return size >= 2 && score.Less(p[rangeOf(size)].Score)
}

// offer keeps a copy of a connected set if it is the best of its range.
func (p *Points) offer(members []int32, score graph.Score) {
	if p.improves(len(members), score) {
		p[rangeOf(len(members))] = Point{slices.Clone(members), score}
	}
}

// Pieces offers each connected piece of either side of a cut.
func (p *Points) Pieces(g *graph.Graph, side []bool) {
	seen := make([]bool, len(side))
	var piece []int32
	for first := range side {
		if seen[first] {
			continue
		}
		piece, seen[first] = append(piece[:0], int32(first)), true
		var score graph.Score
		for i := 0; i < len(piece); i++ {
			v := int(piece[i])
			score.Cut += g.CutDegree(v, side)
			score.Volume += g.Degree(v)
			for _, u := range g.Neighbors(v) {
				if !seen[u] && side[u] == side[v] {
					piece, seen[u] = append(piece, u), true
				}
			}
			if 2*score.Volume <= g.Volume() && (i+1)&i == 0 {
				p.prefix(g, piece[:i+1])
			}
		}
		if 2*score.Volume <= g.Volume() {
			p.offer(piece, score)
		}
	}
}

func (p *Points) prefix(g *graph.Graph, members []int32) {
	side := make([]bool, g.Vertices())
	for _, v := range members {
		side[v] = true
	}
	p.offer(members, g.Score(side))
}
