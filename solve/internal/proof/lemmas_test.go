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
		b := &branching{Prover: p, claim: newClaim(p.g, aim, minVolume), reduction: reduction{Graph: p.g}}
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
		k := newPacking(&Prover{g: level.Of(g), minVolume: minVolume, worker: budget.Unlimited(), rng: random.New(uint64(seed))})
		for range 1 + seed%61 {
			if !k.step() {
				t.Fatalf("seed %d: no routing at step %d", seed, k.steps)
			}
		}
		visit(seed, k, optimum)
	})
}

func TestAPackingCarriesTheSmallSideAcrossEveryCut(t *testing.T) {
	eachPacking(t, func(seed int, k *packing, _ graph.Score) {
		eachCut(k.g, func(p *partition.Partition) {
			missing := k.scale * p.Score().Volume
			for v, in := range p.Side {
				for arc := k.g.Offsets[v]; in && missing > 0 && arc < k.g.Offsets[v+1]; arc++ {
					if !p.Side[k.g.Heads[arc]] {
						missing -= k.load[k.edge[arc]]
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
	var finished int
	eachPacking(t, func(seed int, k *packing, optimum graph.Score) {
		for _, times := range []float64{0.5, 1, 1 + 0x1p-50, 1.01, 2, 1e30} {
			if bound := k.boundAt(times * optimum.Conductance()); optimum.Less(bound) {
				t.Fatalf("seed %d: the bound %v is above the optimum %v", seed, bound, optimum)
			}
		}
		rng := testgraph.Rand(seed)
		for _, slope := range []int64{0, 1, 2, 8, 32, 127, 512, grid} {
			if aim, ok := justAbove(rng, optimum); ok && k.finishes(newClaim(k.g, aim, k.minVolume), slope) {
				t.Fatalf("seed %d: slope %d proved %v, above the optimum %v", seed, slope, aim, optimum)
			}
			if k.finishes(newClaim(k.g, optimum, k.minVolume), slope) {
				finished++
			}
		}
	})
	if finished == 0 {
		t.Error("no true claim was proven either")
	}
}

func TestALoadTakesAtLeastItsTrueCapacity(t *testing.T) {
	rng := testgraph.Rand(1)
	for range 2000 {
		half := 1 + rng.Int64N(graph.MaxTotalWeight)>>rng.IntN(50)
		volume, per, k := 1+rng.Int64N(half), 1<<61/(2*half), rng.Int64N(grid+1)
		c := newClaim(&level.Graph{Total: 2 * half}, graph.Score{Cut: 1 + rng.Int64N(volume), Volume: volume}, 1)
		load := rng.Int64N(2 * half * per)
		want := big.NewRat(load, per)
		want.Mul(want, big.NewRat(c.aim.Cut, c.aim.Volume)).Mul(want, big.NewRat(c.q*k, 1))
		if got := c.carried(load, per, k); big.NewRat(got, 1).Cmp(want) < 0 {
			t.Fatalf("%+v: %d/%d at slope %d takes %d, less than %v", c, load, per, k, got, want)
		}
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

func TestATooLargeGraphGetsOnlyTheBoundOfOneEdge(t *testing.T) {
	const edges = maxEdges + 1
	g := &level.Graph{Heads: make([]int32, 2*edges), Total: 2 * edges}
	p := New(func(*Prover) { t.Error("the method ran") }, g, 1, budget.Unlimited(), nil)
	if p.Step() || p.Bound() != (graph.Score{Cut: 1, Volume: edges}) {
		t.Errorf("got the bound %v", p.Bound())
	}
}
