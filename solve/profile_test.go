package solve_test

import (
	"context"
	"errors"
	"fmt"
	"math/bits"
	"reflect"
	"slices"
	"testing"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve"
	"example.com/pipeline/solve/internal/testgraph"
)

// profileOf returns the recounted scores of a profile, by the bit length of the size.
func profileOf(t *testing.T, g *graph.Graph, o solve.ProfileOptions) map[int]graph.Score {
	t.Helper()
	points, err := solve.Profile(t.Context(), g, o)
	if err != nil {
		t.Fatal(err)
	}
	scores, last := map[int]graph.Score{}, 1
	for _, p := range points {
		recountSet(t, g, p.Members, p.Score.Cut, p.Score.Volume)
		length := bits.Len(uint(len(p.Members)))
		if length <= last || 2*p.Score.Volume > g.Volume() || !slices.IsSorted(p.Members) {
			t.Fatalf("%v is out of place", p)
		}
		scores[length], last = p.Score, length
	}
	return scores
}

func TestProfileMatchesBruteForce(t *testing.T) {
	for seed := range 40 {
		rng := testgraph.Rand(seed)
		g := testgraph.Random(rng, 2+rng.IntN(11), testgraph.Weighting(seed)%testgraph.Weightings)
		want := map[int]graph.Score{}
		testgraph.Subsets(g, rng.Perm(g.Vertices()), func(side []bool, cut, volume int64) {
			length := bits.Len(uint(len(slices.DeleteFunc(slices.Clone(side), func(in bool) bool { return !in }))))
			if s := (graph.Score{Cut: cut, Volume: volume}); length > 1 && 2*volume <= g.Volume() && s.Less(want[length]) && g.Pieces(side) == 1 {
				want[length] = s
			}
		})
		got := profileOf(t, g, solve.ProfileOptions{MaxEvaluations: 30_000})
		for length := range 5 {
			if !testgraph.Tie(got[length], want[length]) {
				t.Errorf("seed %d: got %v, want %v", seed, got, want)
			}
		}
	}
}

func TestProfileRepeatsUnderALimitOnWork(t *testing.T) {
	g := testgraph.Random(testgraph.Rand(3), 500, testgraph.Light)
	o := solve.ProfileOptions{MaxEvaluations: 200_000, Threads: 3, Seed: 4}
	if first, second := profileOf(t, g, o), profileOf(t, g, o); len(first) < 7 || !reflect.DeepEqual(first, second) {
		t.Errorf("got %v, then %v", first, second)
	}
}

func TestProfileHasEverySizeOnAnyBudget(t *testing.T) {
	for _, o := range []solve.ProfileOptions{{MaxEvaluations: 1, Threads: 2}, {TimeLimit: 1}} {
		if got := profileOf(t, testgraph.Grid(30, 20), o); len(got) != 8 {
			t.Errorf("%+v: got %v, want the sizes from 2 to 256", o, got)
		}
	}
}

func TestProfileStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := solve.Profile(ctx, testgraph.Grid(30, 20), solve.ProfileOptions{}); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

func ExampleProfile() {
	// A ring of four cliques of five.
	var b graph.Builder
	for v := range int32(20) {
		for u := v / 5 * 5; u < v; u++ {
			b.Add(u, v)
		}
		b.Add(v, (v+1)%20)
	}
	g, _, _ := b.Build(20)

	points, _ := solve.Profile(context.Background(), g, solve.ProfileOptions{MaxEvaluations: 10_000})
	for _, p := range points {
		fmt.Printf("%d vertices: %.3f\n", len(p.Members), p.Score.Conductance())
	}
	// Output:
	// 3 vertices: 0.500
	// 5 vertices: 0.091
	// 10 vertices: 0.045
}
