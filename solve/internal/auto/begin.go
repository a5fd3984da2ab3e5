package auto

import "example.com/pipeline/solve/internal/budget"

// firstCutSteps is a generous count of the steps up to the first multilevel cut,
// for each arc. A vertex counts as vertexArcs arcs.
const firstCutSteps, vertexArcs = 64, 8

// begin does what comes before the threads' own searches. The start is offered
// first, as the first of equal cuts is the one kept.
func (s *Search) begin(w *budget.Worker) {
	if s.Start != nil {
		if score := s.input.Score(s.Start); score.Volume >= s.MinVolume {
			w.Offer(s.Start, score)
		}
	}
	s.offerPrefix(w)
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
	return firstCutSteps * int64(len(s.g.Heads)+vertexArcs*s.g.Vertices()) / StepsPerEvaluation, !s.descended.Load()
}
