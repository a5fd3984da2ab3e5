package export

import (
	"cmp"
	"io"
	"slices"
	"sort"
	"strconv"
	"sync"
)

type edge struct {
	arc, source, target int32 // the arc is its place in the graph's neighbours
	// crossing says that the ends share no side or module, and that one has any.
	crossing bool
	weight   int64
}

// writeEdges writes the text of each edge once, in the graph's order.
func (r *Result) writeEdges(w io.Writer, render func(b []byte, edges []edge) []byte) error {
	offsets, neighbors, weights := r.network.Graph.CSR()
	lists := sync.Pool{New: func() any { return new([blockItems]edge) }}
	return writeBlocks(w, len(neighbors), func(b []byte, from, to int) []byte {
		list := lists.Get().(*[blockItems]edge)
		defer lists.Put(list)
		edges := list[:0]
		v := sort.SearchInts(offsets, from+1) - 1
		for arc := from; arc < to; arc++ {
			for offsets[v+1] <= arc {
				v++
			}
			if int(neighbors[arc]) > v {
				edges = append(edges, edge{arc: int32(arc), source: int32(v), target: neighbors[arc], weight: 1})
			}
		}
		// In a loop of its own, the misses of the cache overlap.
		for i := range edges {
			e := &edges[i]
			source, target := r.only[e.source], r.only[e.target]
			if e.crossing = source != target; source == several || target == several {
				e.crossing = !slices.ContainsFunc(r.homesOf(int(e.source)), func(set int32) bool { return r.holds(set, int(e.target)) })
			}
			if weights != nil {
				e.weight = weights[e.arc]
			}
		}
		return render(b, edges)
	})
}

func (r *Result) holds(set int32, v int) bool {
	return r.only[v] == set || r.only[v] == several && slices.Contains(r.homesOf(v), set)
}

// cutDegree returns the weight of the edges from v that leave a set.
func (r *Result) cutDegree(v int, set int32) (sum int64) {
	g := r.network.Graph
	weights := g.Weights(v)
	for i, u := range g.Neighbors(v) {
		weight := int64(1)
		if weights != nil {
			weight = weights[i]
		}
		only := r.only[u]
		if only == several && r.holds(set, int(u)) {
			only = set
		}
		if only == set {
			weight = 0
		}
		sum += weight
	}
	return sum
}

// appendWeight appends a weight of the graph, in the file's units.
func (r *Result) appendWeight(b []byte, weight int64) []byte {
	scale := cmp.Or(r.network.Scale, 1)
	if scale == 1 {
		return appendInt(b, weight)
	}
	return appendFloat(b, float64(weight)/scale)
}

func appendInt[T int | int32 | int64](b []byte, n T) []byte {
	return strconv.AppendInt(b, int64(n), 10)
}
func appendFloat(b []byte, x float64) []byte { return strconv.AppendFloat(b, x, 'f', -1, 64) }
