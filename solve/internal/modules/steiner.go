package modules

import (
	"context"
	"math"
	"slices"
)

// exactWork bounds the exact search for a tree, which takes about
// 3^pinned * (vertices + arcs) steps, to a second or so.
const exactWork = 1 << 28

// trees holds, for each subset of the pinned vertices and each vertex, the size
// of the smallest tree that holds them (Dreyfus and Wagner, 1971).
type trees [][]int32

// joinExactly is join with the smallest tree there is, or ErrTooFar if that is
// too large or would take too long to find.
func (n *Network) joinExactly(ctx context.Context, pinned []int32) ([]int32, error) {
	work := len(n.keys) + len(n.heads)
	for range pinned {
		if work *= 3; work > exactWork {
			return nil, ErrTooFar
		}
	}
	root, rest := pinned[0], pinned[1:]
	t := make(trees, 1<<len(rest))
	for subset := 1; subset < len(t); subset++ {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		sizes := slices.Repeat([]int32{math.MaxInt32 / 2}, len(n.keys))
		for i, v := range rest {
			if subset == 1<<i {
				sizes[v] = 1
			}
		}
		for part := (subset - 1) & subset; part > 0; part = (part - 1) & subset {
			for v := range sizes {
				sizes[v] = min(sizes[v], t[part][v]+t[subset^part][v]-1)
			}
		}
		t[subset] = n.spread(sizes)
	}
	if int(t[len(t)-1][root]) > n.MaxSize {
		return nil, ErrTooFar
	}
	links := slices.DeleteFunc(n.tree(t, len(t)-1, root), func(v int32) bool { return slices.Contains(pinned, v) })
	slices.SortFunc(links, n.compare)
	return slices.Compact(links), nil
}

// spread lowers each size to one more than a neighbour's, as far as MaxSize.
func (n *Network) spread(sizes []int32) []int32 {
	bySize := make([][]int32, n.MaxSize+1)
	for v, size := range sizes {
		if int(size) < n.MaxSize {
			bySize[size] = append(bySize[size], int32(v))
		}
	}
	for size := range int32(n.MaxSize) {
		for _, v := range bySize[size] {
			for _, u := range n.neighbors(v) {
				if sizes[u] > size+1 {
					sizes[u], bySize[size+1] = size+1, append(bySize[size+1], u)
				}
			}
		}
	}
	return sizes
}

// tree lists the smallest tree on a subset and v, with some vertices twice.
func (n *Network) tree(t trees, subset int, v int32) []int32 {
	size := t[subset][v]
	if size == 1 {
		return []int32{v}
	}
	for part := (subset - 1) & subset; part > 0; part = (part - 1) & subset {
		if t[part][v]+t[subset^part][v]-1 == size {
			return append(n.tree(t, part, v), n.tree(t, subset^part, v)...)
		}
	}
	closer := slices.DeleteFunc(slices.Clone(n.neighbors(v)), func(u int32) bool { return t[subset][u] != size-1 })
	return append(n.tree(t, subset, slices.MinFunc(closer, n.compare)), v)
}
