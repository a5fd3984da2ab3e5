// Package evolve is the memetic search. A population of large cuts is bred by
// multilevel recombination, polished by annealing and flows, and started again,
// larger, when it goes stale. The small cuts come from MQI, beside it.
package evolve

import (
	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/coarsen"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/mqi"
	"example.com/pipeline/solve/internal/multilevel"
	"example.com/pipeline/solve/internal/partition"
	"example.com/pipeline/solve/internal/random"
	"example.com/pipeline/solve/internal/refine"
	"example.com/pipeline/solve/internal/spectral"
	"example.com/pipeline/solve/internal/whisker"
)

const (
	firstSize = 4
	maxSize   = 32
	eliteSize = 8
	// On a graph of more arcs than this, a multilevel cycle takes seconds.
	hugeGraph = 1 << 21
)

// styles is the rota of coarsenings. Gathering is the best on most graphs, but
// each of the others finds basins that it never does.
var styles = [...]coarsen.Style{coarsen.Agglomerate, coarsen.Match, coarsen.Agglomerate, coarsen.Propagate, coarsen.Match}

// A Search is one thread's evolution.
type Search struct {
	g         *level.Graph
	minVolume partition.MinVolume // the user's
	worker    *budget.Worker
	rng       *random.Source

	cutter   *multilevel.Cutter
	refiner  *refine.Refiner
	improver *mqi.Improver
	whiskers *whisker.Finder
	smoother spectral.Smoother
	child    partition.Partition
	set      []bool

	population  population
	elite       population // the best of the past epochs
	epoch       int
	founders    int  // fresh cuts still due in this epoch
	final       bool // the population is the elite, for the end of an epoch
	born        int
	nextWhisker int
	accounts    [polishes]account
	trimmed     int64 // the steps spent in trim
}

// New returns a search for one thread.
func New(g *level.Graph, minVolume partition.MinVolume, w *budget.Worker, rng *random.Source) *Search {
	refiner, improver := refine.New(w, rng), mqi.New(w, rng)
	s := &Search{
		g: g, minVolume: minVolume, worker: w, rng: rng, refiner: refiner, improver: improver,
		cutter: multilevel.New(g, w, rng, refiner), whiskers: whisker.New(w, improver),
	}
	s.elite = population{size: eliteSize, minVolume: s.minVolumeOf(64)}
	s.beginEpoch()
	return s
}

// Adopt refines a cut from elsewhere, and makes it a member if it is large enough.
func (s *Search) Adopt(side []bool) {
	p := &s.child
	if !p.Load(s.g, side, s.worker) || p.Score().Volume == 0 {
		return
	}
	s.refiner.FM(p, s.minVolume)
	s.offer(p.Side, p.Score())
	if s.population.minVolume.Admits(p.Score()) {
		s.population.add(p.Side, p.Score())
	}
}

// Step makes one cut, and offers the run whatever it finds on the way. It is
// false if the run ended before that cut was made.
func (s *Search) Step() bool {
	if s.born == 0 && len(s.g.Heads) > hugeGraph {
		s.spectralCut()
	}
	fresh := s.founders > 0 || s.rng.OneIn(10)
	p := s.breed(fresh)
	s.born++
	if p == nil {
		return false
	}
	s.offer(p.Side, p.Score())
	if s.minVolume == 1 && s.born >= s.nextWhisker {
		s.findWhisker()
	}
	if !fresh || !s.population.full() || s.population.within(1.1, p.Score()) {
		s.polish(p)
	}
	if s.population.add(p.Side, p.Score()) && s.minVolume < s.population.minVolume {
		s.trim(p)
	}
	if s.founders > 0 {
		s.founders, s.population.stale = s.founders-1, 0
	}
	if s.population.stale > 3*len(s.population.members) {
		s.endEpoch()
	}
	return true
}

// spectralCut makes a first cut in a few plain sweeps. If the graph has two clear
// communities, that is enough to find them.
func (s *Search) spectralCut() {
	side := s.smoother.Split(s.g, 10, s.worker, s.rng)
	if side == nil || !s.child.Load(s.g, side, s.worker) {
		return
	}
	for range 4 {
		s.refiner.Greedy(&s.child, s.population.minVolume)
		s.offer(s.child.Side, s.child.Score())
	}
}

// breed returns a fresh cut or a child of two members, or nil if the run ended.
func (s *Search) breed(fresh bool) *partition.Partition {
	style, minVolume := styles[s.born%len(styles)], s.population.minVolume
	if fresh && s.born%4 != 2 {
		return s.cutter.Cut(style, minVolume)
	}
	if fresh {
		if roughCut := s.roughCut(); roughCut != nil {
			return s.cutter.Cut(style, minVolume, roughCut)
		}
		return nil
	}
	better, other := s.population.parents(s.rng)
	p := &s.child
	if s.rng.OneIn(2) {
		p = s.cutter.Cut(style, minVolume, better, other)
	} else if !p.Load(s.g, better, s.worker) {
		return nil
	}
	if p != nil {
		s.refiner.Crossover(p, minVolume, other)
	}
	return p
}

// roughCut returns a rough cut that owes nothing to coarsening. Under a minimum volume the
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
	s.population = population{size: size, minVolume: s.minVolumeOf([]int64{16, 4, 64}[s.epoch%3])}
	s.founders, s.final = 2*size, false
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
		s.elite.add(best.Side, best.Score)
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
	if s.minVolume.Admits(score) {
		s.worker.Offer(side, score)
	}
}
