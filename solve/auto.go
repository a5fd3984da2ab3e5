package solve

import (
	"context"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/auto"
	"example.com/pipeline/solve/internal/proof"
)

var autoAlgorithm = algorithm{
	name: "auto",
	can:  capabilities{weights: true, share: true, threads: true, prove: true},
	memory: func(vertices, edges int64, o Options) int64 {
		if o.Prove == "off" {
			return auto.Memory(vertices, edges, o.Threads)
		}
		return auto.Memory(vertices, edges, o.Threads) + proof.Memory(vertices, edges)
	},
	solve: solveAuto,
}

// efforts holds the values of Options.Prove.
var efforts = map[string]auto.Effort{"off": auto.Off, "auto": auto.Auto, "full": auto.Full}

func solveAuto(ctx context.Context, g *graph.Graph, o Options) Result {
	search := auto.New(g, auto.Settings{
		Seed: uint64(o.Seed), Threads: o.Threads, MinVolume: leastVolume(o.MinShare, g.Volume()), Effort: efforts[o.Prove],
		Start: o.Start, Certificate: o.Certificate,
	})
	r := run(ctx, g, o, auto.StepsPerEvaluation, search.Run)
	search.Close()
	r.keepOnePiece(g, search.MinVolume, o.Progress)
	if search.Proof().Infeasible() {
		r.StopReason = StopInfeasible // even if another thread met a limit first
	}
	r.claim(search.Proof().Bound)
	if o.Certificate {
		r.certify(g, search.Proof(), o.MinShare)
	}
	if needed, short := search.Shortfall(); short {
		r.warnOfShortfall(needed, o.Threads)
	}
	return r
}
