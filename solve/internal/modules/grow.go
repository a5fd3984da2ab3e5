package modules

import "slices"

// A grower moves one set, a vertex at a time, to a local optimum.
type grower struct {
	*weigher
	members []int32
	pinned  int // the first members, which stay
	touched []int32
	in      []bool
	ties    []int64 // to the members
	inside  int64   // twice the strength within the set
	charged int64   // its volume, with the charges
}

func newGrower(n *Network) *grower {
	return &grower{weigher: newWeigher(n), in: make([]bool, len(n.keys)), ties: make([]int64, len(n.keys))}
}

func (g *grower) move(v int32, sign int64) {
	g.in[v] = sign > 0
	g.charged += sign * (g.volume(v) + g.charge)
	g.inside += sign * 2 * g.ties[v]
	for i, u := range g.neighbors(v) {
		if g.ties[u] == 0 {
			g.touched = append(g.touched, u)
		}
		g.ties[u] += sign * int64(g.arcs[g.offsets[v]+i])
	}
}

func (g *grower) grow(start []int32, pinned int) Set {
	for _, v := range g.touched {
		g.ties[v], g.in[v] = 0, false
	}
	for _, v := range g.members {
		g.in[v] = false
	}
	g.members, g.touched, g.inside, g.charged, g.pinned = append(g.members[:0], start...), g.touched[:0], 0, 0, pinned
	for _, v := range start {
		g.move(v, 1)
	}
	for len(g.members) < g.MaxSize {
		best, most := int32(-1), float64(g.inside)/float64(g.charged)
		if len(g.members) < g.MinSize {
			most = 0
		}
		for _, v := range g.touched {
			if !g.in[v] {
				q := float64(g.inside+2*g.ties[v]) / float64(g.charged+g.volume(v)+g.charge)
				if q > most || q == most && best >= 0 && g.compare(v, best) < 0 {
					best, most = v, q
				}
			}
		}
		if best < 0 {
			break
		}
		g.members = append(g.members, best)
		g.move(best, 1)
	}
	return Set{slices.Sorted(slices.Values(g.members)), float64(g.charged-g.inside) / float64(g.charged)}
}

func (g *grower) setCharge() {
	var total int64
	for v := range g.keys {
		total += g.volume(int32(v))
	}
	g.charge = 2 * total / int64(len(g.heads))
}
