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
		}
		normalise(g, value)
	}
	for v, x := range value {
		s.side[v] = x > 0
	}
	return s.side
}

// normalise takes out the constant eigenvector, and keeps the rest from fading.
func normalise(g *level.Graph, value []int8) {
	var sum, squares float64
	for v, x := range value {
		weighted := float64(int64(x) * g.Volumes[v])
		sum, squares = sum+weighted, squares+float64(weighted*float64(x))
	}
	mean := sum / float64(g.Total)
	gain := spread / math.Sqrt(max(1, squares/float64(g.Total)-float64(mean*mean)))
	for v, x := range value {
		value[v] = round(float64((float64(x) - mean) * gain))
	}
}

func round(x float64) int8 { return int8(min(max(int(x+1024.5)-1024, -127), 127)) }
