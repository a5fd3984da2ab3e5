package proof

import (
	"cmp"
	"math"
	"slices"
)

// These were tuned on social networks and meshes, with and without a share.
const (
	// One relief may do 1/detourWork of the packing's work so far, and leastDetourWork more.
	detourWork      = 16
	leastDetourWork = 1 << 16
	// An edge gets leastEffort steps, and as large a part of fullEffort as it would
	// take of the tolerated load. Under a share, most edges may stay overloaded.
	// Without one, a single edge decides the bound.
	leastEffort, fullEffort = 3000, 100_000
	// A detour needs room for 1/finestDetour of the crowded edge's capacity.
	// Smaller ones would only lengthen the certificate.
	finestDetour = 32
)

// A detouring takes the peaks off a packing. Each routing crowds a few edges near
// its root, and averaging needs many routings to hide that. But a path crosses
// every cut that an edge between its ends does, so load can move from a crowded
// edge to short paths that have room.
type detouring struct {
	*packing
	capacity int64   // the load that a unit of weight may carry
	room     []int64 // of each edge; negative if it is overloaded
	detours  []int64 // as in Packing, if the prover records

	// The edge from each vertex to hub, where toHub[v].search is hubSearch.
	toHub     []mark
	hubSearch int32
	// The edge by which the latest search reached each vertex, and from where.
	reached []mark
	search  int32
	queue   []int32
}

type mark struct{ search, edge, from int32 }

// relieve tries to bring every edge within a capacity, and returns the overload
// that is left. It gives up once the edges that stay overloaded carry more than
// the tolerated load.
func (k *packing) relieve(capacity, tolerated int64) (d *detouring, overload int64, ok bool) {
	n := k.g.Vertices()
	// The last routing is in the average, so its memory is free.
	d = &detouring{packing: k, capacity: capacity, room: k.routed, toHub: make([]mark, n), reached: make([]mark, n)}
	if !k.inChunks(func(from, to int) {
		for e := from; e < to; e++ {
			d.room[e] = d.allowed(e) - k.load[e]
		}
	}) {
		return d, 0, false
	}
	limit := k.spent() + k.spent()/detourWork + leastDetourWork
	for _, hub := range d.hubs() {
		neighbors, edges := k.arcs(hub)
		d.hubSearch++
		var spare int64 // on the hub's edges, which every detour needs
		for i, v := range neighbors {
			d.toHub[v] = mark{search: d.hubSearch, edge: edges[i]}
			spare = min(spare+max(0, d.room[edges[i]]), 1<<61)
		}
		for i, v := range neighbors {
			e := edges[i]
			if d.room[e] >= 0 || !d.leads(hub, v) {
				continue
			}
			effort := leastEffort + int(fullEffort*min(1, float64(k.load[e])/float64(tolerated+1)))
			for d.room[e] < 0 && effort > 0 && spare >= d.leastDetour(e) && k.spent() < limit {
				before := d.room[e]
				effort = d.divert(v, hub, e, effort)
				spare -= d.room[e] - before
			}
			if d.room[e] < 0 {
				overload -= d.room[e]
				if tolerated -= d.allowed(int(e)) - d.room[e]; tolerated < 0 {
					return d, 0, false
				}
			}
		}
		if !k.worker.Spend(2 * len(neighbors)) {
			break
		}
	}
	return d, overload, !k.worker.Stopped()
}

// allowed returns the load that an edge may carry, or 2^62 if that is less.
func (d *detouring) allowed(e int) int64 {
	if d.weights != nil && d.weights[e] > 1<<62/d.capacity {
		return 1 << 62
	}
	return d.capacity * d.weights.At(e)
}

// leastDetour returns the least load that is worth moving off an overloaded edge.
func (d *detouring) leastDetour(e int32) int64 {
	return min(-d.room[e], d.allowed(int(e))/finestDetour+1)
}

// leads reports whether the edge between u and v is relieved on u's turn.
func (d *detouring) leads(u, v int32) bool {
	return cmp.Or(cmp.Compare(d.graph.Volumes[u], d.graph.Volumes[v]), cmp.Compare(u, v)) > 0
}

// hubs lists the vertices that lead an overloaded edge, the worst first.
func (d *detouring) hubs() (hubs []int32) {
	worst := d.held // free between routings
	for u := range int32(d.g.Vertices()) {
		neighbors, edges := d.arcs(u)
		if !d.worker.Spend(len(edges)) {
			return nil
		}
		worst[u] = 0
		for i, e := range edges {
			if d.room[e] < 0 && d.leads(u, neighbors[i]) {
				worst[u] = min(worst[u], d.room[e])
			}
		}
		if worst[u] < 0 {
			hubs = append(hubs, u)
		}
	}
	slices.SortFunc(hubs, func(u, v int32) int { return cmp.Or(cmp.Compare(worst[u], worst[v]), cmp.Compare(u, v)) })
	return hubs
}

// divert searches breadth first from v for neighbours of the hub, and moves load
// from e to the path to each. It returns what is left of the effort, in steps,
// or 0 if it is no use to go on.
func (d *detouring) divert(v, hub, e int32, effort int) int {
	least, moved := d.leastDetour(e), false
	d.search++
	d.reached[v], d.reached[hub] = mark{search: d.search, from: -1}, mark{search: d.search}
	d.queue = append(d.queue[:0], v)
	for next := 0; next < len(d.queue) && effort > 0; next++ {
		from := d.queue[next]
		if d.roomTo(from) < least {
			continue
		}
		neighbors, edges := d.arcs(from)
		steps := 4
		for i, u := range neighbors {
			if steps++; d.reached[u].search == d.search || d.room[edges[i]] < least {
				continue
			}
			d.reached[u], d.queue = mark{d.search, edges[i], from}, append(d.queue, u)
			if last := d.toHub[u]; last.search == d.hubSearch && d.room[last.edge] >= least {
				d.move(min(-d.room[e], d.room[last.edge], d.roomTo(u)), e, u, hub)
				if moved = true; d.room[e] == 0 || d.roomTo(from) < least {
					break
				}
			}
		}
		if effort -= steps; !d.worker.Spend(2*steps) || d.room[e] == 0 {
			return 0
		}
	}
	if !moved {
		return 0
	}
	return effort
}

// roomTo returns the least room on the search's path to v.
func (d *detouring) roomTo(v int32) int64 {
	room := int64(math.MaxInt64)
	for m := d.reached[v]; m.from >= 0; m = d.reached[m.from] {
		room = min(room, d.room[m.edge])
	}
	return room
}

// move takes load off e, and puts it on the path from the hub through its neighbour v.
func (d *detouring) move(amount int64, e, v, hub int32) {
	d.room[e] += amount
	d.room[d.toHub[v].edge] -= amount
	d.record(amount, int64(d.original[hub]), int64(d.original[v]))
	for m := d.reached[v]; m.from >= 0; m = d.reached[m.from] {
		d.room[m.edge] -= amount
		d.record(int64(d.original[m.from]))
	}
	d.record(endOfDetour)
}

func (d *detouring) record(numbers ...int64) {
	// Each number takes at least two bytes, so a longer list could not be written.
	if d.recording && len(d.detours) < MaxCertificate/2 {
		d.detours = append(d.detours, numbers...)
	}
}
