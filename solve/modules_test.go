package solve_test

import (
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strconv"
	"testing"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve"
	"example.com/pipeline/solve/internal/testgraph"
)

// clustered returns overlapping dense groups with stray edges, in several components.
func clustered(rng *rand.Rand, n int, weighted bool) *graph.Graph {
	var b graph.Builder
	widest := 1 + rng.IntN(36)
	add := func(u, v int) {
		if weighted {
			b.AddWeighted(int32(u), int32(v), 1+rng.Int64N(2<<rng.IntN(widest)))
		} else {
			b.Add(int32(u), int32(v))
		}
	}
	add(0, 1)
	for range n / 6 {
		first, size := rng.IntN(n), 2+rng.IntN(10)
		for range size * size {
			add((first+rng.IntN(size))%n, (first+rng.IntN(size))%n)
		}
		add(rng.IntN(n), rng.IntN(n))
	}
	g, _, _ := b.Build(n)
	return g
}

func randomLimits(rng *rand.Rand) solve.ModuleOptions {
	least := 2 + rng.IntN(4)
	return solve.ModuleOptions{MinSize: least, MaxSize: least + rng.IntN(20), MaxOverlap: new(float64(rng.IntN(5)) / 4)}
}

func sideOf(g *graph.Graph, members []int) []bool {
	side := make([]bool, g.Vertices())
	for _, v := range members {
		side[v] = true
	}
	return side
}

// recountSet fails unless the members are distinct and connected, and have the figures given.
func recountSet(t *testing.T, g *graph.Graph, members []int, cut, volume int64) {
	t.Helper()
	side := sideOf(g, members)
	for _, v := range members {
		cut, volume = cut-g.CutDegree(v, side), volume-g.Degree(v)
	}
	distinct := len(slices.Compact(slices.Sorted(slices.Values(members))))
	if cut != 0 || volume != 0 || distinct != len(members) || g.Pieces(side) != 1 {
		t.Fatalf("%v: in %d pieces, cut off by %d, volume by %d", members, g.Pieces(side), cut, volume)
	}
}

func modulesOf(t *testing.T, g *graph.Graph, o solve.ModuleOptions) []solve.Module {
	t.Helper()
	found, err := solve.Modules(t.Context(), g, o)
	if err != nil {
		t.Fatal(err)
	}
	return found
}

func around(t *testing.T, g *graph.Graph, o solve.ModuleOptions, vertices ...int) (solve.Module, error) {
	t.Helper()
	f, err := solve.NewModuleFinder(g, o)
	if err != nil {
		t.Fatal(err)
	}
	return f.Around(t.Context(), vertices)
}

func TestModulesHonourTheirLimitsAndRecount(t *testing.T) {
	total := 0
	for seed := range 200 {
		rng := testgraph.Rand(seed)
		g, o := clustered(rng, 10+rng.IntN(150), seed%2 == 0), randomLimits(rng)
		found, taken := modulesOf(t, g, o), map[int]bool{}
		for i, m := range found {
			recountSet(t, g, m.Members, m.Cut, m.Volume)
			shared := 0.0
			for _, v := range m.Members {
				if taken[v] {
					shared++
				}
				taken[v] = true
			}
			if size := len(m.Members); size < o.MinSize || size > o.MaxSize || shared > *o.MaxOverlap*float64(size) {
				t.Fatalf("seed %d: %v, with %v shared, breaks %+v", seed, m, shared, o)
			}
			if !(m.Score > 0 && m.Score <= 0.8) || i > 0 && (m.Score < found[i-1].Score || slices.Equal(m.Members, found[i-1].Members)) {
				t.Fatalf("seed %d: module %d is out of order, or repeated: %v", seed, i, found)
			}
		}
		o.Top = 2
		if top := modulesOf(t, g, o); !reflect.DeepEqual(top, found[:min(2, len(found))]) {
			t.Fatalf("seed %d: the top two are %v of %v", seed, top, found)
		}
		total += len(found)
	}
	if total < 1000 {
		t.Errorf("only %d modules were tested", total)
	}
}

// renumbered returns g with vertex v at place[v].
func renumbered(g *graph.Graph, place []int) *graph.Graph {
	var b graph.Builder
	for v := range place {
		for i, u := range g.Neighbors(v) {
			if g.Weighted() {
				b.AddWeighted(int32(place[v]), int32(place[u]), g.Weights(v)[i])
			} else {
				b.Add(int32(place[v]), int32(place[u]))
			}
		}
	}
	h, _, _ := b.Build(len(place))
	return h
}

