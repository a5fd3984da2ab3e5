// Package auto is the default solver. Each thread evolves its own population of
// large cuts, looks for whiskers now and then, and may carry a part of the proof.
package auto

import (
	"sync"
	"sync/atomic"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/evolve"
	"example.com/pipeline/solve/internal/hierarchy"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/partition"
	"example.com/pipeline/solve/internal/proof"
	"example.com/pipeline/solve/internal/random"
)

// StepsPerEvaluation relates the budget's steps, each about one edge visited, to
// the evaluations that users count.
const StepsPerEvaluation = 16

// Settings are what auto needs beyond a budget.
type Settings struct {
	Seed    uint64
	Threads int
	// MinVolume is the least volume on each side; it is at least 1.
	MinVolume int64
	Effort    Effort
	// Start, unless it is nil, is a cut to start from.
	Start []bool
	// Certificate keeps what a certificate of the bound needs.
	Certificate bool
}

// A Search is one run.
type Search struct {
	Settings
	input *graph.Graph
	g     *level.Graph

	levels    *hierarchy.Hierarchy
	descended atomic.Bool // some thread has finished a multilevel cut

	mu    sync.Mutex
	proof proof.Proof
}

// New prepares a run on a connected graph of at least two vertices.
func New(g *graph.Graph, s Settings) *Search {
	return &Search{Settings: s, input: g, g: level.Of(g), proof: proof.Proof{Bound: graph.Score{Volume: 1}}}
}

// Run does one thread's part, until the worker stops.
func (s *Search) Run(thread int, w *budget.Worker) {
	rng := random.New(s.Seed + uint64(thread)*0x5851f42d4c957f2d)
	var search *evolve.Search
	w.Lead(func() {
		s.begin(w, rng)
		if len(s.levels.Graphs) > 1 {
			search = s.newSearch(w, rng)
			s.descended.Store(search.Descend())
		}
	})
	if search == nil {
		search = s.newSearch(w, rng)
	}
	proofs := s.newProofs(thread, w, rng)
	for !w.Stopped() {
		before := w.Steps()
		if search.Step() {
			s.descended.Store(true)
		}
		proofs.spend(w.Steps() - before)
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	for _, m := range proofs.methods {
		if m.Close(); s.Effort != Off && s.proof.Bound.Less(m.Bound()) {
			s.proof = m.Proof()
		}
	}
}

func (s *Search) newSearch(w *budget.Worker, rng *random.Source) *evolve.Search {
	search := evolve.New(s.levels, partition.MinVolume(s.MinVolume), w, rng)
	if s.Start != nil {
		search.Adopt(s.Start)
	}
	return search
}

// Close frees the working memory of a finished run.
func (s *Search) Close() {
	s.levels = nil
	level.Collect(4 * len(s.g.Heads))
}

// Proof returns that of the best lower bound of a finished run. The bound's Cut
// is zero if there is none.
func (s *Search) Proof() proof.Proof { return s.proof }

// Memory estimates the bytes of a run. Each thread holds a hierarchy of coarser
// graphs and a flow network.
func Memory(vertices, edges int64, threads int) int64 {
	return int64(threads) * (200*vertices + 48*edges)
}
