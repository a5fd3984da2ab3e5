package modules

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
)

// The reasons for which Around finds no module.
var (
	ErrDisconnected = errors.New("no path joins the vertices")
	ErrTooFar       = errors.New("joining the vertices takes too many members")
)

// Around returns the module that holds some vertices. It reorders them.
func (n *Network) Around(ctx context.Context, pinned []int32) (Set, error) {
	slices.SortFunc(pinned, n.compare)
	pinned = slices.Compact(pinned)
	if len(pinned) > n.MaxSize {
		return Set{}, ErrTooFar
	}
	links, err := n.join(ctx, pinned, 0)
	// With more than two vertices, another root may give a smaller tree.
	for root := 1; errors.Is(err, ErrTooFar) && len(pinned) > 2 && root < len(pinned); root++ {
		links, err = n.join(ctx, pinned, root)
	}
	if errors.Is(err, ErrTooFar) && len(pinned) > 2 {
		links, err = n.joinExactly(ctx, pinned)
	}
	if err != nil {
		return Set{}, err
	}
	if n.local == nil {
		n.local = newGrower(n)
	}
	s := n.local.set(n.local.grow(ctx, append(pinned, links...), len(pinned), math.Inf(1)))
	n.recount(&s)
	return s, ctx.Err()
}

// join returns the other vertices of a small tree that holds the pinned ones.
// From one of them, it adds a shortest path to the nearest of the rest until
// none is left (Takahashi and Matsuyama, 1980).
func (n *Network) join(ctx context.Context, pinned []int32, root int) (links []int32, err error) {
	tree, rest := []int32{pinned[root]}, slices.Delete(slices.Clone(pinned), root, root+1)
	for len(rest) > 0 {
		between, reached, err := n.shortestPath(ctx, tree, rest, n.MaxSize-len(pinned)-len(links))
		if err != nil {
			return nil, err
		}
		links, tree = append(links, between...), append(append(tree, between...), reached)
		rest = slices.DeleteFunc(rest, func(v int32) bool { return v == reached })
	}
	return links, nil
}

// shortestPath searches from two sets at once for a path with at most so many
// vertices between them. It returns those, and the path's end in the second
// set. Of equally short paths it takes the one of least degrees, since a hub
// says little about the vertices that it joins.
func (n *Network) shortestPath(ctx context.Context, from, to []int32, most int) (between []int32, reached int32, err error) {
	a, b := n.newBall(from), n.newBall(to)
	for range most + 1 {
		if err := ctx.Err(); err != nil {
			return nil, 0, err
		}
		near, far := a, b
		if b.edges < a.edges {
			near, far = b, a
		}
		if n.widen(near); len(near.rim) == 0 {
			return nil, 0, ErrDisconnected
		}
		met := slices.DeleteFunc(slices.Clone(near.rim), func(v int32) bool { _, ok := far.steps[v]; return !ok })
		if len(met) == 0 {
			continue
		}
		middle := slices.MinFunc(met, func(u, v int32) int {
			through := func(v int32) int { return a.steps[v].degrees + b.steps[v].degrees - n.degree(v) }
			return cmp.Or(cmp.Compare(through(u), through(v)), n.compare(u, v))
		})
		path := a.pathBack(middle)
		slices.Reverse(path)
		path = append(path, b.pathBack(middle)[1:]...)
		return path[1 : len(path)-1], path[len(path)-1], nil
	}
	return nil, 0, ErrTooFar
}

// A ball holds the vertices within some distance of a set.
type ball struct {
	steps map[int32]step
	rim   []int32 // the farthest
	edges int     // at the rim
}

// A step leads one edge closer to a ball's centre.
type step struct {
	to       int32
	distance int32
	degrees  int // summed along the way, the centre aside
}

func (n *Network) newBall(centre []int32) *ball {
	b := &ball{steps: map[int32]step{}, rim: centre}
	for _, v := range centre {
		b.steps[v] = step{to: v}
		b.edges += n.degree(v)
	}
	return b
}

func (n *Network) widen(b *ball) {
	inner := b.rim
	b.rim, b.edges = nil, 0
	for _, v := range inner {
		here := b.steps[v]
		for _, u := range n.neighbors(v) {
			next := step{v, here.distance + 1, here.degrees + n.degree(u)}
			old, seen := b.steps[u]
			if !seen {
				b.rim, b.edges = append(b.rim, u), b.edges+n.degree(u)
			}
			if !seen || old.distance == next.distance && cmp.Or(next.degrees-old.degrees, n.compare(v, old.to)) < 0 {
				b.steps[u] = next
			}
		}
	}
}

// pathBack returns the vertices from v to the centre.
func (b *ball) pathBack(v int32) []int32 {
	path := []int32{v}
	for b.steps[v].distance > 0 {
		v = b.steps[v].to
		path = append(path, v)
	}
	return path
}
