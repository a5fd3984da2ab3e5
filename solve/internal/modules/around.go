package modules

import (
	"context"
	"errors"
	"slices"
)

// The reasons for which Around finds no module.
var (
	ErrDisconnected = errors.New("no path joins the vertices")
	ErrTooFar       = errors.New("joining the vertices takes too many members")
)

// Around returns the module that holds some vertices. It reorders them.
func (n *Network) Around(ctx context.Context, pinned []int32) (Set, error) {
	if err := ctx.Err(); err != nil {
		return Set{}, err
	}
	if n.local == nil {
		n.local = newGrower(n)
		n.local.setCharge()
	}
	slices.SortFunc(pinned, n.compare)
	pinned = slices.Compact(pinned)
	start := slices.Clone(pinned)
	parent := map[int32]int32{pinned[0]: pinned[0]}
	for queue := []int32{pinned[0]}; len(queue) > 0 && len(pinned) > 1; queue = queue[1:] {
		for _, u := range slices.SortedFunc(slices.Values(n.neighbors(queue[0])), n.compare) {
			if _, seen := parent[u]; !seen {
				parent[u], queue = queue[0], append(queue, u)
			}
		}
	}
	for _, v := range pinned {
		if _, reached := parent[v]; !reached {
			return Set{}, ErrDisconnected
		}
		for v = parent[v]; !slices.Contains(start, v); v = parent[v] {
			start = append(start, v)
		}
	}
	if len(start) > n.MaxSize {
		return Set{}, ErrTooFar
	}
	return n.local.grow(start, len(pinned)), nil
}
