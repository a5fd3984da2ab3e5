package heap

import (
	"cmp"
	"maps"
	"slices"
	"testing"

	"example.com/pipeline/solve/internal/testgraph"
)

func TestPopsTheHighestKeyAndThenTheLatest(t *testing.T) {
	var h Heap
	rng := testgraph.Rand(1)
	for range 50 {
		h.Reset(40)
		want := map[int32][2]int{}
		for clock := range 200 {
			if v, key := rng.Int32N(40), rng.IntN(5); h.Empty() || rng.IntN(3) > 0 {
				h.Set(v, float64(key))
				want[v] = [2]int{key, clock}
				continue
			}
			first := slices.MaxFunc(slices.Collect(maps.Keys(want)), func(a, b int32) int {
				return cmp.Or(want[a][0]-want[b][0], want[a][1]-want[b][1])
			})
			if got := h.Pop(); got != first {
				t.Fatalf("got %d, want %d of %v", got, first, want)
			}
			delete(want, first)
		}
	}
}
