package modules

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// Seeds are grown in about so many rounds. One that an earlier round has put in
// a set is skipped: on known complexes that lost nothing.
const rounds = 224

// All returns the network's modules, best first. It tells progress, unless
// that is nil, how far it has come.
func (n *Network) All(ctx context.Context, threads int, progress func(done, total int)) ([]Set, error) {
	t := make(team, threads)
	for i := range t {
		t[i] = newGrower(n)
	}
	report := func(done int) {
		if progress != nil && ctx.Err() == nil {
			progress(done, 2*rounds)
		}
	}
	n.weighAll(ctx, t, func(step int) { report(rounds * step / weighingSteps) })
	seeds := n.seeds(ctx, t)
	sets := n.choose(n.growAll(ctx, t, seeds, func(grown int) { report(rounds + rounds*grown/(len(seeds)+1)) }))
	t.each(ctx, len(sets), func(_ *grower, i int) { n.recount(&sets[i]) })
	report(2 * rounds)
	return sets, ctx.Err()
}

// A seed is a vertex, in the low half, under its priority, which does not depend
// on the vertex's number. The strongest vertices sort first.
type seed uint64

func (s seed) vertex() int32    { return int32(s & math.MaxUint32) }
func (s seed) priority() uint32 { return uint32(s >> 32) }

// seeds sums each vertex's strength, and lists those that could be at least an
// average member of a module worth listing.
func (n *Network) seeds(ctx context.Context, t team) []seed {
	seeds := make([]seed, len(n.keys))
	t.each(ctx, len(seeds), func(_ *grower, v int) {
		var volume, strongest int64
		for _, arc := range n.arcs[n.offsets[v]:n.offsets[v+1]] {
			volume, strongest = volume+int64(arc), max(strongest, int64(arc))
		}
		n.volumes[v] = volume
		inside := min(float64(volume), float64(strongest)*float64(n.MaxSize-1))
		if float64(volume)+n.charge <= (1+maxCost)*inside {
			priority := ^math.Float32bits(float32(volume))&0xffff0000 | uint32(n.keys[v]>>48)
			seeds[v] = seed(priority)<<32 | seed(v)
		}
	})
	seeds = slices.DeleteFunc(seeds, func(s seed) bool { return s == 0 })
	slices.Sort(seeds)
	return seeds
}

// growAll returns the sets worth listing that grow from the seeds. A round sees
// only what earlier rounds found, so the threads' timing does not matter.
func (n *Network) growAll(ctx context.Context, t team, seeds []seed, report func(grown int)) []Set {
	var sets []Set
	covered := make([]bool, len(n.keys))
	var end int
	for first := 0; first < len(seeds) && ctx.Err() == nil; first = end {
		end = min(first+1+len(seeds)/rounds, len(seeds))
		for end < len(seeds) && seeds[end].priority() == seeds[end-1].priority() {
			end++
		}
		round := slices.DeleteFunc(slices.Clone(seeds[first:end]), func(s seed) bool { return covered[s.vertex()] })
		grown := make([]Set, len(round))
		t.each(ctx, len(round), func(g *grower, i int) {
			if best := g.grow(ctx, []int32{round[i].vertex()}, 0, lookAhead*maxCost); best.size >= n.MinSize {
				grown[i] = g.set(best)
			}
		})
		for _, s := range grown {
			for _, v := range s.Members {
				covered[v] = true
			}
			if s.Members != nil && s.Score <= maxCost/(1+maxCost) {
				sets = append(sets, s)
			}
		}
		report(end)
	}
	return sets
}

// choose takes sets by rising score, and skips each that has too many of its
// members in those already taken.
func (n *Network) choose(sets []Set) []Set {
	key := func(s Set) (sum uint64) {
		for _, v := range s.Members {
			sum += n.keys[v]
		}
		return sum
	}
	slices.SortFunc(sets, func(a, b Set) int {
		if a.Score != b.Score {
			return cmp.Compare(a.Score, b.Score)
		}
		return cmp.Compare(key(a), key(b))
	})
	var chosen []Set
	taken := make([]bool, len(n.keys))
	for _, s := range slices.CompactFunc(sets, func(a, b Set) bool { return slices.Equal(a.Members, b.Members) }) {
		shared := 0
		for _, v := range s.Members {
			if taken[v] {
				shared++
			}
		}
		if float64(shared)/float64(len(s.Members)) <= n.MaxOverlap {
			chosen = append(chosen, s)
			for _, v := range s.Members {
				taken[v] = true
			}
		}
	}
	return chosen
}
