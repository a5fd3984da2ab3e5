package flow

import (
	"testing"

	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/testgraph"
)

func TestFlowMatchesBruteForceAsSuppliesChange(t *testing.T) {
	var network Network
	for seed := range 300 {
		rng, w, n := testgraph.Rand(seed), budget.Unlimited(), 2+seed%11
		g := testgraph.Random(rng, n, testgraph.Light)
		vertices, region, supply := make([]int, n), make([]int32, n), make([]int64, n)
		for v := range n {
			vertices[v], region[v] = v, int32(v)
		}
		network.Build(level.Of(g), region, w, func(_ int, weight int64) int64 { return weight }, nil)
		for range 4 {
			for v := range supply {
				change := rng.Int64N(41) - 20
				supply[v] += change
				network.Excess[v] += change
			}
			network.Solve(-1, w)
			var least, atSourceSide int64
			testgraph.Subsets(g, vertices, func(side []bool, value, _ int64) {
				sourceSide := true
				for v, in := range side {
					if sourceSide = sourceSide && in == network.SourceSide(v); in {
						value -= supply[v]
					}
				}
				if least = min(least, value); sourceSide {
					atSourceSide = value
				}
			})
			if -network.TotalExcess() != least || atSourceSide != least {
				t.Fatalf("seed %d: excess %d, source side at %d, least %d", seed, network.TotalExcess(), atSourceSide, least)
			}
		}
	}
}
