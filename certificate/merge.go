package certificate

import (
	"context"
	"fmt"

	"example.com/pipeline/graph"
)

// merge returns each vertex's group after the merges, and the number of groups.
// If any cut is better, so is one that splits no group.
func merge(ctx context.Context, g *graph.Graph, t target, merges table) (group []int32, groups int, err error) {
	group, members := make([]int32, g.Vertices()), make([][]int32, g.Vertices())
	for v := range int32(g.Vertices()) {
		group[v], members[v] = v, []int32{v}
	}
	for i, m := range merges.rows() {
		from, to := group[m[0]], group[m[1]]
		var saved graph.Score // what moving the group to the other's side takes off a cut, at least
		for _, v := range members[from] {
			saved.Volume += g.Degree(int(v))
			for k, u := range g.Neighbors(int(v)) {
				if group[u] == to {
					saved.Cut += weight(g, v, k)
				} else if group[u] != from {
					saved.Cut -= weight(g, v, k)
				}
			}
		}
		if ctx.Err() != nil || t.minVolume > 1 || from == to || saved.Cut <= 0 || saved.Less(t.bound) {
			return nil, 0, fmt.Errorf("merge %d could hide a better cut", i)
		}
		for _, v := range members[from] {
			group[v] = to
		}
		members[to], members[from] = append(members[to], members[from]...), nil
	}
	for _, vertices := range members {
		for _, v := range vertices {
			group[v] = int32(groups)
		}
		groups += min(len(vertices), 1)
	}
	return group, groups, nil
}
