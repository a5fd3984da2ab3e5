package graph

import (
	"math/rand/v2"
	"slices"
	"testing"
)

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
		if got := g.roots(); !slices.Equal(got, want) {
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
