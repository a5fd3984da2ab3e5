package report

import (
	"cmp"
	"slices"

	"example.com/pipeline/graph"
)

// More than this is a hairball on a page.
const (
	maxNodes    = 320
	maxAround   = 200
	maxLinks    = 2500
	hubsPerSide = 12
)

const nobody = -1

// A grouping puts each vertex of a graph into one group.
type grouping struct {
	of      []int16 // each vertex's group, or nobody while it has none
	leaders []int   // each group's namesake, or nobody for a remainder
}

func newGrouping(g *graph.Graph) grouping {
	return grouping{of: slices.Repeat([]int16{nobody}, g.Vertices())}
}

func (p *grouping) open(leader int) int16 {
	p.leaders = append(p.leaders, leader)
	return int16(len(p.leaders) - 1)
}

// single gives v a group of its own, unless it has one.
func (p *grouping) single(v int) {
	if p.of[v] == nobody {
		p.of[v] = p.open(v)
	}
}

// sweep gathers the vertices without a group into one remainder a side.
func (p *grouping) sweep(side []bool) {
	for _, this := range []bool{true, false} {
		remainder := int16(nobody)
		for v, group := range p.of {
			if group == nobody && side[v] == this {
				if remainder == nobody {
					remainder = p.open(nobody)
				}
				p.of[v] = remainder
			}
		}
	}
}

func eachVertex(g *graph.Graph) grouping {
	p := newGrouping(g)
	for v := range p.of {
		p.single(v)
	}
	return p
}

// aroundSmallSide singles out side 1 and its neighbours, if they are few enough.
func aroundSmallSide(g *graph.Graph, side []bool) (grouping, bool) {
	p := newGrouping(g)
	for v, in := range side {
		if !in {
			continue
		}
		p.single(v)
		for _, u := range g.Neighbors(v) {
			if p.single(int(u)); len(p.leaders) > maxAround {
				return p, false
			}
		}
	}
	p.sweep(side)
	return p, true
}

// aroundHubs gives each vertex to the nearest hub that it can reach without
// crossing the cut.
func aroundHubs(g *graph.Graph, side []bool) grouping {
	p := newGrouping(g)
	queue := make([]int32, 0, g.Vertices())
	for _, v := range append(hubs(g, side, true), hubs(g, side, false)...) {
		p.single(v)
		queue = append(queue, int32(v))
	}
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		for _, u := range g.Neighbors(int(v)) {
			if p.of[u] == nobody && side[u] == side[v] {
				p.of[u] = p.of[v]
				queue = append(queue, u)
			}
		}
	}
	p.sweep(side)
	return p
}

// hubs returns the vertices of highest degree on one side. Ties fall by a
// multiplicative hash, which spreads the hubs of a mesh across it.
func hubs(g *graph.Graph, side []bool, this bool) []int {
	scatter := func(v int) uint32 { return uint32(v) * 0x9E3779B1 }
	best := top[int]{limit: hubsPerSide, compare: func(u, v int) int {
		return cmp.Or(cmp.Compare(g.Degree(v), g.Degree(u)), cmp.Compare(scatter(u), scatter(v)))
	}}
	for v, in := range side {
		if in == this {
			best.add(v)
		}
	}
	return best.sorted()
}
