// Package evolve is the memetic search. A population of large cuts is bred by
// multilevel recombination, polished by annealing and flows, and started again,
// larger, when it goes stale. The small cuts come from MQI, beside it.
package evolve

import (
	"slices"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/coarsen"
	"example.com/pipeline/solve/internal/hierarchy"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/mqi"
	"example.com/pipeline/solve/internal/multilevel"
	"example.com/pipeline/solve/internal/partition"
	"example.com/pipeline/solve/internal/random"
	"example.com/pipeline/solve/internal/refine"
	"example.com/pipeline/solve/internal/spectral"
	"example.com/pipeline/solve/internal/whisker"
)

// These were tuned on the graphs of docs/benchmarks.md.
const (
	// The population grows by two in each epoch.
	firstSize, maxSize, eliteSize = 4, 32, 8
	// One new cut in immigration is fresh, even after the founders.
	immigration = 10
	// An epoch ends after so many cuts for each member without a better one.
	patience = 3
)

// styles is the rota of coarsenings. Agglomeration is the best on most graphs,
// but each of the others finds basins that it never does.
var styles = [...]coarsen.Style{coarsen.Agglomerate, coarsen.Match, coarsen.Agglomerate, coarsen.Propagate, coarsen.Match}

// epochParts is the rota of minimum volumes, as parts of the total.
var epochParts = [...]int64{16, 4, 64}

// A Search is one thread's evolution.
type Search struct {
	h         *hierarchy.Hierarchy
	g         *level.Graph        // its finest graph
	minVolume partition.MinVolume // the user's
	worker    *budget.Worker
	rng       *random.Source

	methods []method // the rota of the epochs
	method  method
	mesh    *mesh // nil unless the method is thinCuts

	cutter   *multilevel.Cutter
	refiner  *refine.Refiner
	improver *mqi.Improver
	whiskers *whisker.Finder
	smoother spectral.Smoother
	input    []bool // a side in the other numbering
	set      []bool

	first       *partition.Partition // from Descend
	population  population
	elite       population // the best of the past epochs
	epoch       int
	founders    int  // fresh cuts still due in this epoch
	final       bool // the population is the elite, for the end of an epoch
	born        int
	nextWhisker int
	triedHub    bool
	accounts    [polishes]account
	built       int64 // the worker's steps before the search
	trimmed     int64 // the steps spent in trim
	// tries counts those that a mesh has made at each cut, which is known by its score.
	tries map[graph.Score]int
}

// New returns a search for one thread.
func New(h *hierarchy.Hierarchy, minVolume partition.MinVolume, w *budget.Worker, rng *random.Source) *Search {
	refiner, improver := refine.New(w, rng), mqi.New(w, rng)
	s := &Search{
		h: h, g: h.Graphs[0], minVolume: minVolume, worker: w, rng: rng, refiner: refiner, improver: improver,
		whiskers: whisker.New(w, improver), built: w.Steps(), tries: map[graph.Score]int{},
	}
	s.cutter = s.newCutter()
	s.elite = population{size: eliteSize, minVolume: s.minVolumeOf(slices.Max(epochParts[:]))}
	s.beginEpoch()
	return s
}

// Adopt refines a cut from elsewhere, and makes it a member if it is large enough.
func (s *Search) Adopt(side []bool) {
	p := s.cutter.Load(s.h.FromInput(side, &s.input))
	if p == nil || p.Score().Volume == 0 {
		return
	}
	s.refiner.FM(p, s.minVolume)
	s.admit(p.Side, p.Score())
}

// admit offers a cut that was not bred, and makes it a member if it is large enough.
func (s *Search) admit(side []bool, score graph.Score) {
	if s.offer(side, score); s.population.minVolume.Admits(score) {
		s.population.add(side, score)
	}
}

// Descend makes the first cut of a graph with shared levels ahead of the first Step,
// and offers it. It is false if the run ended first.
func (s *Search) Descend() bool {
	if s.first != nil {
		return true
	}
	style, minVolume := coarsen.Match, s.population.minVolume
	if s.h.SmallWorld {
		style = coarsen.PropagateGreedily // gentler steps would leave level after level as dense
	}
	if coarse := s.cutter.CutCoarsely(style, minVolume); coarse != nil {
		s.first = s.cutter.Lift(1, coarse.Side, minVolume)
	}
	if s.first != nil {
		s.offer(s.first.Side, s.first.Score())
	}
	return s.first != nil
}

