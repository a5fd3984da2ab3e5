package modules

import (
	"cmp"
	"context"
	"math"
	"slices"
)

// hubDegree is the degree, or twice MaxSize if that is more, above which a
// member brings only its strongest neighbours to the frontier. Otherwise every
// set that a hub joins would cost as much as the hub has edges.
const hubDegree = 2048

// A grower grows one set at a time.
type grower struct {
	weigher
	frontier
	tally
	members   []int32 // in the order of joining
	pinned    int     // how many of the first members are
	hubs      []int   // the places of those members that are
	strongest map[int32][]int32
}

func newGrower(n *Network) *grower {
	return &grower{weigher: weigher{Network: n}, strongest: map[int32][]int32{}}
}

// grow starts from a connected set, of which the first members are pinned, and
// adds the cheapest neighbour again and again. It returns the set at the first
// minimum of the cost, or at a later one that is far better. It looks for no
// later one while the cost is above giveUp.
func (g *grower) grow(ctx context.Context, start []int32, pinned int, giveUp float64) tally {
	g.clear()
	g.tally, g.members, g.hubs, g.pinned = tally{}, g.members[:0], g.hubs[:0], pinned
	for _, v := range start {
		g.add(v)
	}
	best, least := g.tally, math.Inf(1)
	if g.size >= g.MinSize {
		least = g.cost(g.charge, pinned)
	}
	for g.size < g.MaxSize && ctx.Err() == nil {
		v, cost := g.cheapest()
		if v < 0 || cost >= least && cost > min(least*lookAhead, giveUp) {
			break
		}
		descending := best.size == g.size && cost < least
		g.add(v)
		switch {
		case g.size < g.MinSize:
			best = g.tally
		case descending || cost*farBetter < least:
			best, least = g.tally, cost
		}
	}
	return best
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
	for i := range g.candidates {
		c := &g.candidates[i]
		if c.strength == 0 {
			continue
		}
		// Its volume is at least its strength, and may take long to learn.
		if g.with(c, c.strength).cost(g.charge, g.pinned) > least {
			continue
		}
		cost := g.with(c, g.weigher.volume(c.vertex)).cost(g.charge, g.pinned)
		if cost < least || cost == least && g.compare(c.vertex, best) < 0 {
			best, least = c.vertex, cost
		}
	}
	return best, least
}

// add makes v a member. A member's own candidate keeps no strength.
func (g *grower) add(v int32) {
	c, volume, place := g.candidate(v), g.weigher.volume(v), len(g.members)
	g.tally = g.with(c, volume)
	if place < g.pinned {
		g.pinnedInside += c.strength
		g.pinnedVolume += volume
	}
	c.member, c.strength = true, 0
	g.members = append(g.members, v)
	if g.degree(v) <= max(hubDegree, 2*g.MaxSize) {
		for i, u := range g.neighbors(v) {
			g.link(g.candidate(u), place, g.offsets[v]+i)
		}
		return
	}
	for i := range g.candidates {
		g.linkHub(&g.candidates[i], place)
	}
	g.hubs = append(g.hubs, place)
	for _, u := range g.strongestNeighbors(v) {
		g.candidate(u)
	}
}

// candidate returns v's candidate, with its edges to all the members counted.
func (g *grower) candidate(v int32) *candidate {
	c, isNew := g.meet(v)
	if isNew {
		for _, place := range g.hubs {
			g.linkHub(c, place)
		}
	}
	return c
}

// link counts an arc from the member at a place to c.
func (g *grower) link(c *candidate, place, arc int) {
	if c.member {
		return
	}
	strength := int64(g.arcs[arc])
	c.edges++
	c.strength += strength
	if place < g.pinned {
		c.toPinned += strength
	}
}

func (g *grower) linkHub(c *candidate, place int) {
	if arc, ok := g.arc(g.members[place], c.vertex); ok {
		g.link(c, place, arc)
	}
}

// strongestNeighbors returns the MaxSize neighbours to which a hub has the strongest edges.
func (g *grower) strongestNeighbors(hub int32) []int32 {
	if g.strongest[hub] == nil {
		neighbors, arcs := g.neighbors(hub), g.arcs[g.offsets[hub]:]
		order := make([]int32, len(neighbors))
		for i := range order {
			order[i] = int32(i)
		}
		slices.SortFunc(order, func(i, j int32) int {
			return cmp.Or(cmp.Compare(arcs[j], arcs[i]), g.compare(neighbors[i], neighbors[j]))
		})
		for _, i := range order[:g.MaxSize] {
			g.strongest[hub] = append(g.strongest[hub], neighbors[i])
		}
	}
	return g.strongest[hub]
}
