package proof

// The search is good at finding the optimum, which can hide a step that would
// have ruled it out. These tests put each step to a claim that is barely false.

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/partition"
	"example.com/pipeline/solve/internal/random"
	"example.com/pipeline/solve/internal/testgraph"
)

// justAbove returns the least fraction above s that has a random denominator
// in the ladder's range. It is false if that fraction is over 1.
func justAbove(rng *rand.Rand, s graph.Score) (graph.Score, bool) {
	volume := s.Volume + rng.Int64N((rungs-1)*s.Volume)>>rng.IntN(12)
	cut := new(big.Int).Mul(big.NewInt(s.Cut), big.NewInt(volume))
	above := graph.Score{Cut: cut.Div(cut, big.NewInt(s.Volume)).Int64() + 1, Volume: volume}
	return above, above.Cut <= above.Volume
}

// eachCut visits every cut of a level from both sides.
func eachCut(g *level.Graph, visit func(*partition.Partition)) {
	var p partition.Partition
	p.Reset(g)
	for set := 1; set < 1<<g.Vertices()-1; set++ {
		for v, in := range p.Side {
			if in != (set>>v&1 == 1) {
				p.Move(int32(v))
			}
		}
		visit(&p)
	}
}

func TestReductionKeepsABetterCut(t *testing.T) {
	var merged int
	eachCase(1000, 10, func(seed int, g *graph.Graph, minVolume partition.MinVolume, optimum graph.Score) {
		if optimum.Volume == 0 {
			return
		}
		aim, _ := justAbove(testgraph.Rand(seed), optimum)
		r, _ := (&Prover{g: level.Of(g), minVolume: minVolume, worker: budget.Unlimited()}).reduce(aim)
		merged += g.Vertices() - r.Vertices()
		kept := false
		eachCut(r.Graph, func(p *partition.Partition) { kept = kept || minVolume.Admits(p.Score()) && p.Score().Less(aim) })
		if !kept {
			t.Fatalf("seed %d: no cut below %v is left, though the input has %v", seed, aim, optimum)
		}
	})
	if merged == 0 {
		t.Error("nothing was merged")
	}
}

// One pair of networks meets many nodes and slopes, as it does in a search.
func TestAReusedFlowClosesOnlyNodesWithoutABetterCut(t *testing.T) {
	var closed int
	eachCase(1000, 8, func(seed int, g *graph.Graph, minVolume partition.MinVolume, optimum graph.Score) {
		if optimum.Volume == 0 {
			return
		}
		rng, p := testgraph.Rand(seed), &Prover{g: level.Of(g), minVolume: minVolume, worker: budget.Unlimited()}
		aim, ok := justAbove(rng, optimum)
		if !ok {
			return
		}
		b := &branching{Prover: p, claim: newClaim(p.g, aim, minVolume, g.Volume()/2), reduction: reduction{Graph: p.g}}
		b.prepare()
		var better [][]bool
		eachCut(p.g, func(cut *partition.Partition) {
			if minVolume.Admits(cut.Score()) && cut.Score().Less(aim) {
				better = append(better, slices.Clone(cut.Side))
			}
		})
		for range 200 {
			v, state := rng.IntN(g.Vertices()), rng.IntN(3)
			b.least.Side[v], b.greatest.Side[v] = state == 2, state > 0
			slope := []int64{0, grid, b.maxSlope, rng.Int64N(b.maxSlope)}[rng.IntN(4)] * (1 - 2*rng.Int64N(2))
			if !b.relax(slope) {
				continue
			}
			closed++
			if slices.ContainsFunc(better, b.holds) {
				t.Fatalf("seed %d: slope %d closed a node with a cut below %v", seed, slope, aim)
			}
		}
	})
	if closed == 0 {
		t.Error("no node was closed")
	}
}

// holds reports whether a set belongs to the present node.
func (b *branching) holds(side []bool) bool {
	for v, in := range side {
		if !b.free(v) && in != b.least.Side[v] {
			return false
		}
	}
	return true
}

