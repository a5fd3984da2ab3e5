package certificate

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"example.com/pipeline/graph"
)

const (
	priceSteps = 1 << 10 // a price is a number of these parts of the bound
	maxPrice   = 16 * priceSteps
)

// A branching splits the sets of vertices into families, and shows of each that
// it holds no better cut.
type branching struct {
	merges  table
	outside int64
	tree    string
}

// node splits a word of the tree, such as i17. The number is -1 if there is none.
func node(word string) (kind byte, number int64) {
	if n, err := strconv.ParseUint(word[1:], 10, 31); err == nil {
		return word[0], int64(n)
	}
	return word[0], -1
}

func (b *branching) validate(vertices int) error {
	if b == nil {
		return nil
	}
	for i, m := range b.merges.rows() {
		if len(m) != 2 || !areVertices(vertices, m...) {
			return fmt.Errorf("merge %d is damaged", i)
		}
	}
	if !areVertices(vertices, b.outside) {
		return fmt.Errorf("there is no vertex %d to put outside", b.outside)
	}
	open, words := 1, 0
	for word := range strings.FieldsSeq(b.tree) {
		words++
		switch kind, number := node(word); {
		case open == 0:
			return errors.New("the tree goes on after its last branch")
		case (kind == 'i' || kind == 'o') && areVertices(vertices, number):
			open++
		case (kind == 's' || kind == 'c') && within(number, 0, maxPrice), word == "v":
			open--
		default:
			return fmt.Errorf("word %d of the tree, %.20q, is damaged", words, word)
		}
	}
	if open > 0 {
		return errors.New("the tree lacks a branch")
	}
	return nil
}

// check visits the families depth first.
func (b *branching) check(ctx context.Context, g *graph.Graph, t target) error {
	group, groups, err := merge(ctx, g, t, b.merges)
	if err != nil {
		return err
	}
	f := newFamily(newNetwork(g, func(v int32) int32 { return group[v] }, groups), t, g.Volume())
	f.place[group[b.outside]] = outside // a set and its complement are one cut
	type split struct {
		vertex int32
		first  int8
	}
	var path []split
	words := 0
	for word := range strings.FieldsSeq(b.tree) {
		words++
		kind, number := node(word)
		if kind == 'i' || kind == 'o' {
			v := group[number]
			if f.place[v] != free {
				return fmt.Errorf("word %d of the tree splits on vertex %d, which is not free", words, number)
			}
			f.place[v] = sideOf(kind)
			path = append(path, split{v, f.place[v]})
			continue
		}
		if ctx.Err() != nil || kind == 'v' && !f.closesByVolume() || kind != 'v' && !f.closesAtPrice(ctx, sideOf(kind), number) {
			return fmt.Errorf("word %d of the tree does not rule out a better cut", words)
		}
		for ; len(path) > 0; path = path[:len(path)-1] {
			s := path[len(path)-1]
			if f.place[s.vertex] == s.first {
				f.place[s.vertex] = -s.first
				break
			}
			f.place[s.vertex] = free
		}
	}
	return nil
}

// sideOf returns the side that a split takes first, or that a leaf puts a price on.
func sideOf(kind byte) int8 {
	if kind == 'i' || kind == 's' {
		return inside
	}
	return outside
}
