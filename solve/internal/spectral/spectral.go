// Package spectral makes first cuts from smooth random vectors. They see the
// whole graph at once, and so find basins that every coarsening hides.
package spectral

import (
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/random"
)

// A Smoother holds the memory that smoothing reuses.
type Smoother struct {
	value []float32
	side  []bool
}

// Split averages a random vector over each vertex's neighbours, a number of
// times, which leaves a random blend of the lowest eigenvectors of the
// Laplacian. It returns the vertices above the mean, or nil if the run ended
// first. The next call reuses the slice.
func (s *Smoother) Split(g *level.Graph, sweeps int, w *budget.Worker, rng *random.Source) []bool {
	value := level.Resize(s.value, g.Vertices())
	s.value, s.side = value, level.Resize(s.side, len(value))
	for v := range value {
		value[v] = float32(rng.Float() - 0.5)
	}
	for range sweeps {
		var mean float64
		for v := range value {
			neighbors, weights := g.Arcs(int32(v))
			if !w.Spend(len(neighbors)/4 + 2) {
				return nil
			}
			var sum float32
			for i, u := range neighbors {
				sum += float32(value[u] * float32(weights.At(i)))
			}
			value[v] = sum / float32(g.Degrees[v])
			mean += float64(sum)
		}
		var largest float32
		for v := range value {
			value[v] -= float32(mean / float64(g.Total))
			largest = max(largest, value[v], -value[v])
		}
		for v := range value {
			value[v] /= max(largest, 0x1p-100) // or it would fade to nothing
		}
	}
	for v, x := range value {
		s.side[v] = x > 0
	}
	return s.side
}
