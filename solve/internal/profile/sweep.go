package profile

import (
	"slices"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/level"
)

// A sweeper follows the connected pieces of a growing set, by union-find.
type sweeper struct {
	place  []int32 // of each vertex in the order, from 1; 0 if it has not joined
	pieces []piece // by place
}

// A piece is a vertex's entry in the union-find forest. The figures hold at a
// root, which is also the head of a list of the piece's vertices. Lists are only
// ever joined end to start, so a piece of any time can be read out later.
type piece struct {
	parent, next, last, size int32
	score                    graph.Score
}

func (s *sweeper) root(i int32) int32 {
	for s.pieces[i].parent != i {
		s.pieces[i].parent = s.pieces[s.pieces[i].parent].parent
		i = s.pieces[i].parent
	}
	return i
}

// join merges two pieces, and returns the new root.
func (s *sweeper) join(i, j int32) int32 {
	if s.pieces[i].size < s.pieces[j].size {
		i, j = j, i
	}
	a, b := &s.pieces[i], &s.pieces[j]
	s.pieces[a.last].next, a.last, b.parent = j, b.last, i
	a.size += b.size
	a.score.Cut += b.score.Cut
	a.score.Volume += b.score.Volume
	return i
}

// sweep proposes every connected piece of every prefix of an order.
func (s *search) sweep(order []int32) {
	u := &s.sweeper
	if u.place == nil {
		u.place = make([]int32, s.g.Vertices())
	}
	u.pieces = level.Resize(u.pieces, len(order)+1)
	var best [len(Points{})]piece
	for i, v := range order {
		neighbors, weights := s.g.Arcs(v)
		if !s.w.Spend(len(neighbors) + 8) {
			break
		}
		root := int32(i + 1)
		u.place[v] = root
		u.pieces[root] = piece{parent: root, last: root, size: 1, score: graph.Score{Cut: s.g.Volumes[v], Volume: s.g.Volumes[v]}}
		for j, x := range neighbors {
			if u.place[x] == 0 {
				continue
			}
			if other := u.root(u.place[x]); other != root {
				root = u.join(root, other)
			}
			u.pieces[root].score.Cut -= 2 * weights.At(j)
		}
		p := u.pieces[root]
		if r := rangeOf(int(p.size)); r > 0 && 2*p.score.Volume <= s.g.Total && p.score.Less(best[r].score) {
			best[r] = p
		}
	}
	for _, v := range order {
		u.place[v] = 0
	}
	for r, p := range best {
		if !p.score.Less(s.fresh[r].Score) {
			continue
		}
		members := slices.Grow([]int32(nil), int(p.size))
		for i := p.parent; len(members) < int(p.size); i = u.pieces[i].next {
			members = append(members, order[i-1])
		}
		s.fresh[r] = Point{members, p.score}
	}
	s.best.Merge(&s.fresh)
}
