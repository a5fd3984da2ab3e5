package work

import (
	"errors"
	"slices"

	"example.com/pipeline/graph"
)

// CheckSet returns an error unless the members are distinct vertices of g, and
// connected. It takes time for the members alone, however large a hub is.
func CheckSet(g *graph.Graph, members []int) error {
	sorted := slices.Compact(slices.Sorted(slices.Values(members)))
	if len(sorted) == 0 || len(sorted) < len(members) || sorted[0] < 0 || sorted[len(sorted)-1] >= g.Vertices() {
		return errors.New("its members are not distinct vertices of the graph")
	}
	reached, queue := make([]bool, len(sorted)), []int{0} // by place in sorted
	reached[0] = true
	reach := func(i int, adjacent bool) {
		if adjacent && !reached[i] {
			reached[i], queue = true, append(queue, i)
		}
	}
	for next := 0; next < len(queue) && len(queue) < len(sorted); next++ {
		neighbors := g.Neighbors(sorted[queue[next]])
		if len(neighbors) < len(sorted) {
			for _, u := range neighbors {
				reach(slices.BinarySearch(sorted, int(u)))
			}
			continue
		}
		for i, u := range sorted {
			_, adjacent := slices.BinarySearch(neighbors, int32(u))
			reach(i, adjacent)
		}
	}
	if len(queue) < len(sorted) {
		return errors.New("its members are not connected")
	}
	return nil
}
