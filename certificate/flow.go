package certificate

import "slices"

// unlimited is the excess of a source: more than any vertex's edges can carry.
const unlimited = 1 << 62

// A flow is kept from leaf to leaf, and improved by first-in, first-out
// push-relabel (Goldberg and Tarjan, 1988). A fault in this file could refuse a
// true claim, but not accept a false one: closesAtPrice recounts the flow.
type flow struct {
	*network
	room         []int64 // what each arc can still take
	excess       []int64 // of each vertex; a negative one is a demand
	label, queue []int32
}

func newFlow(n *network, scale int64) *flow {
	f := &flow{network: n, excess: make([]int64, len(n.arcs)), label: make([]int32, len(n.arcs))}
	for _, e := range n.edges {
		f.room = append(f.room, scale*e.weight, scale*e.weight)
	}
	return f
}

// improve sends excess to the demands until they have got the amount wanted. It
// stops sooner once the labels are stale, and returns false if nothing can be sent.
func (f *flow) improve(wanted int64) bool {
	f.relabelAll()
	for i, work := 0, 0; i < len(f.queue) && work < 4*len(f.edges) && wanted > 0; i++ {
		wanted -= f.discharge(f.queue[i])
		work += len(f.arcs[f.queue[i]])
	}
	return len(f.queue) > 0
}

// relabelAll labels each vertex with its distance to a demand, and queues those
// that have excess and can reach one, farthest first.
func (f *flow) relabelAll() {
	unreached, order := int32(len(f.label)), f.queue[:0]
	for v, excess := range f.excess {
		if f.label[v] = unreached; excess < 0 {
			f.label[v], order = 0, append(order, int32(v))
		}
	}
	for i := 0; i < len(order); i++ {
		for _, a := range f.arcs[order[i]] {
			if f.label[a.head] == unreached && f.room[a.reverse()] > 0 {
				f.label[a.head], order = f.label[order[i]]+1, append(order, a.head)
			}
		}
	}
	f.queue = slices.DeleteFunc(order, func(v int32) bool { return f.excess[v] <= 0 })
	slices.Reverse(f.queue)
}

// discharge pushes v's excess to lower labels, relabels v if some is left, and
// returns the demand that it met.
func (f *flow) discharge(v int32) (met int64) {
	lowest := int32(len(f.label))
	for _, a := range f.arcs[v] {
		if f.room[a.id] == 0 {
			continue
		}
		if f.label[a.head] >= f.label[v] {
			lowest = min(lowest, f.label[a.head])
			continue
		}
		amount, there := min(f.room[a.id], f.excess[v]), f.excess[a.head]
		f.room[a.id] -= amount
		f.room[a.reverse()] += amount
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
