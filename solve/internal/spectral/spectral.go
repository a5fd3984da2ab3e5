// Package spectral makes first cuts from smooth random vectors. They see the
// whole graph at once, and so find basins that every coarsening hides.
package spectral

import (
	"math"

	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/random"
)

// spread is the standard deviation that values are scaled to. An int8 then
// holds all that lie within 2.6 deviations of the mean.
const spread = 48

// A Smoother holds the memory that smoothing reuses.
type Smoother struct {
	value []int8 // so coarse that a million fit the cache; a rough cut needs no more
	side  []bool
}

// Split is Gauss-Seidel relaxation, as for algebraic distances (Chen and Safro,
// 2011). It averages a random vector over each vertex's neighbours, a number of
// times, which leaves a random blend of the lowest eigenvectors of the
// Laplacian. It returns the vertices above the mean, or nil if the run ended
// first. The next call reuses the slice.
func (s *Smoother) Split(g *level.Graph, sweeps int, w *budget.Worker, rng *random.Source) []bool {
	value := level.Resize(s.value, g.Vertices())
	s.value, s.side = value, level.Resize(s.side, len(value))
	for v := range value {
		value[v] = int8(rng.Uint64())
	}
	for range sweeps {
		var m moments
		for v := range value {
			neighbors, weights := g.Arcs(int32(v))
			if !w.Spend(len(neighbors)/4 + 2) {
				return nil
			}
			var sum int64
			for i, u := range neighbors {
				sum += int64(value[u]) * weights.At(i)
			}
			value[v] = round(float64(sum) / float64(g.Degrees[v]))
			m.add(value[v], g.Volumes[v])
		}
		m.normalise(value, g.Total)
	}
	for v, x := range value {
		s.side[v] = x > 0
	}
	return s.side
}

// moments sum a vector and its squares, weighted by volume.
type moments struct{ sum, squares float64 }

func (m *moments) add(x int8, volume int64) {
	weighted := float64(int64(x) * volume)
	m.sum, m.squares = m.sum+weighted, m.squares+float64(weighted*float64(x))
}

// normalise takes out the constant eigenvector, and keeps the rest from fading.
func (m *moments) normalise(value []int8, total int64) {
	mean := m.sum / float64(total)
	gain := spread / math.Sqrt(max(1, m.squares/float64(total)-float64(mean*mean)))
	var table [256]int8
	for i := range table {
		table[i] = round(float64((float64(int8(i)) - mean) * gain))
	}
	for v, x := range value {
		value[v] = table[uint8(x)]
	}
}

func round(x float64) int8 { return int8(min(max(int(x+1024.5)-1024, -127), 127)) }
