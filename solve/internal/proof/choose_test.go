package proof

import (
	"testing"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/partition"
	"example.com/pipeline/solve/internal/random"
	"example.com/pipeline/solve/internal/testgraph"
)

func packed(g *graph.Graph, minVolume int64, routings int) *packing {
	p := New(Pack, level.Of(g), partition.MinVolume(minVolume), budget.Unlimited(), random.New(1))
	defer p.Close()
	k := newPacking(p)
	for range routings {
		k.step()
	}
	return k
}

const coreVertices = 1000

// whiskered returns an expander with cliques that hang from it by one edge each.
// They have the highest degrees, and a fifth of the volume.
func whiskered() *graph.Graph {
	const cliques, size = 10, 15
	rng := testgraph.Rand(1)
	return testgraph.Build(coreVertices+cliques*size, func(add func(u, v int)) {
		for v := range 4 * coreVertices {
			add(v%coreVertices, rng.IntN(coreVertices))
		}
		for first := coreVertices; first < coreVertices+cliques*size; first += size {
			add(first, rng.IntN(coreVertices))
			for u := first; u < first+size; u++ {
				for v := first; v < u; v++ {
					add(u, v)
				}
			}
		}
	})
}

func TestRootsStayOutOfWhiskers(t *testing.T) {
	var inside int
	for _, r := range packed(whiskered(), 1, 120).routings[20:] { // the first find the whiskers
		if r.Root >= coreVertices {
			inside++
		}
	}
	if inside > 3 {
		t.Errorf("%d of 100 roots are in a whisker", inside)
	}
}

func TestDrawingFindsTheBestCapacityFromEitherSide(t *testing.T) {
	g := whiskered()
	scanned := packed(g, g.Volume()/4, 300)
	for ratio := 0.1; ratio < 10; ratio *= 1.03 {
		scanned.try(ratio * scanned.crowded)
	}
	for _, ratio := range []float64{0.1, 5} {
		k := packed(g, g.Volume()/4, 300)
		for range 4 {
			ratio = k.draw(ratio, graph.Score{Cut: 1, Volume: 1})
		}
		if got, want := k.Bound().Conductance(), scanned.Bound().Conductance(); got < 0.95*want {
			t.Errorf("drew %v, and a scan gives %v", got, want)
		}
	}
}

func TestARoutingWeighsLessAtAnEarlierPeak(t *testing.T) {
	k := packed(testgraph.Grid(30, 30), 1, 2*warmUp)
	clear(k.sites)
	alone := k.weigh()
	for v := range k.sites {
		k.sites[v].congestion = float32(headroomFrom*k.busy + 0.5/k.weight)
	}
	if part := k.weigh() / alone; part < 0.49 || part > 0.51 {
		t.Errorf("with half the headroom, it has %v of the weight", part)
	}
}

func TestSitesKeepTheMeanCongestion(t *testing.T) {
	k := packed(testgraph.ShuffledGrid(12, 9, true), 1, 40)
	for v, s := range k.sites {
		var load float64
		_, edges := k.arcs(int32(v))
		for _, e := range edges {
			load += float64(k.load[e])
		}
		// A site also counts a vertex's own volume as coming in.
		if excess := (float64(s.congestion) - load/float64(k.graph.Volumes[v])) / float64(k.unit); excess < -0.01 || excess > 1.01 {
			t.Fatalf("vertex %d is off by %v", v, excess)
		}
	}
}
