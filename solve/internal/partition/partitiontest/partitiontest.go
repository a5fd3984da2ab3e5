// Package partitiontest checks the phases that change a partition.
package partitiontest

import (
	"slices"
	"testing"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/partition"
	"example.com/pipeline/solve/internal/random"
	"example.com/pipeline/solve/internal/testgraph"
)

// Recount fails unless every figure of a partition of g is right.
func Recount(t *testing.T, g *graph.Graph, p *partition.Partition) {
	t.Helper()
	var boundary []int32
	for v := range p.Side {
		across := g.CutDegree(v, p.Side)
		if p.Gain[v] != 2*across-g.Degree(v) {
			t.Fatalf("vertex %d has gain %d, with %d of %d across", v, p.Gain[v], across, g.Degree(v))
		}
		if across > 0 {
			boundary = append(boundary, int32(v))
		}
	}
	if p.Score() != g.Score(p.Side) || !slices.Equal(slices.Sorted(slices.Values(p.Boundary)), boundary) {
		t.Fatalf("score %v and boundary %v, want %v and %v", p.Score(), p.Boundary, g.Score(p.Side), boundary)
	}
}

// NeverWorsens runs a refiner on seeded graphs, minimum volumes and cuts. It fails if a
// cut is miscounted or gets worse, or if few get better.
func NeverWorsens(t *testing.T, refine func(*partition.Partition, partition.MinVolume, *budget.Worker, *random.Source)) {
	t.Helper()
	const cases = 400
	improved := 0
	for seed := range cases {
		rng, w := testgraph.Rand(seed), budget.Unlimited()
		g := testgraph.Random(rng, 2+seed%70, testgraph.Weighting(seed)%testgraph.Weightings)
		minVolume := partition.MinVolume(max(1, g.Volume()/10*rng.Int64N(6)))
		var p partition.Partition
		p.Load(level.Of(g), testgraph.Side(rng, g.Vertices()), w)
		before := p.Score()
		refine(&p, minVolume, w, random.New(uint64(seed)))
		Recount(t, g, &p)
		if minVolume.Better(before, p.Score()) {
			t.Fatalf("seed %d: %v became %v", seed, before, p.Score())
		}
		if minVolume.Better(p.Score(), before) {
			improved++
		}
	}
	if improved < cases/4 {
		t.Errorf("only %d of %d random cuts improved", improved, cases)
	}
}
