package graph

import (
	"cmp"
	"fmt"
	"math/bits"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"
)

// A sorter turns edges into sorted lists of neighbours in linear time. Writing
// each arc straight to its vertex would miss the cache every time, so arcs go
// first to a few buckets of consecutive vertices, and each bucket is then radix
// sorted on its own.
type sorter struct {
	vertices int
	workers  int
	shift    uint  // a vertex's bucket is vertex >> shift
	starts   []int // of each bucket in arcs, and their end
	arcs     arcs
	unequal  atomic.Int64 // arcs whose repeats differ in weight
}

// arcs are parallel arrays. A tail counts from its bucket's first vertex.
type arcs struct {
	tails   []uint16
	heads   []int32
	weights []int64 // nil when unweighted
}

func newSorter(vertices, edges int) *sorter {
	buckets := min(1+edges>>13, 1024)
	s := &sorter{
		vertices: vertices,
		workers:  min(1+edges>>17, runtime.GOMAXPROCS(0), 8),
		shift:    uint(min(bits.Len(uint(vertices/buckets)), 16)),
	}
	s.starts = make([]int, vertices>>s.shift+2)
	return s
}

func (s *sorter) inParallel(work func(worker int)) {
	var others sync.WaitGroup
	for w := 1; w < s.workers; w++ {
		others.Go(func() { work(w) })
	}
	work(0)
	others.Wait()
}

// scatter puts both arcs of each edge into their buckets.
func (s *sorter) scatter(chunks []chunk, weighted bool) error {
	next, errs := make([][]int, s.workers), make([]error, s.workers)
	s.inParallel(func(w int) {
		next[w] = make([]int, len(s.starts))
		for k := w; k < len(chunks) && errs[w] == nil; k += s.workers {
			errs[w] = s.count(chunks[k], next[w])
		}
	})
	if err := cmp.Or(errs...); err != nil {
		return err
	}
	total := 0
	for bucket := range s.starts {
		s.starts[bucket] = total
		for _, counts := range next {
			counts[bucket], total = total, total+counts[bucket]
		}
	}
	s.arcs = makeArcs(total, weighted)
	s.inParallel(func(w int) {
		for k := w; k < len(chunks); k += s.workers {
			s.place(chunks[k], next[w])
		}
	})
	return nil
}

func (s *sorter) count(c chunk, counts []int) error {
	n, shift := uint(s.vertices), s.shift&31
	for _, e := range c.ends {
		if uint(e[0]) >= n || uint(e[1]) >= n {
			return fmt.Errorf("edge %d-%d lies outside a graph of %d vertices", e[0], e[1], n)
		}
		counts[e[0]>>shift]++
		counts[e[1]>>shift]++
	}
	return nil
}

func (s *sorter) place(c chunk, next []int) {
	a, shift := s.arcs, s.shift&31
	mask := int32(1)<<shift - 1
	for i, e := range c.ends {
		u, v := e[0], e[1]
		p := next[u>>shift]
		next[u>>shift]++
		q := next[v>>shift]
		next[v>>shift]++
		a.tails[p], a.heads[p] = uint16(u&mask), v
		a.tails[q], a.heads[q] = uint16(v&mask), u
		if c.weights != nil {
			a.weights[p], a.weights[q] = c.weights[i], c.weights[i]
		} else if a.weights != nil {
			a.weights[p], a.weights[q] = 1, 1
		}
	}
}

