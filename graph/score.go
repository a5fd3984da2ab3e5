package graph

import (
	"math"
	"math/bits"
)

// A Score is the exact value of a partition into two sides. The zero Score
// stands for a partition with an empty side, and ranks after every other.
type Score struct {
	Cut    int64 // total weight of the edges between the sides
	Volume int64 // the smaller of the two sides' volumes
}

// Conductance returns Cut / Volume, or +Inf if a side is empty.
func (s Score) Conductance() float64 {
	if s.Volume == 0 {
		return math.Inf(1)
	}
	return float64(s.Cut) / float64(s.Volume)
}

// Less reports whether s has a lower conductance than t, without rounding.
func (s Score) Less(t Score) bool {
	if t.Volume == 0 {
		return s.Volume != 0
	}
	sHigh, sLow := bits.Mul64(uint64(s.Cut), uint64(t.Volume))
	tHigh, tLow := bits.Mul64(uint64(t.Cut), uint64(s.Volume))
	return sHigh < tHigh || sHigh == tHigh && sLow < tLow
}

// Score recounts the partition that puts each vertex v on side[v].
func (g *Graph) Score(side []bool) Score {
	var cut, volume int64
	for v, in := range side {
		if in {
			cut += g.CutDegree(v, side)
			volume += g.Degree(v)
		}
	}
	return Score{Cut: cut, Volume: min(volume, g.volume-volume)}
}

// CutDegree returns the total weight of the edges from v to the other side.
func (g *Graph) CutDegree(v int, side []bool) int64 {
	var sum int64
	weights := g.Weights(v)
	for i, u := range g.Neighbors(v) {
		switch {
		case side[u] == side[v]:
		case weights == nil:
			sum++
		default:
			sum += weights[i]
		}
	}
	return sum
}

// Orient swaps the sides if need be, so that true marks side 1: the side of
// smaller volume or, on a tie, the side without vertex 0.
func (g *Graph) Orient(side []bool) {
	var volume int64
	for v, in := range side {
		if in {
			volume += g.Degree(v)
		}
	}
	if 2*volume > g.volume || 2*volume == g.volume && len(side) > 0 && side[0] {
		for v := range side {
			side[v] = !side[v]
		}
	}
}
