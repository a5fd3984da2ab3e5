package certificate

import (
	"context"
	"math/big"

	"example.com/pipeline/graph"
)

// The places of a vertex in a family of sets.
const free, inside, outside int8 = 0, 1, -1

// A family holds the sets with every vertex that is inside, and none that is outside.
type family struct {
	*network
	target
	place []int8
	// Flows are in units of 1/(priceSteps*q) of a weight. The whole volume is
	// then at most 2^61, and so is its price.
	q     int64
	step  []int64 // each vertex's volume at a price of one step, rounded up
	flows map[int8]*flow
}

func newFamily(n *network, t target, volume int64) *family {
	q := min(t.bound.Volume, 1<<61/priceSteps/volume)
	f := &family{network: n, target: t, place: make([]int8, len(n.arcs)), q: q}
	f.flows = map[int8]*flow{inside: newFlow(n, priceSteps*q), outside: newFlow(n, priceSteps*q)}
	for _, volume := range n.volumes {
		f.step = append(f.step, mulDivUp(q*volume, t.bound.Cut, t.bound.Volume))
	}
	return f
}

// closesByVolume reports whether no set is admissible, or the only one is not better.
func (f *family) closesByVolume() bool {
	var volume [3]int64
	for v, place := range f.place {
		volume[1+place] += f.volumes[v]
	}
	least := min(volume[1+inside], volume[1+outside])
	if least+volume[1+free] < f.minVolume {
		return true
	}
	var cut int64
	for _, e := range f.edges {
		if f.place[e.from] != f.place[e.to] {
			cut += e.weight
		}
	}
	return volume[1+free] == 0 && !graph.Score{Cut: cut, Volume: least}.Less(f.bound)
}

// closesAtPrice reports whether cut(X) - price*volume(X) is above the ceiling for
// every X that holds the vertices placed on side, and any free ones.
func (f *family) closesAtPrice(ctx context.Context, side int8, price int64) bool {
	if (graph.Score{Cut: priceSteps, Volume: price}).Less(f.bound) {
		return false // the price is over 1
	}
	flow, ceiling := f.flows[side], f.ceiling(price)
	for ctx.Err() == nil {
		// Any flow will do, so its search is not trusted. The cut of X carries at
		// least what flows out of X, which is the sum of its vertices' net outflows.
		excess := flow.excess // a vertex's price less its net outflow
		for v, step := range f.step {
			excess[v] = price * step
		}
		for i, e := range f.edges {
			capacity := priceSteps * f.q * e.weight
			amount := min(max(capacity-flow.room[2*i], -capacity), capacity)
			excess[e.from] -= amount
			excess[e.to] += amount
		}
		var least int64
		for v, place := range f.place {
			if place == side || place == free && excess[v] > 0 {
				least -= excess[v]
			}
			if place != free { // a source or a sink, should the flow need improving
				excess[v] = int64(side*place) * unlimited
			}
		}
		if least > ceiling {
			return true
		}
		if !flow.improve(ceiling + 1 - least) {
			break
		}
	}
	return false
}

// ceiling returns the most that cut - t*x can be for a better cut, in units of
// flow and rounded down, where t is the price times the bound a.
func (f *family) ceiling(price int64) int64 {
	// For a = C/W, this is priceSteps*W times the ceiling.
	most := product(f.maxCut(), f.bound.Volume)
	if price > priceSteps {
		most = product(f.minVolume, f.bound.Cut)
	}
	most.Mul(most, big.NewInt(priceSteps-price)).Sub(most, big.NewInt(min(price, priceSteps)))
	return most.Div(most.Mul(most, big.NewInt(f.q)), big.NewInt(f.bound.Volume)).Int64()
}
