package coarsen

import (
	"testing"

	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/partition"
	"example.com/pipeline/solve/internal/random"
	"example.com/pipeline/solve/internal/testgraph"
)

func TestClustersKeepBlocksLimitsAndScores(t *testing.T) {
	w := budget.Unlimited()
	c := New(w, random.New(1))
	var contractor level.Contractor
	var coarse level.Graph
	for seed := range 300 {
		rng, n := testgraph.Rand(seed), 50+seed
		g := testgraph.Random(rng, n, testgraph.Weighting(seed)%testgraph.Weightings)
		side, block, label, limit := testgraph.Side(rng, n), make([]uint8, n), make([]int32, n), g.Volume()/8
		for v, in := range side {
			if in {
				block[v] = 1
			}
		}
		c.Cluster(level.Of(g), block, Style(seed/4%4), limit, label)
		clusters := contractor.Renumber(label)
		contractor.Contract(level.Of(g), label, clusters, &coarse, w)
		coarseSide := make([]bool, clusters)
		for v, k := range label {
			if coarseSide[k] = side[v]; coarse.Volumes[k] > max(limit, g.Degree(v)) {
				t.Fatalf("seed %d: a cluster has volume %d, over %d", seed, coarse.Volumes[k], limit)
			}
		}
		var p partition.Partition
		if p.Load(&coarse, coarseSide, w); p.Score() != g.Score(side) || clusters > n-n/8 {
			t.Fatalf("seed %d: %d clusters of %d vertices score %v, want %v", seed, clusters, n, p.Score(), g.Score(side))
		}
	}
}
