// Package generate makes large graphs from a seed, as edge lists in which an edge
// may repeat.
package generate

import (
	"bufio"
	"io"
	"iter"
	"math/rand/v2"
	"strconv"
)

// Planted yields a heavy-tailed graph of two equal halves, which about 3 in 100
// of its edges join. Half says which half a vertex is in. A few edges repeat.
//
// Vertex v's expected degree is proportional to 1/sqrt(rank), a power law of
// exponent 3. Names are shuffled, so neither they nor the order of the lines
// give the halves away.
func Planted(vertices, edges int, seed uint64) (list iter.Seq2[int, int], half []bool) {
	names := rand.New(rand.NewPCG(seed, 0)).Perm(vertices)
	size := vertices / 2
	half = make([]bool, vertices)
	for _, v := range names[size:] {
		half[v] = true
	}
	return func(yield func(int, int) bool) {
		rng := rand.New(rand.NewPCG(seed, 1))
		draw := func(side int) int {
			u := rng.Float64()
			return names[side*size+int(u*u*float64(size))]
		}
		for range edges {
			from := rng.IntN(2)
			to := from
			if rng.IntN(100) < 3 {
				to = 1 - from
			}
			if !yield(draw(from), draw(to)) {
				return
			}
		}
	}, half
}

// Grid yields a rectangular grid. Half is the straight cut across the middle of
// its width, which is the best one if the width is even and at least the height.
func Grid(width, height int) (list iter.Seq2[int, int], half []bool) {
	half = make([]bool, width*height)
	for v := range half {
		half[v] = v%width >= width/2
	}
	return func(yield func(int, int) bool) {
		for v := range width * height {
			if (v+1)%width != 0 && !yield(v, v+1) || v+width < width*height && !yield(v, v+width) {
				return
			}
		}
	}, half
}

// Write writes edges in SNAP's format.
func Write(w io.Writer, edges iter.Seq2[int, int]) error {
	out := bufio.NewWriterSize(w, 1<<20)
	for u, v := range edges {
		line := append(strconv.AppendInt(out.AvailableBuffer(), int64(u), 10), '\t')
		if _, err := out.Write(append(strconv.AppendInt(line, int64(v), 10), '\n')); err != nil {
			return err
		}
	}
	return out.Flush()
}
