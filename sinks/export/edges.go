package export

import (
	"cmp"
	"iter"
	"slices"
	"strconv"
)

type edge struct {
	source, target int
	weight         int64
	// crossing says that the ends share no side or module, and that one has any.
	crossing bool
}

// edges visits each edge once, in the graph's order.
func (r *Result) edges() iter.Seq[edge] {
	// Most vertices are in one set or none, and this table, which spares them a
	// look at their lists, is small enough to stay in the cache.
	const none, several = -1, -2
	only := make([]int32, r.network.Vertices)
	for v := range only {
		switch homes := r.homesOf(v); len(homes) {
		case 0:
			only[v] = none
		case 1:
			only[v] = homes[0]
		default:
			only[v] = several
		}
	}
	return func(yield func(edge) bool) {
		g := r.network.Graph
		for v := range g.Vertices() {
			neighbors, weights := g.Neighbors(v), g.Weights(v)
			first, _ := slices.BinarySearch(neighbors, int32(v))
			for i := first; i < len(neighbors); i++ {
				e := edge{source: v, target: int(neighbors[i]), weight: 1}
				if weights != nil {
					e.weight = weights[i]
				}
				if e.crossing = only[v] != only[e.target]; only[v] == several || only[e.target] == several {
					e.crossing = !slices.ContainsFunc(r.homesOf(v), func(set int32) bool { return r.holds(set, e.target) })
				}
				if !yield(e) {
					return
				}
			}
		}
	}
}

func (r *Result) holds(set int32, v int) bool {
	_, found := slices.BinarySearch(r.homesOf(v), set)
	return found
}

// cutDegree returns the weight of the edges from v that leave a set.
func (r *Result) cutDegree(v int, set int32) (sum int64) {
	g := r.network.Graph
	weights := g.Weights(v)
	for i, u := range g.Neighbors(v) {
		switch {
		case r.holds(set, int(u)):
		case weights == nil:
			sum++
		default:
			sum += weights[i]
		}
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

func appendInt[T int | int64](b []byte, n T) []byte { return strconv.AppendInt(b, int64(n), 10) }
func appendFloat(b []byte, x float64) []byte        { return strconv.AppendFloat(b, x, 'f', -1, 64) }
