package spectral

import (
	"slices"
	"testing"

	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/random"
	"example.com/pipeline/solve/internal/testgraph"
)

func TestSplitSeparatesTwoCommunities(t *testing.T) {
	rng := testgraph.Rand(1)
	g := testgraph.Build(4000, func(add func(u, v int)) {
		for v := range 36_000 {
			add(v%4000, 2*rng.IntN(2000)+v%2)
		}
		for v := range 20 {
			add(v, v+1)
		}
	})
	for _, split := range []func(*level.Graph, int, *budget.Worker, *random.Source) []bool{new(Smoother).Split, SplitInParallel} {
		if score := g.Score(split(level.Of(g), 32, budget.Unlimited(), random.New(1))); score.Cut != 20 {
			t.Errorf("got %v, want the 20 planted edges", score)
		}
	}
}

func TestTilesAddUpWhatTheListsDo(t *testing.T) {
	for _, weighted := range []bool{false, true} {
		g, rng := level.Of(testgraph.ShuffledGrid(300, 230, weighted)), random.New(1)
		value := make([]int8, 2*tileSide)
		for v := range value {
			value[v] = int8(rng.Uint64())
		}
		var got, want []int64
		sums := new([tileSide]int64)
		for _, b := range newBands(g) {
			b.fill(g)
			b.addUp(value, sums)
			got = append(got, sums[:b.to-b.from]...)
		}
		for v := range int32(g.Vertices()) {
			neighbors, weights := g.Arcs(v)
			want = append(want, 0)
			for k, u := range neighbors {
				want[v] += int64(value[u]) * weights.At(k)
			}
		}
		if !slices.Equal(got, want) {
			t.Errorf("weighted %v: the sums differ", weighted)
		}
	}
}
