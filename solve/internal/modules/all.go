package modules

import (
	"cmp"
	"context"
	"slices"
)

// All returns the network's modules, best first.
func (n *Network) All(ctx context.Context, _ int, progress func(done, total int)) ([]Set, error) {
	g := newGrower(n)
	g.setCharge()
	var sets []Set
	for v := range n.keys {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if s := g.grow([]int32{int32(v)}, 0); len(s.Members) >= n.MinSize && s.Score <= 0.7 {
			sets = append(sets, s)
		}
		if progress != nil && (v%1024 == 0 || v+1 == len(n.keys)) {
			progress(v+1, len(n.keys))
		}
	}
	key := func(s Set) (sum uint64) {
		for _, v := range s.Members {
			sum += n.keys[v]
		}
		return sum
	}
	slices.SortFunc(sets, func(a, b Set) int { return cmp.Or(cmp.Compare(a.Score, b.Score), cmp.Compare(key(a), key(b))) })
	sets = slices.CompactFunc(sets, func(a, b Set) bool { return slices.Equal(a.Members, b.Members) })
	taken := make([]bool, len(n.keys))
	return slices.DeleteFunc(sets, func(s Set) bool {
		shared := 0
		for _, v := range s.Members {
			if taken[v] {
				shared++
			}
		}
		if float64(shared)/float64(len(s.Members)) > n.MaxOverlap {
			return true
		}
		for _, v := range s.Members {
			taken[v] = true
		}
		return false
	}), nil
}
