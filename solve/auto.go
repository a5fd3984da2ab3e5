package solve

import (
	"context"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/auto"
)

var autoAlgorithm = algorithm{
	name:   "auto",
	can:    capabilities{weights: true, share: true, threads: true, prove: true},
	memory: func(vertices, edges int64, o Options) int64 { return auto.Memory(vertices, edges, o.Threads) },
	solve:  solveAuto,
}

// efforts holds the values of Options.Prove.
var efforts = map[string]auto.Effort{"off": auto.Off, "auto": auto.Auto, "full": auto.Full}

func solveAuto(ctx context.Context, g *graph.Graph, o Options) Result {
	search := auto.New(g, auto.Settings{
		Seed: uint64(o.Seed), Threads: o.Threads, MinVolume: leastVolume(o.MinShare, g.Volume()), Effort: efforts[o.Prove],
		Start: o.Start,
	})
	r := run(ctx, g, o, auto.StepsPerEvaluation, search.Run)
	r.keepOnePiece(g, search.MinVolume, o.Progress)
	r.claim(search.Bound())
	if needed, short := search.Shortfall(); short {
		r.warnOfShortfall(needed, o.Threads)
	}
	return r
}