// merge sorts every bucket, merges repeats, and closes the gaps they leave.
func (s *sorter) merge() (offsets []int, neighbors []int32, weights []int64) {
	offsets = make([]int, s.vertices+1)
	kept := make([]int, len(s.starts)-1)
	var taken atomic.Int64
	s.inParallel(func(int) {
		var spare arcs
		counts := make([]int, 1<<max(s.shift, s.digitBits())+1)
		for b := int(taken.Add(1)) - 1; b < len(kept); b = int(taken.Add(1)) - 1 {
			bucket := s.arcs.slice(s.starts[b], s.starts[b+1])
			if len(spare.heads) < len(bucket.heads) {
				spare = makeArcs(len(bucket.heads)*9/8, bucket.weights != nil)
			}
			sorted := s.sort(bucket, spare.slice(0, len(bucket.heads)), counts)
			var unequal int64
			kept[b], unequal = bucket.keepHeaviest(sorted, offsets[b<<s.shift+1:])
			s.unequal.Add(unequal)
		}
	})
	for v := range s.vertices {
		offsets[v+1] += offsets[v]
	}
	neighbors, weights = s.arcs.heads, s.arcs.weights
	for b, count := range kept {
		if from, to := s.starts[b], offsets[b<<s.shift]; from != to {
			copy(neighbors[to:], neighbors[from:from+count])
			if weights != nil {
				copy(weights[to:], weights[from:from+count])
			}
		}
	}
	return offsets, shrink(neighbors, offsets[s.vertices]), shrink(weights, offsets[s.vertices])
}

// digitBits divides a vertex's bits evenly into the fewest digits of at most 12.
func (s *sorter) digitBits() uint {
	width := uint(bits.Len(uint(s.vertices) | 1))
	digits := (width + 11) / 12
	return (width + digits - 1) / digits
}

// sort orders a by tail and then head, and returns whichever of a and spare
// holds the result.
func (s *sorter) sort(a, spare arcs, counts []int) arcs {
	if len(a.heads) == 0 {
		return a
	}
	for shift, digit := uint(0), s.digitBits(); s.vertices>>shift > 0; shift += digit {
		distribute(spare, a, a.heads, shift, counts[:1<<digit+1])
		a, spare = spare, a
	}
	distribute(spare, a, a.tails, 0, counts[:1<<s.shift+1])
	return spare
}

// distribute is one stable pass of a radix sort, by a digit of the keys.
func distribute[K int32 | uint16](to, from arcs, keys []K, shift uint, next []int) {
	mask := len(next) - 2
	clear(next)
	for _, key := range keys {
		next[int(key)>>(shift&31)&mask+1]++
	}
	for digit := range mask {
		next[digit+1] += next[digit]
	}
	for i, key := range keys {
		digit := int(key) >> (shift & 31) & mask
		p := next[digit]
		next[digit]++
		to.tails[p], to.heads[p] = from.tails[i], from.heads[i]
		if to.weights != nil {
			to.weights[p] = from.weights[i]
		}
	}
}

// keepHeaviest fills a with one arc for each run of equal arcs in sorted, which
// may be a itself. It counts them by tail in degrees, and returns their number,
// and that of the runs whose weights differ.
func (a arcs) keepHeaviest(sorted arcs, degrees []int) (kept int, unequal int64) {
	last, counted := int64(-1), int64(-1)
	for i, head := range sorted.heads {
		tail := sorted.tails[i]
		if arc := int64(tail)<<32 | int64(head); arc != last {
			last, a.heads[kept] = arc, head
			if a.weights != nil {
				a.weights[kept] = sorted.weights[i]
			}
			degrees[tail]++
			kept++
		} else if a.weights != nil && a.weights[kept-1] != sorted.weights[i] {
			a.weights[kept-1] = max(a.weights[kept-1], sorted.weights[i])
			if counted != arc {
				counted = arc
				unequal++
			}
		}
	}
	return kept, unequal
}

func makeArcs(n int, weighted bool) arcs {
	a := arcs{tails: make([]uint16, n), heads: make([]int32, n)}
	if weighted {
		a.weights = make([]int64, n)
	}
	return a
}

func (a arcs) slice(from, to int) arcs {
	if a.tails, a.heads = a.tails[from:to], a.heads[from:to]; a.weights != nil {
		a.weights = a.weights[from:to]
	}
	return a
}

// shrink keeps n elements, and gives up the memory of the rest if that is much,
// as when a file lists each edge in both directions.
func shrink[T any](s []T, n int) []T {
	switch {
	case s == nil:
		return nil
	case n < len(s)*3/4:
		return slices.Clone(s[:n])
	}
	return s[:n]
}
