package evolve

import (
	"math/bits"

	"example.com/pipeline/solve/internal/budget"
)

// These were tuned on the large graphs of docs/benchmarks.md.
const (
	// Cuts share a niche if they differ in under a nicheRadius-th of the vertices.
	nicheRadius = 32
	// A niche has about this part less to gain for each visit.
	gainPerVisit = 0.02
)

// sampleSize tells the distance between two cuts to a tenth of a niche's radius.
const sampleSize = 1 << 12

// A sample holds the sides of evenly spaced vertices.
type sample [sampleSize / 64]uint64

func sampleOf(side []bool) (s sample) {
	for i := range sampleSize {
		if side[int64(i)*int64(len(side))/sampleSize] {
			s[i/64] |= 1 << (i % 64)
		}
	}
	return s
}

func (s *sample) near(t *sample) bool {
	differ := 0
	for i := range s {
		differ += bits.OnesCount64(s[i] ^ t[i])
	}
	return nicheRadius*min(differ, sampleSize-differ) < sampleSize
}

// visits are the cuts of one graph on which some kind of work has been spent.
type visits []sample

func (v *visits) add(side []bool) { *v = append(*v, sampleOf(side)) }

// hope ranks a cut for more of that work; less is better. It is the conductance,
// raised for each visit to the cut's niche, as in fitness sharing (Goldberg and
// Richardson, 1987).
func (v visits) hope(c budget.Cut) float64 {
	s, count := sampleOf(c.Side), 0
	for i := range v {
		if s.near(&v[i]) {
			count++
		}
	}
	return c.Score.Conductance() * (1 + float64(gainPerVisit*float64(count)))
}