func TestModulesDependOnNeitherNumberingNorThreads(t *testing.T) {
	for seed := range 100 {
		rng := testgraph.Rand(seed)
		g, o := clustered(rng, 10+rng.IntN(600), seed%2 == 0), randomLimits(rng)
		if seed%10 == 1 {
			g = testgraph.Grid(12, 9) // all ties
		}
		place, names := rng.Perm(g.Vertices()), make([]string, g.Vertices())
		for v, at := range place {
			names[at] = strconv.Itoa(v)
		}
		h, p := renumbered(g, place), o
		p.Threads, p.Name = 2+rng.IntN(3), func(v int) string { return names[v] }
		want, got := modulesOf(t, g, o), modulesOf(t, h, p)
		used, _ := solve.NewModuleFinder(h, p)
		for range 10 {
			u := rng.IntN(len(place))
			v, w := (u+rng.IntN(16))%len(place), (u+rng.IntN(16))%len(place)
			first, err1 := around(t, g, o, u, v, w)
			second, err2 := used.Around(t.Context(), []int{place[w], place[u], place[v], place[u]})
			if !reflect.DeepEqual(err1, err2) {
				t.Fatalf("seed %d: %v, but renumbered %v", seed, err1, err2)
			}
			want, got = append(want, first), append(got, second)
		}
		for _, m := range want {
			for i, v := range m.Members {
				m.Members[i] = place[v]
			}
		}
		if !reflect.DeepEqual(got, want) {
			t.Fatalf("seed %d:\n got %v\nwant %v", seed, got, want)
		}
	}
}

func TestPlantedComplexesAreFoundBehindAHub(t *testing.T) {
	const groups, size, hub = 400, 6, 2400 // the hub is too large to be scanned at each step
	g := testgraph.Build(hub+1, func(add func(u, v int)) {
		for v := range hub {
			add(v, hub)
			add(v, (v+size*(1+v%size*7))%hub)
			for u := v - v%size; u < v; u++ {
				add(u, v)
			}
		}
	})
	found := modulesOf(t, g, solve.ModuleOptions{})
	if len(found) != groups {
		t.Fatalf("found %d modules of %d", len(found), groups)
	}
	for _, m := range found {
		if first := slices.Min(m.Members); len(m.Members) != size || first%size != 0 || slices.Max(m.Members) != first+size-1 {
			t.Fatalf("%v was not planted", m.Members)
		}
	}
	// A query and the whole search weigh edges by different routes.
	if m, err := around(t, g, solve.ModuleOptions{}, found[7].Members[0]); err != nil || !reflect.DeepEqual(m, found[7]) {
		t.Errorf("around a member of %v: %v, %v", found[7], m, err)
	}
}

func TestModuleScoreByHand(t *testing.T) {
	path := testgraph.Grid(3, 1)
	strength := 0.3 * 0.3 / (1.0225 * 2.0225)
	ratio := 3 / (1 + 2*2.0/3)
	cost := 3 * 0.04 / (4 * strength) * ratio * ratio
	if found := modulesOf(t, path, solve.ModuleOptions{}); len(found) != 1 || math.Abs(found[0].Score-cost/(1+cost)) > 1e-6 {
		t.Errorf("got %v, want the score %v", found, cost/(1+cost))
	}
}

func TestModulesStopAndReportProgress(t *testing.T) {
	g := clustered(testgraph.Rand(1), 2000, false)
	last, whole := 0, 0
	modulesOf(t, g, solve.ModuleOptions{Threads: 2, Progress: func(done, total int) {
		if done < last || done > total {
			t.Errorf("progress went from %d to %d of %d", last, done, total)
		}
		last, whole = done, total
	}})
	if last == 0 || last != whole {
		t.Errorf("progress ended at %d of %d", last, whole)
	}
	for _, share := range []float64{0, 0.7} {
		ctx, cancel := context.WithCancel(t.Context())
		_, err := solve.Modules(ctx, g, solve.ModuleOptions{Progress: func(done, total int) {
			if float64(done) > share*float64(total) {
				cancel()
			}
		}})
		if cancel(); !errors.Is(err, context.Canceled) {
			t.Errorf("cancelled at %v, got %v", share, err)
		}
	}
}

func TestModuleOptionsAreChecked(t *testing.T) {
	for key, o := range map[string]solve.ModuleOptions{
		"min_size": {MinSize: 1}, "max_size": {MinSize: 101}, "max_overlap": {MaxOverlap: new(math.NaN())}, "top": {Top: -1}, "threads": {Threads: -1},
	} {
		_, err := solve.Modules(t.Context(), testgraph.Grid(2, 2), o)
		if wrong, ok := errors.AsType[*solve.OptionError](err); !ok || wrong.Key != key {
			t.Errorf("%s: got %v", key, err)
		}
	}
}

func ExampleModules() {
	// Two cliques of four, and one edge between them.
	var b graph.Builder
	for v := range int32(8) {
		for u := v / 4 * 4; u < v; u++ {
			b.Add(u, v)
		}
	}
	b.Add(3, 4)
	g, _, _ := b.Build(8)

	modules, _ := solve.Modules(context.Background(), g, solve.ModuleOptions{})
	for _, m := range modules {
		fmt.Println(m.Members, m.Cut, m.Volume)
	}
	finder, _ := solve.NewModuleFinder(g, solve.ModuleOptions{})
	m, _ := finder.Around(context.Background(), []int{4})
	fmt.Println("around 4:", m.Members)
	// Unordered output:
	// [0 1 2 3] 1 13
	// [4 5 6 7] 1 13
	// around 4: [4 5 6 7]
}
