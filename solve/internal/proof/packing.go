package proof

import (
	"math"
	"math/bits"

	"example.com/pipeline/solve/internal/level"
)

// These are fixed by the certificate's format.
const (
	wholeShare = 1 << 32
	perOctave  = 16 // levels for which a length doubles
	maxLevel   = 26 * perOctave
)

// These were tuned on social networks and meshes, with and without a share.
const (
	// An edge is busy, or crowded, if those more congested carry less than this
	// part of all the load.
	busyLoad, crowdedLoad = 0.25, 0.1
	// A busy edge is 2^s times as long as an idle one, where s is steepness times
	// the fourth root of the number of routings times the edges on a mean path.
	// Steep lengths make paths long in a network, but a mesh needs them.
	steepness = 0.7
	// busyLevel leaves most of the range of lengths to edges that are worse than busy.
	busyLevel = 11 * perOctave
	// Past the first routings, congestion changes too slowly to be measured each time.
	measuredFirst, measuredEvery = 32, 8
)

// A packing is a weighted average of routings, each of which sends every
// vertex's volume to one root. One side of any cut lacks that root, so each
// routing, and hence the average, carries at least the smaller side's volume
// across the cut. If no edge carries more than c times its weight, no cut has a
// conductance below 1/c (Leighton and Rao, 1999).
//
// Each step blends in a routing along short paths, with an edge's length
// exponential in its congestion (Shahrokhi and Matula, 1990; Garg and
// Könemann, 2007).
type packing struct {
	*Prover
	*router
	load     []int64 // of each edge, in the router's units
	sites    []site  // of each vertex
	routings []Routing
	weight   float64 // of all the routings
	// The congestion, or load for a unit of weight, of a busy and a crowded edge.
	busy, crowded float64
	meanPath      float64 // in edges
	// meanWeight is the logarithm of the mean weight of an edge, in levels.
	meanWeight int64
}

// newPacking returns nil if the run ended first.
func newPacking(p *Prover) *packing {
	edges, ok := newEdgeList(p.g, p.worker)
	if !ok {
		return nil
	}
	k := &packing{Prover: p, router: newRouter(edges), load: level.Make[int64](len(p.g.Heads) / 2), busy: 1, crowded: 1}
	k.sites = level.Make[site](p.g.Vertices())
	k.meanWeight = perOctave * int64(log2(p.g.Total/int64(len(p.g.Heads))))
	return k
}

// step blends in one routing. It is false if the run ended first, and the packing
// is then of no further use.
func (k *packing) step() bool {
	root := k.root()
	r := Routing{Root: k.original[root]}
	r.Gain, r.Offset = k.lengthRule()
	if !k.inChunks(func(from, to int) { k.setLengths(from, to, r) }) || !k.route(root, k.worker) {
		return false
	}
	weight := k.weigh()
	k.weight += weight
	r.Share = int64(weight / k.weight * wholeShare)
	k.routings = append(k.routings, r)
	k.remember(weight / k.weight)
	k.inChunks(func(from, to int) { k.blend(from, to, r.Share) })
	if steps := len(k.routings); steps < measuredFirst || steps%measuredEvery == 0 {
		k.measure()
	}
	return !k.worker.Stopped()
}

// inChunks makes a pass over the edges, and is false if the run ends first.
func (k *packing) inChunks(pass func(from, to int)) bool {
	const chunk = 1 << 16 // a fraction of a millisecond
	for from := 0; from < len(k.load); from += chunk {
		to := min(from+chunk, len(k.load))
		if pass(from, to); !k.worker.Spend((to - from + 1) / 2) {
			return false
		}
	}
	return true
}

// lengthRule returns the gain and offset of the next lengths. They grow steeper
// as the average settles.
func (k *packing) lengthRule() (gain, offset int64) {
	levels := perOctave * steepness * math.Sqrt(math.Sqrt(float64(len(k.routings))*k.meanPath))
	return int64(min(levels/k.busy*0x1p64, 0x1p62)), busyLevel + k.meanWeight - int64(levels)
}

func (k *packing) setLengths(from, to int, r Routing) {
	for e := from; e < to; e++ {
		high, _ := bits.Mul64(uint64(k.load[e]), uint64(r.Gain))
		l := int64(high) + r.Offset - perOctave
		if k.weights != nil {
			l = int64(high)/k.weights[e] + r.Offset - perOctave*int64(log2(k.weights[e]))
		}
		l = min(max(l, 0), maxLevel)
		k.length[e] = int32(perOctave+l&(perOctave-1)) << (uint64(l) / perOctave & 31)
	}
}

// blend gives the last routing its share of the average, which it rounds up.
func (k *packing) blend(from, to int, share int64) {
	load, routed := k.load[from:to], k.routed[from:to]
	for e, old := range load {
		// The change is split in two, so that neither product overflows.
		change := routed[e] - old
		load[e] = old + change>>32*share + int64((uint64(uint32(change))*uint64(share)+wholeShare-1)>>32)
	}
}

// measure sets meanPath, and busy and crowded to 3%.
func (k *packing) measure() {
	// A double's exponent and next five bits are a logarithm in steps of 1/32.
	const shift, first = 47, 1023 << 5
	var carried [63 << 5]float64
	var all float64
	k.inChunks(func(from, to int) {
		for e := from; e < to; e++ {
			load := float64(k.load[e])
			carried[math.Float64bits(1+load/float64(k.weights.At(e)))>>shift-first] += load
			all += load
		}
	})
	k.meanPath = all / float64(k.unit*k.g.Total)
	var above float64
	for bin := len(carried) - 1; above < busyLoad*all; bin-- {
		if k.busy = math.Float64frombits(uint64(first+bin+1) << shift); above < crowdedLoad*all {
			k.crowded = k.busy
		}
		above += carried[bin]
	}
	k.worker.Spend(len(carried))
}