// Step makes one cut, and offers the run whatever it finds on the way. It is
// false if the run ended before that cut was made.
func (s *Search) Step() bool {
	if s.born == 0 && s.whiskerComesFirst() && s.whiskerIsDue() {
		s.findWhisker()
	}
	fresh := s.founders > 0 || s.rng.OneIn(immigration)
	p := s.breed(fresh)
	s.born++
	if p == nil {
		return false
	}
	s.offer(p.Side, p.Score())
	if s.born == 1 {
		s.chooseMethods(p)
	}
	if s.mesh != nil {
		s.mesh.improve(p)
	} else {
		s.improve(p, fresh)
	}
	if s.founders > 0 {
		s.founders, s.population.stale = s.founders-1, 0
	}
	if s.population.stale > patience*len(s.population.members) {
		s.endEpoch()
	}
	return true
}

// breed returns a fresh cut or a child of two members, or nil if the run ended.
func (s *Search) breed(fresh bool) *partition.Partition {
	style, minVolume := styles[s.born%len(styles)], s.population.minVolume
	if fresh && s.mesh != nil {
		return s.mesh.race.winner(minVolume)
	}
	if s.born == 0 && len(s.h.Graphs) > 1 {
		s.Descend()
		return s.first
	}
	if fresh && (s.born%4 != 2 || s.exploring()) {
		return s.cutter.Cut(style, minVolume)
	}
	if fresh {
		if rough := s.roughCut(); rough != nil {
			return s.cutter.Cut(style, minVolume, rough)
		}
		return nil
	}
	better, other := s.population.parents(s.rng)
	var p *partition.Partition
	if s.rng.OneIn(2) && s.mesh == nil {
		p = s.cutter.Cut(style, minVolume, better, other)
	} else {
		p = s.cutter.Load(better)
	}
	if p != nil {
		s.refiner.Crossover(p, minVolume, other)
	}
	return p
}

// roughCut returns a cut that owes nothing to coarsening. Under a minimum volume the
// best cut may be a great many whiskers, so the periphery is worth a try too.
func (s *Search) roughCut() []bool {
	if s.minVolume > 1 && s.rng.OneIn(2) {
		return s.whiskers.Periphery(s.g, s.randomRoot())
	}
	return s.smoother.Split(s.g, 8<<s.rng.Below(3), s.worker, s.rng)
}

// beginEpoch varies the minimum volume, as the best large cut may be of any size.
func (s *Search) beginEpoch() {
	size := min(firstSize+2*s.epoch, maxSize)
	s.population = population{size: size, minVolume: s.minVolumeOf(epochParts[s.epoch%len(epochParts)])}
	s.founders, s.final = 2*size, false
	if len(s.methods) > 0 {
		s.nextMethod()
	}
	s.epoch++
}

// endEpoch first breeds a stale population's best with the elite, and with the
// run's best cut, which may come from another thread or from the proof.
func (s *Search) endEpoch() {
	best := s.population.members[s.population.best()]
	s.elite.add(best.Side, best.Score)
	if s.final || len(s.elite.members) < 2 {
		s.beginEpoch()
		return
	}
	if best := s.worker.Best(); s.elite.minVolume.Admits(best.Score) {
		s.elite.add(s.h.FromInput(best.Side, &s.input), best.Score)
	}
	s.population, s.final = s.elite.clone(), true
}

// minVolumeOf returns a minimum volume of one part in so many, or the user's if that is higher.
func (s *Search) minVolumeOf(parts int64) partition.MinVolume {
	return max(s.minVolume, partition.MinVolume(s.g.Total/parts))
}

// randomRoot draws a vertex in proportion to its number of edges.
func (s *Search) randomRoot() int32 { return s.g.Heads[s.rng.Below(len(s.g.Heads))] }

func (s *Search) offer(side []bool, score graph.Score) {
	if s.minVolume.Admits(score) && score.Less(s.worker.Best().Score) {
		s.worker.Offer(s.h.ToInput(side, &s.input), score)
	}
}
