package certificate

import (
	"context"
	"errors"
	"fmt"
	"math/big"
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
	Merges  [][]int64 `json:"merges"`
	Outside int64     `json:"outside"`
	Tree    string    `json:"tree"`

	nodes []node
}

// A node is one word of the tree, such as i17.
type node struct {
	kind   byte
	number int32
}

func (n node) splits() bool { return n.kind == 'i' || n.kind == 'o' }

func (b *branching) validate(vertices int) error {
	if b == nil {
		return nil
	}
	for i, m := range b.Merges {
		if len(m) != 2 || !areVertices(vertices, m...) {
			return fmt.Errorf("merge %d is damaged", i+1)
		}
	}
	if !areVertices(vertices, b.Outside) {
		return fmt.Errorf("there is no vertex %d", b.Outside)
	}
	open := 1
	for word := range strings.FieldsSeq(b.Tree) {
		number, err := strconv.ParseUint(word[1:], 10, 31)
		n := node{word[0], int32(number)}
		b.nodes = append(b.nodes, n)
		switch {
		case open == 0:
			return errors.New("the tree goes on after its last branch")
		case err == nil && n.splits() && areVertices(vertices, int64(number)):
			open++
		case err == nil && (n.kind == 's' || n.kind == 'c') && number <= maxPrice, word == "v":
			open--
		default:
			return fmt.Errorf("word %d of the tree, %.20q, is damaged", len(b.nodes), word)
		}
	}
	if open > 0 {
		return errors.New("the tree lacks a branch")
	}
	return nil
}

// The places of a vertex in a family of sets.
const free, inside, outside int8 = 0, 1, -1

// A family holds the sets with every vertex that is inside, and none that is outside.
type family struct {
	*network
	target
	place []int8
	// Flows are in units of 1/(priceSteps*q) of a weight. The whole volume is
	// then at most 2^61, and so is its price.
	q        int64
	step     []int64 // each vertex's volume at a price of one step, rounded up
	flows    map[int8]*flow
	ceilings map[int64]int64
}

// check visits the families depth first.
func (b *branching) check(ctx context.Context, g *graph.Graph, t target) error {
	group, groups, err := merge(ctx, g, t, b.Merges)
	if err != nil {
		return err
	}
	f := &family{
		network: newNetwork(g, func(v int32) int32 { return group[v] }, groups), target: t,
		place: make([]int8, groups), q: min(t.bound.Volume, 1<<61/priceSteps/g.Volume()), ceilings: map[int64]int64{},
	}
	f.flows = map[int8]*flow{inside: newFlow(f.network, priceSteps*f.q), outside: newFlow(f.network, priceSteps*f.q)}
	for _, volume := range f.volumes {
		f.step = append(f.step, mulDivUp(f.q*volume, t.bound.Cut, t.bound.Volume))
	}
	f.place[group[b.Outside]] = outside // a set and its complement are one cut
	type split struct {
		vertex int32
		first  int8
	}
	var path []split
	for i, n := range b.nodes {
		if n.splits() {
			s := split{group[n.number], inside}
			if n.kind == 'o' {
				s.first = outside
			}
			if f.place[s.vertex] != free {
				return fmt.Errorf("word %d of the tree splits on vertex %d, which is not free", i+1, n.number)
			}
			f.place[s.vertex], path = s.first, append(path, s)
			continue
		}
		if ctx.Err() != nil || !f.closes(ctx, n) {
			return fmt.Errorf("word %d of the tree does not rule out a better cut", i+1)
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

// closes reports whether a leaf shows that the family holds no better cut.
func (f *family) closes(ctx context.Context, leaf node) bool {
	switch leaf.kind {
	case 's':
		return f.closesAtPrice(ctx, inside, int64(leaf.number))
	case 'c':
		return f.closesAtPrice(ctx, outside, int64(leaf.number))
	}
	var volume [3]int64
	for v, place := range f.place {
		volume[1+place] += f.volumes[v]
	}
	least := min(volume[1+inside], volume[1+outside])
	if least+volume[1+free] < f.minVolume {
		return true
	}
	var cut int64
	for _, e := range f.edges {
		if f.place[e.from] != f.place[e.to] {
			cut += e.weight
		}
	}
	return volume[1+free] == 0 && !graph.Score{Cut: cut, Volume: least}.Less(f.bound)
}

// closesAtPrice reports whether cut(X) - price*volume(X) is above the ceiling for
// every X that holds the vertices placed on side, and any free ones.
func (f *family) closesAtPrice(ctx context.Context, side int8, price int64) bool {
	if (graph.Score{Cut: priceSteps, Volume: price}).Less(f.bound) {
		return false // the price is over 1
	}
	flow, ceiling := f.flows[side], f.ceiling(price)
	for v := range f.place {
		flow.setSupply(v, price*f.step[v], side*f.place[v])
	}
	flow.improve(ctx, ceiling)

	// Any flow will do, so its search is not trusted. The cut of X carries at
	// least what flows out of X, which is the sum of its vertices' net outflows.
	outflow := flow.scratch
	clear(outflow)
	for i, e := range f.edges {
		capacity := priceSteps * f.q * e.weight
		amount := min(max(flow.amounts[i], -capacity), capacity)
		outflow[e.from] += amount
		outflow[e.to] -= amount
	}
	var least int64
	for v, place := range f.place {
		if value := outflow[v] - price*f.step[v]; place == side || place == free && value < 0 {
			least += value
		}
	}
	return least > ceiling
}

// ceiling returns the most that cut - t*x can be for a better cut, in units of
// flow and rounded down, where t is the price times the bound a.
func (f *family) ceiling(price int64) int64 {
	if c, ok := f.ceilings[price]; ok {
		return c
	}
	// For a = C/W, this is priceSteps*W times the ceiling.
	most := product(f.maxCut(), f.bound.Volume)
	if price > priceSteps {
		most = product(f.minVolume, f.bound.Cut)
	}
	most.Mul(most, big.NewInt(priceSteps-price)).Sub(most, big.NewInt(min(price, priceSteps)))
	f.ceilings[price] = most.Div(most.Mul(most, big.NewInt(f.q)), big.NewInt(f.bound.Volume)).Int64()
	return f.ceilings[price]
}
