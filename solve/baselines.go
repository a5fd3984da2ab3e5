package solve

import (
	"context"
	"math"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/chalupa"
	"example.com/pipeline/solve/internal/random"
)

// The defaults are those of section 5.1 of the paper.
var (
	population        = param{100, 2, 100_000}
	tournament        = param{2, 1, 1000}
	restartAfter      = param{1_000_000, 1, math.MaxInt64}
	localSearchLength = param{1_000_000, 0, math.MaxInt64}
)

// The paper's six algorithms.
var (
	stsAMA = baseline("sts-ama",
		map[string]param{"population": population, "tournament": tournament, "local_search_length": localSearchLength},
		func(s *chalupa.Search, p map[string]int64) {
			s.StSAMA(int(p["population"]), int(p["tournament"]), p["local_search_length"])
		})
	ls   = baseline("ls", nil, func(s *chalupa.Search, _ map[string]int64) { s.LS() })
	als  = baseline("als", nil, func(s *chalupa.Search, _ map[string]int64) { s.ALS() })
	arls = baseline("arls", map[string]param{"restart_after": restartAfter},
		func(s *chalupa.Search, p map[string]int64) { s.ARLS(p["restart_after"]) })
	aga1PX = genetic("aga-1px", false)
	agaUX  = genetic("aga-ux", true)
)

func genetic(name string, uniform bool) algorithm {
	return baseline(name, map[string]param{"population": population, "tournament": tournament, "restart_after": restartAfter},
		func(s *chalupa.Search, p map[string]int64) {
			s.AGA(chalupa.Genetic{
				Population: int(p["population"]), Tournament: int(p["tournament"]),
				RestartAfter: p["restart_after"], Uniform: uniform,
			})
		})
}

// baseline declares an algorithm of the paper. These have no capabilities, and
// each of their steps is an evaluation.
func baseline(name string, params map[string]param, search func(*chalupa.Search, map[string]int64)) algorithm {
	return algorithm{
		name: name, params: params,
		memory: func(vertices, _ int64, o Options) int64 { return chalupa.Memory(vertices, o.Params["population"]) },
		solve: func(ctx context.Context, g *graph.Graph, o Options) Result {
			return run(ctx, g, o, 1, func(_ int, w *budget.Worker) {
				search(chalupa.New(g, w, random.New(uint64(o.Seed))), o.Params)
			})
		},
	}
}
