// Package flow is the project's one maximum flow. Its networks are undirected,
// and have a supply or a demand at each vertex in place of two terminals.
//
// Whatever flow has been routed, every vertex set S satisfies
//
//	capacity(S, rest) - supply(S) >= -TotalExcess(),
//
// because all that S cannot send out stays in it as excess. After Solve the
// two sides are equal for the set that SourceSide marks.
package flow

import (
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
)

// A Network keeps its flow between calls to Solve, so that a small change in
// the supplies costs little.
type Network struct {
	// Excess is each vertex's supply, plus its inflow, less its outflow. Add to
	// it to change the supply; a demand is negative.
	Excess []int64

	first []int32
	arcs  []arc
	local []int32 // each graph vertex's number in the region; all -1 between calls
	labels
}

type arc struct {
	head, twin int32
	residual   int64
}

// Build makes the network on a region of g, without supplies. Its vertex i is
// region[i]. Capacity is asked once for each edge, numbered in the order in which
// the region's vertices list them; outside is told of each arc that leaves the
// region. Build is false if the run ended first.
func (n *Network) Build(g *level.Graph, region []int32, w *budget.Worker,
	capacity func(edge int, weight int64) int64, outside func(i int, head int32, weight int64),
) bool {
	if len(n.local) < g.Vertices() {
		n.local = level.Filled(n.local, g.Vertices(), -1)
	}
	for i, v := range region {
		n.local[v] = int32(i)
	}
	defer func() {
		for _, v := range region {
			n.local[v] = -1
		}
	}()
	n.Excess = level.Filled(n.Excess, len(region), 0)
	n.resize(len(region))
	if !n.layOut(g, region, w, outside) {
		return false
	}
	free := n.current
	copy(free, n.first)
	edge := 0
	for i, v := range region {
		neighbors, weights := g.Arcs(v)
		if !w.Spend(2 * len(neighbors)) {
			return false
		}
		for k, u := range neighbors {
			if j := n.local[u]; int(j) > i {
				c := capacity(edge, weights.At(k))
				edge++
				n.arcs[free[i]], n.arcs[free[j]] = arc{j, free[j], c}, arc{int32(i), free[i], c}
				free[i]++
				free[j]++
			}
		}
	}
	return true
}

func (n *Network) layOut(g *level.Graph, region []int32, w *budget.Worker, outside func(int, int32, int64)) bool {
	n.first = level.Resize(n.first, len(region)+1)
	arcs := int32(0)
	for i, v := range region {
		neighbors, weights := g.Arcs(v)
		if !w.Spend(len(neighbors) + 4) {
			return false
		}
		n.first[i] = arcs
		for k, u := range neighbors {
			if n.local[u] >= 0 {
				arcs++
			} else {
				outside(i, u, weights.At(k))
			}
		}
	}
	n.first[len(region)] = arcs
	n.arcs = level.Resize(n.arcs, int(arcs))
	return true
}

// TotalExcess returns the sum of the positive excesses.
func (n *Network) TotalExcess() int64 {
	var sum int64
	for _, excess := range n.Excess {
		sum += max(excess, 0)
	}
	return sum
}

// SourceSide reports whether, after a full Solve, vertex i can reach no unmet
// demand. Those vertices are the largest set of least capacity less supply.
func (n *Network) SourceSide(i int) bool { return int(n.label[i]) == len(n.label) }