// eachPacking visits packings of a few dozen routings.
func eachPacking(t *testing.T, visit func(seed int, k *packing, optimum graph.Score)) {
	eachCase(600, 9, func(seed int, g *graph.Graph, minVolume partition.MinVolume, optimum graph.Score) {
		if optimum.Volume == 0 {
			return
		}
		p := New(Pack, level.Of(g), minVolume, budget.Unlimited(), random.New(uint64(seed)))
		defer p.Close()
		k := newPacking(p)
		for range 1 + seed%61 {
			if !k.step() {
				t.Fatalf("seed %d: no routing at step %d", seed, len(k.routings))
			}
		}
		visit(seed, k, optimum)
	})
}

func TestAPackingCarriesTheSmallSideAcrossEveryCut(t *testing.T) {
	eachPacking(t, func(seed int, k *packing, _ graph.Score) {
		eachCut(k.g, func(p *partition.Partition) {
			missing := k.unit * p.Score().Volume
			for v, original := range k.original {
				neighbors, edges := k.arcs(int32(v))
				for i, u := range neighbors {
					if missing > 0 && p.Side[original] && !p.Side[k.original[u]] {
						missing -= k.load[edges[i]]
					}
				}
			}
			if missing > 0 {
				t.Fatalf("seed %d: the load across %v is short by %d", seed, p.Side, missing)
			}
		})
	})
}

func TestAPackingProvesNoFalseClaim(t *testing.T) {
	var limited int
	eachPacking(t, func(seed int, k *packing, optimum graph.Score) {
		aim, _ := justAbove(testgraph.Rand(seed), optimum)
		for _, times := range []float64{1e-30, 0.5, 0.99, 1 - 0x1p-50, 1, 2, 1e30} {
			capacity := times * k.capacityOf(optimum)
			if k.try(capacity); optimum.Less(k.Bound()) {
				t.Fatalf("seed %d: the bound %v is above the optimum %v", seed, k.Bound(), optimum)
			}
			if d, overload, ok := k.relieve(int64(min(1+capacity, 0x1p62)), 1<<61); ok {
				most := d.maxVolume(aim, overload)
				if most < optimum.Volume {
					t.Fatalf("seed %d: a cut below %v has a volume of at most %d, but there is %v", seed, aim, most, optimum)
				}
				if most < k.g.Total/2 {
					limited++
				}
			}
		}
	})
	if limited == 0 {
		t.Error("no packing limited the volume")
	}
}

func TestAMethodCutShortClaimsNothingFalse(t *testing.T) {
	t.Parallel()
	eachCase(200, 10, func(seed int, g *graph.Graph, minVolume partition.MinVolume, optimum graph.Score) {
		start := handed(seed, g, minVolume, optimum).Best()
		for i, method := range []Method{Balance, BranchAndBound, Pack} {
			for steps := int64(1); steps < 20_000; steps += 1 + steps/8 {
				budget.Run(t.Context(), budget.Settings{Steps: steps, Threads: 1}, func(_ int, w *budget.Worker) {
					if i > 0 { // Balance works only while there is no cut
						w.Offer(start.Side, start.Score)
					}
					p := New(method, level.Of(g), minVolume, w, random.New(uint64(seed)))
					for more := true; more; {
						more = p.Step()
					}
					if optimum.Less(p.Bound()) || p.Infeasible() && optimum.Volume > 0 {
						t.Fatalf("seed %d, method %d, %d steps: bound %v, infeasible %v, optimum %v",
							seed, i, steps, p.Bound(), p.Infeasible(), optimum)
					}
				})
			}
		}
	})
}

func TestBranchAndBoundLeavesATooLargeGraphToThePacking(t *testing.T) {
	const edges = maxBranchingEdges + 1
	g := &level.Graph{Heads: make([]int32, 2*edges), Total: 2 * edges}
	p := New(BranchAndBound, g, 1, budget.Unlimited(), nil)
	if p.Step() || p.Outlook() != Stalled || p.Bound() != (graph.Score{Cut: 1, Volume: edges}) {
		t.Errorf("got the bound %v", p.Bound())
	}
}
