package graph

import (
	"math/rand/v2"
	"testing"
)

// The sizes reach one and several buckets, digits and workers.
func TestBuildMatchesAMap(t *testing.T) {
	for i, size := range [][2]int{{1, 3}, {2, 9}, {64, 500}, {4096, 20_000}, {300, 140_000}, {70_000, 140_000}, {1 << 18, 50}} {
		n, r := size[0], rand.New(rand.NewPCG(1, uint64(i)))
		for _, weighted := range []bool{false, true} {
			var b Builder
			want, loops := map[[2]int32]int64{}, 0
			for range size[1] {
				u, v, w := r.Int32N(int32(n)), r.Int32N(1+r.Int32N(int32(n))), int64(1)
				switch {
				case weighted:
					w += r.Int64N(9)
					b.AddWeighted(u, v, w)
				case r.IntN(100) == 0:
					b.Adopt([][2]int32{{u, v}}, nil)
				default:
					b.Add(u, v)
				}
				if edge := [2]int32{min(u, v), max(u, v)}; u != v {
					want[edge] = max(want[edge], w)
				} else {
					loops++
				}
			}
			g, dropped, err := b.Build(n)
			if err != nil {
				t.Fatal(err)
			}
			if g.Edges() != len(want) || g.Weighted() != weighted || dropped != (Dropped{loops, size[1] - loops - len(want)}) {
				t.Fatalf("%v: %d edges and %+v, want %d edges and %d loops", size, g.Edges(), dropped, len(want), loops)
			}
			for u := range int32(n) {
				neighbors := g.Neighbors(int(u))
				for k, v := range neighbors {
					w, ok := want[[2]int32{min(u, v), max(u, v)}]
					if !ok || weighted && g.Weights(int(u))[k] != w || k > 0 && neighbors[k-1] >= v {
						t.Fatalf("%v: arc %d of vertex %d is wrong in %v", size, k, u, neighbors)
					}
				}
			}
		}
	}
}
