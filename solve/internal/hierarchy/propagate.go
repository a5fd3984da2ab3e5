package hierarchy

import (
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/random"
)

const (
	// Each sub-round takes every subRounds-th chunk of consecutive vertices, so
	// few neighbours decide at the same time.
	chunk, subRounds = 512, 8
	// A cluster takes no new member once it has a leastClusters-th of the volume.
	leastClusters = 128
	// Ties and volumes are kept by a hash of the label, in tables that fit the
	// cache. Labels that share a slot are added up, which only blurs a choice.
	slotBits = 13
	// A rating is a tie, of at most 50 bits, above tieBreakBits random ones.
	tieBreakBits = 12
	// A round that adds under a settled-th to the ties within labels is the last.
	settled = 12
)

// A propagation is size-constrained label propagation in synchronous sub-rounds
// (Gottesbüren and Hamann, 2022). Within a sub-round a vertex sees only the moves
// of its own chunk, so the order of the chunks does not matter.
type propagation struct {
	g      *level.Graph
	label  []int32
	volume [1 << slotBits]int64 // of the labels
	chosen []int32              // the new labels of the present sub-round, chunk after chunk
	tally  []tally              // one for each thread
	salt   uint32
}

type tally struct {
	tie    [1 << slotBits]int64 // all 0 between vertices
	change [1 << slotBits]int64 // to volume, in this sub-round
	labels []int32
	inside int64 // the sum of the ties chosen in this sub-round
}

// propagate returns a label for each vertex, and about the part of the edge
// weight that joins equal labels. That part is 0 if the run ended first.
func propagate(g *level.Graph, rounds int, w *budget.Worker, rng *random.Source) (label []int32, inside float64) {
	n, chunks := g.Vertices(), spans(chunk, g.Vertices())
	p := &propagation{
		g: g, label: level.Make[int32](n), chosen: make([]int32, spans(subRounds, chunks)*chunk), tally: make([]tally, w.Threads()),
	}
	var degrees int64
	for v := range int32(n) {
		p.label[v], degrees = v, degrees+g.Degrees[v]
		p.volume[slot(v)] += g.Volumes[v]
	}
	var ties int64
	for earlier := int64(-1); rounds > 0 && ties-earlier > ties/settled; rounds-- {
		p.salt, earlier, ties = uint32(rng.Uint64()), ties, 0
		for first := range subRounds {
			if !w.Parallel(spans(subRounds, chunks-first), func(thread, i int) int { return p.choose(&p.tally[thread], first+i*subRounds) }) {
				return nil, 0
			}
			ties += p.commit(first)
		}
	}
	return p.label, float64(ties) / float64(degrees)
}

// commit makes the choices of a sub-round take effect, and returns their ties.
func (p *propagation) commit(first int) (ties int64) {
	for i := first; i*chunk < len(p.label); i += subRounds {
		copy(p.label[i*chunk:], p.chosen[i/subRounds*chunk:][:chunk])
	}
	for i := range p.tally {
		t := &p.tally[i]
		for k, change := range &t.change {
			p.volume[k] += change
		}
		clear(t.change[:])
		ties, t.inside = ties+t.inside, 0
	}
	return ties
}

func slot(label int32) uint32 { return uint32(label) * 0x9e3779b1 >> (32 - slotBits) }

// choose gives each vertex of chunk i the label most tied to it, if that has room.
func (p *propagation) choose(t *tally, i int) (steps int) {
	from, to := span(i, chunk, len(p.label))
	g, label, limit := p.g, p.label, p.g.Total/leastClusters
	chosen := p.chosen[i/subRounds*chunk:][:to-from]
	copy(chosen, label[from:to])
	// One loop without branches over all the arcs lets the cache misses overlap.
	heads := g.Heads[g.Offsets[from]:g.Offsets[to]]
	t.labels = level.Resize(t.labels, len(heads))
	rest := t.labels
	for k, u := range heads {
		rest[k] = label[u]
	}
	var inside int64
	for v := from; v < to; v++ {
		neighbors, weights := g.Arcs(v)
		labels := rest[:len(neighbors)]
		rest = rest[len(neighbors):]
		for k, u := range neighbors {
			if at := uint(u - from); at < uint(len(chosen)) {
				labels[k] = chosen[at]
			}
			t.tie[slot(labels[k])] += weights.At(k)
		}
		best, bestRating, salt := label[v], int64(0), (p.salt^uint32(v))*0x85ebca6b
		for _, l := range labels {
			tie := &t.tie[slot(l)]
			rating := *tie<<tieBreakBits | int64((uint32(l)^salt)*0xc2b2ae35>>(32-tieBreakBits))
			if *tie = 0; rating > bestRating {
				best, bestRating = l, rating
			}
		}
		inside += bestRating >> tieBreakBits
		if volume := g.Volumes[v]; p.volume[slot(best)]+volume <= limit {
			chosen[v-from] = best
			t.change[slot(label[v])] -= volume
			t.change[slot(best)] += volume
		}
	}
	t.inside += inside
	return 2*len(heads) + 4*len(chosen)
}
