package auto

import (
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/evolve"
	"example.com/pipeline/solve/internal/hierarchy"
	"example.com/pipeline/solve/internal/partition"
	"example.com/pipeline/solve/internal/random"
	"example.com/pipeline/solve/internal/refine"
	"example.com/pipeline/solve/internal/spectral"
)

const (
	// Up to smallGraph arcs, a multilevel cycle takes milliseconds.
	smallGraph = 1 << 16
	// Past hugeGraph arcs, the first multilevel cut of a small world takes seconds.
	hugeGraph = 1 << 23
	// So many sweeps bring out two clear communities among ten million vertices.
	smoothingSweeps, greedySweeps = 10, 4
)

// firstCutSteps is a generous count of the steps up to the first multilevel cut,
// for each arc; a large graph needs half as many. A vertex counts as vertexArcs arcs.
const firstCutSteps, vertexArcs = 64, 8

// begin does what comes before the threads' own searches. The start is offered
// first, as the first of equal cuts is the one kept.
func (s *Search) begin(w *budget.Worker, rng *random.Source) {
	if s.Start != nil {
		if score := s.input.Score(s.Start); score.Volume >= s.MinVolume {
			w.Offer(s.Start, score)
		}
	}
	s.offerPrefix(w)
	if s.levels = hierarchy.Flat(s.g); len(s.g.Heads) <= smallGraph {
		return
	}
	smallWorld := hierarchy.IsSmallWorld(s.g, rng)
	if smallWorld && len(s.g.Heads) <= evolve.LargeGraph {
		return
	}
	huge := len(s.g.Heads) > hugeGraph
	if smallWorld && huge {
		s.offerSpectral(w, rng)
	}
	s.levels = hierarchy.Build(s.g, smallWorld, w, rng)
	if smallWorld && !huge && len(s.levels.Graphs) == 1 { // it has no small clusters to follow
		s.offerSpectral(w, rng)
	}
}

// offerSpectral makes a first cut in a few plain sweeps. If the graph has two
// clear communities, that is enough to find them.
func (s *Search) offerSpectral(w *budget.Worker, rng *random.Source) {
	var p partition.Partition
	side := spectral.SplitInParallel(s.g, smoothingSweeps, w, rng)
	if side == nil || !p.Load(s.g, side, w) {
		return
	}
	refiner, minVolume := refine.New(w, rng), partition.MinVolume(s.MinVolume)
	for range greedySweeps {
		if refiner.Greedy(&p, max(minVolume, partition.MinVolume(s.g.Total/16))); minVolume.Admits(p.Score()) {
			w.Offer(p.Side, p.Score())
		}
	}
}

// offerPrefix offers the fewest first vertices that reach the minimum volume, so that
// even the shortest run has an answer if one is that easy to find.
func (s *Search) offerPrefix(w *budget.Worker) {
	side := make([]bool, s.g.Vertices())
	var cut, volume int64
	for v := 0; volume < s.MinVolume; v++ {
		if v > 0 && !w.Poll(len(s.input.Neighbors(v))) {
			return
		}
		cut += s.g.Degrees[v] - 2*s.input.CutDegree(v, side)
		side[v], volume = true, volume+s.g.Volumes[v]
	}
	if score := s.g.Score(cut, volume); score.Volume >= s.MinVolume {
		w.Offer(side, score)
	}
}

// Shortfall reports whether a finished run ended before its first multilevel cut,
// and estimates the evaluations that one thread needs for that.
func (s *Search) Shortfall() (evaluations int64, short bool) {
	steps := firstCutSteps * int64(len(s.g.Heads)+vertexArcs*s.g.Vertices())
	if len(s.g.Heads) > evolve.LargeGraph {
		steps /= 2
	}
	return steps / StepsPerEvaluation, !s.descended.Load()
}
