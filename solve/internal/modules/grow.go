package modules

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// leastHubDegree keeps a small MaxSize from making hubs of ordinary vertices.
const leastHubDegree = 200

// A grower grows one set at a time.
type grower struct {
	weigher
	frontier
	tally
	members []int32 // in the order of joining
	pinned  int     // how many of the first members are
	degrees int     // of the members, summed
	hasHub  bool
	_       [64]byte // keeps two threads' growers off one cache line
}

func newGrower(n *Network) *grower { return &grower{weigher: weigher{Network: n}} }

// grow starts from a connected set, of which the first members are pinned, and
// adds the cheapest neighbour again and again. It returns the set at the first
// minimum of the cost, or at a later one that is far better. It stops if the
// cost rises above giveUp, even below MinSize.
func (g *grower) grow(ctx context.Context, start []int32, pinned int, giveUp float64) tally {
	g.clear()
	g.tally, g.members, g.degrees, g.hasHub, g.pinned = tally{}, g.members[:0], 0, false, pinned
	for _, v := range start {
		g.add(v)
	}
	best, least := g.tally, math.Inf(1)
	if g.size >= g.MinSize {
		least = g.cost(g.charge, pinned)
	}
	last := least
	for g.size < g.MaxSize && ctx.Err() == nil {
		v, cost := g.cheapest()
		if v < 0 || cost > least*lookAhead || cost >= last && cost > giveUp || g.wouldSwallow(v) {
			break
		}
		g.add(v)
		last = g.cost(g.charge, pinned)
		switch {
		case g.size < g.MinSize:
			best = g.tally
		case best.size == g.size-1 && last < least, last*farBetter < least:
			best, least = g.tally, last
		}
	}
	return best
}

// wouldSwallow reports whether v, with edges to fewer than half of the members,
// would take the set past half of the graph's volume. There the cut falls only
// because little is left, and a small network would end as one module.
func (g *grower) wouldSwallow(v int32) bool {
	return g.size >= g.MinSize && 2*(g.degrees+g.degree(v)) > len(g.arcs) && 2*int(g.meet(v).edges) < g.size
}

// set returns the set that the last growth passed through at a tally.
func (g *grower) set(t tally) Set {
	members := slices.Clone(g.members[:t.size])
	slices.Sort(members)
	return Set{Members: members, Score: t.score(g.charge)}
}

// cheapest returns the neighbour whose joining gives the least cost, or -1.
func (g *grower) cheapest() (int32, float64) {
	best, least := int32(-1), math.Inf(1)
	next, candidates := g.formula(g.size+1, g.charge, g.pinned), g.candidates
	for i := range candidates {
		c := &candidates[i]
		// A volume is at least the strength, and is learnt only if it may matter.
		cost := next.cost(c, max(c.volume, c.strength))
		if cost > least || c.strength == 0 {
			continue
		}
		if c.volume == 0 {
			c.volume = g.weigher.volume(c.vertex)
			cost = next.cost(c, c.volume)
		}
		if cost < least || cost == least && g.compare(c.vertex, best) < 0 {
			best, least = c.vertex, cost
		}
	}
	return best, least
}

// add makes v a member. A member's own candidate keeps no strength.
func (g *grower) add(v int32) {
	c, volume, pinned := g.meet(v), g.weigher.volume(v), len(g.members) < g.pinned
	if g.hasHub {
		c.strength, c.toPinned, c.edges = 0, 0, 0
		for i, u := range g.members {
			if arc, ok := g.arc(v, u); ok {
				c.link(g.arcs[arc], i < g.pinned)
			}
		}
	}
	g.size, g.edges = g.size+1, g.edges+int(c.edges)
	g.inside, g.tally.volume = g.inside+2*c.strength, g.tally.volume+volume
	g.pinnedInside += c.toPinned
	if pinned {
		g.pinnedInside += c.strength
		g.pinnedVolume += volume
	}
	c.member, c.strength = true, 0
	g.members, g.degrees = append(g.members, v), g.degrees+g.degree(v)
	g.show(v, pinned)
}

// show links a new member to the candidates.
func (g *grower) show(v int32, pinned bool) {
	neighbors, arcs, known := g.neighbors(v), g.arcs[g.offsets[v]:], len(g.candidates)
	if len(neighbors) <= g.hubDegree() {
		for i, u := range neighbors {
			g.meet(u).link(arcs[i], pinned)
		}
	} else {
		g.hasHub = true
		for _, i := range g.strongestArcs(v) {
			g.meet(neighbors[i]).link(arcs[i], pinned)
		}
	}
	for i := known; i < len(g.candidates); i++ {
		g.candidates[i].volume = g.volumes[g.candidates[i].vertex]
	}
}

// hubDegree is the most edges that a member shows to the candidates. Otherwise
// every set that a hub joins would cost as much as the hub has edges. The rest
// of its edges are counted when their other ends join.
func (n *Network) hubDegree() int { return max(leastHubDegree, 2*n.MaxSize) }

// strongestArcs returns the places, among a hub's arcs, of those that it shows.
func (n *Network) strongestArcs(hub int32) []int32 {
	if known, ok := n.strongest.Load(hub); ok {
		return known.([]int32)
	}
	neighbors, arcs := n.neighbors(hub), n.arcs[n.offsets[hub]:n.offsets[hub+1]]
	strengths := slices.Clone(arcs)
	slices.Sort(strengths)
	var places []int32
	for i, strength := range arcs {
		if strength >= strengths[len(arcs)-n.hubDegree()] {
			places = append(places, int32(i))
		}
	}
	slices.SortFunc(places, func(i, j int32) int {
		return cmp.Or(cmp.Compare(arcs[j], arcs[i]), n.compare(neighbors[i], neighbors[j]))
	})
	places = slices.Clone(places[:n.hubDegree()])
	n.strongest.Store(hub, places)
	return places
}
