package certificate

import (
	"context"
	"errors"
	"fmt"
	"math/big"
	"math/bits"
	"slices"

	"example.com/pipeline/graph"
)

const (
	wholeShare = 1 << 32
	maxLevel   = 26 * 16 // a length is then at most 2^30, and a distance below 2^60
	maxLoad    = 1 << 62
)

// A packing puts loads on the edges, such that those of any cut add up to at
// least unit times the volume of its smaller side.
type packing struct {
	routings table // root, share, gain, offset
	detours  table // an amount, then a path
	capacity int64
}

func (p *packing) validate(vertices int) error {
	if p == nil {
		return nil
	}
	if p.routings == "" || p.capacity < 1 {
		return errors.New("a packing needs a routing and a positive capacity")
	}
	for i, r := range p.routings.rows() {
		if len(r) != 4 || !areVertices(vertices, r[0]) || !within(r[1], 0, wholeShare) || r[2] < 0 || !within(r[3], -1<<32, 1<<32) {
			return fmt.Errorf("routing %d is damaged", i)
		}
		if i == 1 && r[1] != wholeShare {
			return errors.New("the first routing must have the whole share")
		}
	}
	for i, d := range p.detours.rows() {
		if len(d) < 3 || d[0] < 0 || !areVertices(vertices, d[1:]...) {
			return fmt.Errorf("detour %d is damaged", i)
		}
	}
	return nil
}

// maxVolume returns a volume that the smaller side of no better cut exceeds.
func (p *packing) maxVolume(ctx context.Context, g *graph.Graph, t target) (int64, error) {
	n := newNetwork(g, func(v int32) int32 { return v }, g.Vertices())
	unit, loads, lengths := 1<<61/g.Volume(), make([]int64, len(n.edges)), make([]int32, len(n.edges))
	var q queue // one for all routings, to reuse its memory
	for _, routing := range p.routings.rows() {
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		root, share, gain, offset := int32(routing[0]), routing[1], routing[2], routing[3]
		for i, e := range n.edges {
			lengths[i] = length(loads[i], e.weight, gain, offset)
		}
		for i, amount := range n.route(root, unit, lengths, &q) {
			loads[i] = blend(loads[i], amount, share)
		}
	}
	for i, d := range p.detours.rows() {
		if !n.detour(loads, d[0], d[1:]) {
			return 0, fmt.Errorf("detour %d leaves the graph, or moves more load than there is", i)
		}
	}
	overload := new(big.Int)
	for i, e := range n.edges {
		if loads[i]/e.weight >= p.capacity {
			overload.Add(overload, big.NewInt(loads[i]-p.capacity*e.weight))
		}
	}
	// A cut has unit*x <= capacity*cut + overload, so a better one has
	// x*margin < overload*W.
	margin := new(big.Int).Sub(product(unit, t.bound.Volume), product(p.capacity, t.bound.Cut))
	limit := overload.Mul(overload, big.NewInt(t.bound.Volume))
	switch {
	case margin.Sign() >= 0 && limit.Sign() == 0:
		return 0, nil
	case new(big.Int).Mul(margin, big.NewInt(t.maxVolume)).Cmp(limit) < 0:
		return t.maxVolume, nil
	}
	return limit.Div(limit.Sub(limit, big.NewInt(1)), margin).Int64(), nil
}

// length grows exponentially with an edge's congestion. Any positive lengths
// would keep the proof sound.
func length(load, weight, gain, offset int64) int32 {
	level, _ := bits.Mul64(uint64(load), uint64(gain))
	if weight > 1 {
		level /= uint64(weight)
	}
	l := min(max(int64(level)+offset-16*int64(bits.Len64(uint64(weight))), 0), maxLevel)
	return int32(16+l&15) << (l >> 4)
}

// blend returns the average in which fresh has share/wholeShare, rounded up.
func blend(old, fresh, share int64) int64 {
	high, low := bits.Mul64(uint64(old), uint64(wholeShare-share))
	freshHigh, freshLow := bits.Mul64(uint64(fresh), uint64(share))
	low, carry := bits.Add64(low, freshLow, 0)
	return int64((high+freshHigh+carry)<<32 + low>>32 + min(low%wholeShare, 1))
}

// detour moves load from the edge between the ends of a path to the path, which
// crosses every cut that the edge does.
func (n *network) detour(loads []int64, amount int64, path []int64) bool {
	add := func(u, v, change int64) bool {
		i, found := slices.BinarySearchFunc(n.arcs[u], int32(v), func(a arc, v int32) int { return int(a.head - v) })
		if !found {
			return false
		}
		load := &loads[n.arcs[u][i].edge()]
		*load += change
		return within(*load, 0, maxLoad)
	}
	ok := add(path[0], path[len(path)-1], -amount)
	for i := 1; ok && i < len(path); i++ {
		ok = add(path[i-1], path[i], amount)
	}
	return ok
}
