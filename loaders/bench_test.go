package loaders

import (
	"bytes"
	"fmt"
	"math/rand/v2"
	"testing"
)

// BenchmarkLoad is for profiling; e2e/loadbench has the comparison with igraph.
func BenchmarkLoad(b *testing.B) {
	const edges = 10_000_000
	for _, kind := range [][2]string{{"numbers", "%d\t%d\n"}, {"words", "p%d,p%d\n"}, {"columns", "%d %d 1 1407470400\n"}} {
		b.Run(kind[0], func(b *testing.B) {
			var text []byte
			for i, r := 0, rand.New(rand.NewPCG(1, 2)); i < edges; i++ {
				text = fmt.Appendf(text, kind[1], r.IntN(edges/10), r.IntN(edges/10))
			}
			b.SetBytes(int64(len(text)))
			b.ReportAllocs()
			for b.Loop() {
				must(Load(b.Context(), bytes.NewReader(text), "f", Options{}))
			}
		})
	}
}
