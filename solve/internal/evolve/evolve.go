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
	"example.com/pipeline/solve/internal/tuft"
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
var styles = [...]coarsen.Style{coarsen.Gather, coarsen.Match, coarsen.Gather, coarsen.Propagate, coarsen.Match}

// A Search is one thread's evolution.
type Search struct {
	g      *level.Graph
	floor  partition.Floor // the user's
	worker *budget.Worker
	rng    *random.Source

	cutter   *multilevel.Cutter
	refiner  *refine.Refiner
	improver *mqi.Improver
	tufts    *tuft.Finder
	smoother spectral.Smoother
	child    partition.Partition
	set      []bool

	population population
	elite      population // the best of the past epochs
	epoch      int
	founders   int  // fresh cuts still due in this epoch
	final      bool // the population is the elite, for the end of an epoch
	born       int
	nextTuft   int
	accounts   [polishes]account
	trimmed    int64 // the steps spent in trim
}

// New returns a search for one thread.
func New(g *level.Graph, floor partition.Floor, w *budget.Worker, rng *random.Source) *Search {
	refiner, improver := refine.New(w, rng), mqi.New(w, rng)
	s := &Search{
		g: g, floor: floor, worker: w, rng: rng, refiner: refiner, improver: improver,
		cutter: multilevel.New(g, w, rng, refiner), tufts: tuft.New(w, improver),
	}
	s.elite = population{size: eliteSize, floor: s.floorOf(64)}
	s.beginEpoch()
	return s
}

// Step makes one cut, and offers the run whatever it finds on the way.
func (s *Search) Step() {
	if s.born == 0 && len(s.g.Heads) > hugeGraph {
		s.glance()
	}
	fresh := s.founders > 0 || s.rng.OneIn(10)
	p := s.conceive(fresh)
	s.born++
	if p == nil {
		return
	}
	s.offer(p.Side, p.Score())
	if s.floor == 1 && s.born >= s.nextTuft {
		s.findTuft()
	}
	if !fresh || !s.population.full() || s.population.within(1.1, p.Score()) {
		s.polish(p)
	}
	if s.population.add(p.Side, p.Score()) && s.floor < s.population.floor {
		s.trim(p)
	}
	if s.founders > 0 {
		s.founders, s.population.stale = s.founders-1, 0
	}
	if s.population.stale > 3*len(s.population.members) {
		s.endEpoch()
	}
}

// glance makes a first cut in a few plain sweeps. If the graph has two clear
// communities, that is enough to find them.
func (s *Search) glance() {
	side := s.smoother.Split(s.g, 10, s.worker, s.rng)
	if side == nil || !s.child.Load(s.g, side, s.worker) {
		return
	}
	for range 4 {
		s.refiner.Greedy(&s.child, s.population.floor)
		s.offer(s.child.Side, s.child.Score())
	}
}

// conceive returns a fresh cut or a child of two members, or nil if the run ended.
func (s *Search) conceive(fresh bool) *partition.Partition {
	style, floor := styles[s.born%len(styles)], s.population.floor
	if fresh && s.born%4 != 2 {
		return s.cutter.Cut(style, floor)
	}
	if fresh {
		if sketch := s.sketch(); sketch != nil {
			return s.cutter.Cut(style, floor, sketch)
		}
		return nil
	}
	better, other := s.population.parents(s.rng)
	p := &s.child
	if s.rng.OneIn(2) {
		p = s.cutter.Cut(style, floor, better, other)
	} else if !p.Load(s.g, better, s.worker) {
		return nil
	}
	if p != nil {
		s.refiner.Mix(p, floor, other)
	}
	return p
}

// sketch returns a rough cut that owes nothing to coarsening. Under a floor the
// best cut may be a great many tufts, so the periphery is worth a try too.
func (s *Search) sketch() []bool {
	if s.floor > 1 && s.rng.OneIn(2) {
		return s.tufts.Periphery(s.g, s.randomRoot())
	}
	return s.smoother.Split(s.g, 8<<s.rng.Below(3), s.worker, s.rng)
}

// beginEpoch varies the floor, as the best large cut may be of any size.
func (s *Search) beginEpoch() {
	size := min(firstSize+2*s.epoch, maxSize)
	s.population = population{size: size, floor: s.floorOf([]int64{16, 4, 64}[s.epoch%3])}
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
	if best := s.worker.Best(); s.elite.floor.Admits(best.Score) {
		s.elite.add(best.Side, best.Score)
	}
	s.population, s.final = s.elite.clone(), true
}

// floorOf returns a floor of one part in so many, or the user's if that is higher.
func (s *Search) floorOf(parts int64) partition.Floor {
	return max(s.floor, partition.Floor(s.g.Total/parts))
}

// randomRoot draws a vertex in proportion to its number of edges.
func (s *Search) randomRoot() int32 { return s.g.Heads[s.rng.Below(len(s.g.Heads))] }

func (s *Search) offer(side []bool, score graph.Score) {
	if s.floor.Admits(score) {
		s.worker.Offer(side, score)
	}
}
