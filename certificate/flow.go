package certificate

import "context"

// A flow is kept from leaf to leaf, and improved by first-in, first-out
// push-relabel (Goldberg and Tarjan, 1988). A fault in this file could refuse a
// true claim, but not accept a false one: closesAtPrice recounts the flow.
type flow struct {
	*network
	amounts    []int64 // along each edge, from its first end
	capacities []int64
	// supply and excess are of each vertex; excess counts the flow too.
	supply, excess []int64
	unlimited      []int64 // more than a vertex's edges can carry
	surplus        []int64 // the part of supply that only holds a vertex in the set
	scratch        []int64
	label, queue   []int32
}

func newFlow(n *network, scale int64) *flow {
	each := func() []int64 { return make([]int64, len(n.arcs)) }
	f := &flow{
		network: n, amounts: make([]int64, len(n.edges)), label: make([]int32, len(n.arcs)),
		supply: each(), excess: each(), unlimited: each(), surplus: each(), scratch: each(),
	}
	for _, e := range n.edges {
		f.capacities = append(f.capacities, scale*e.weight)
		f.unlimited[e.from] += scale * e.weight
		f.unlimited[e.to] += scale * e.weight
	}
	return f
}

// setSupply gives a free vertex its own supply, and makes any other a source or a sink.
func (f *flow) setSupply(v int, own int64, place int8) {
	supply := own
	if f.surplus[v] = 0; place != free {
		supply = int64(place) * f.unlimited[v]
	}
	if place == inside {
		f.surplus[v] = supply - own
	}
	f.excess[v] += supply - f.supply[v]
	f.supply[v] = supply
}

// direction returns 1 if the arc from v runs as its edge does, and otherwise -1.
func (f *flow) direction(v int32, a arc) int64 {
	if f.edges[a.edge].from == v {
		return 1
	}
	return -1
}

func (f *flow) residual(v int32, a arc) int64 {
	return f.capacities[a.edge] - f.direction(v, a)*f.amounts[a.edge]
}

// improve sends excess to the demands until the bound that it gives is above the
// ceiling, or no more can go.
func (f *flow) improve(ctx context.Context, ceiling int64) {
	var bound int64
	for v, excess := range f.excess {
		bound += f.surplus[v] - max(excess, 0)
	}
	for bound <= ceiling && ctx.Err() == nil && f.relabelAll() {
		for i, work := 0, 0; i < len(f.queue) && work < 4*len(f.edges) && bound <= ceiling; i++ {
			bound += f.discharge(f.queue[i])
			work += len(f.arcs[f.queue[i]])
		}
	}
}

// relabelAll labels each vertex with its distance to a demand, and queues those
// with excess, farthest first. It reports whether there are any.
func (f *flow) relabelAll() bool {
	unreached, order := int32(len(f.label)), f.scratch[:0]
	for v, excess := range f.excess {
		if f.label[v] = unreached; excess < 0 {
			f.label[v], order = 0, append(order, int64(v))
		}
	}
	for i := 0; i < len(order); i++ {
		for _, a := range f.arcs[order[i]] {
			if f.label[a.head] == unreached && f.residual(a.head, a) > 0 {
				f.label[a.head], order = f.label[order[i]]+1, append(order, int64(a.head))
			}
		}
	}
	f.queue = f.queue[:0]
	for i := len(order) - 1; i >= 0; i-- {
		if f.excess[order[i]] > 0 {
			f.queue = append(f.queue, int32(order[i]))
		}
	}
	return len(f.queue) > 0
}

// discharge pushes v's excess to lower labels, relabels v if some is left, and
// returns the demand that it met.
func (f *flow) discharge(v int32) (met int64) {
	lowest := int32(len(f.label))
	for _, a := range f.arcs[v] {
		room, there := f.residual(v, a), f.excess[a.head]
		if room == 0 {
			continue
		}
		if f.label[a.head] >= f.label[v] {
			lowest = min(lowest, f.label[a.head])
			continue
		}
		amount := min(room, f.excess[v])
		f.amounts[a.edge] += f.direction(v, a) * amount
		f.excess[v] -= amount
		f.excess[a.head] += amount
		met += min(amount, max(-there, 0))
		if there <= 0 && there+amount > 0 {
			f.queue = append(f.queue, a.head)
		}
		if f.excess[v] == 0 {
			return met
		}
	}
	if f.label[v] = min(lowest+1, int32(len(f.label))); int(f.label[v]) < len(f.label) {
		f.queue = append(f.queue, v)
	}
	return met
}
