package graph

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestPiecesAreTheComponentsOfASide(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 0))
	for range 2000 {
		var whole, induced Builder
		side, outside := make([]bool, 1+r.IntN(80)), 0
		for v := range side {
			if side[v] = r.IntN(3) > 0; !side[v] {
				outside++
			}
		}
		for range r.IntN(4 * len(side)) {
			u, v := r.Int32N(int32(len(side))), r.Int32N(int32(len(side)))
			if whole.Add(u, v); side[u] && side[v] {
				induced.Add(u, v)
			}
		}
		g, _, _ := whole.Build(len(side))
		h, _, _ := induced.Build(len(side))
		if _, _, components := h.LargestComponent(); g.Pieces(side) != components-outside {
			t.Fatalf("got %d pieces, want %d", g.Pieces(side), components-outside)
		}
	}
}

func TestRootsMatchRelabelling(t *testing.T) {
	r := rand.New(rand.NewPCG(2, 0))
	for range 2000 {
		var b Builder
		want := make([]int32, 1+r.IntN(80))
		for v := range want {
			want[v] = int32(v)
		}
		for range r.IntN(2 * len(want)) {
			u, v := r.IntN(len(want)), r.IntN(len(want))
			b.Add(int32(u), int32(v))
			low, high := min(want[u], want[v]), max(want[u], want[v])
			for w := range want {
				if want[w] == high {
					want[w] = low
				}
			}
		}
		g, _, err := b.Build(len(want))
		if err != nil {
			t.Fatal(err)
		}
		if got := g.roots(nil); !slices.Equal(got, want) {
			t.Fatalf("the roots are %v, want %v", got, want)
		}
		component, original, _ := g.LargestComponent()
		for v, old := range original {
			if !slices.EqualFunc(component.Neighbors(v), g.Neighbors(int(old)), func(u, w int32) bool { return original[u] == w }) {
				t.Fatalf("vertex %d has other neighbours in its component", old)
			}
		}
	}
}
