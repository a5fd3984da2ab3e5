package main

import (
	"fmt"
	"math"
	"time"

	"golang.org/x/sync/errgroup"

	"example.com/pipeline/e2e/internal/peer"
	"example.com/pipeline/e2e/internal/reference"
	"example.com/pipeline/solve"
)

// cuts runs auto with default settings and the peer at once, on a core each.
func cuts(rows []reference.Row, limit time.Duration) error {
	header("Graph", "Best known", "`auto`", "Peer", "Peer against its published figure", "Peer's time (s)", "Our time to that (s)", "Proven in (s)")
	var wins, losses, near, slow, faithful int
	var logSpeedup float64
	for _, row := range rows {
		r, p, err := race(row, limit)
		if err != nil {
			return err
		}
		best, ours, theirs := row.Best.Conductance(), r.Score.Conductance(), p.Best.Conductance()
		wins, losses = wins+count(ours < theirs), losses+count(ours > theirs)
		near += count(ours == best || !row.Proven && ours <= 1.002*best)
		printed := math.Round(theirs*1e8) / 1e8
		faithful += count(printed <= row.MetisMQI)
		sooner, reached := timeTo(r, theirs)
		var ourTime, proofTime any = sooner, ""
		if !reached {
			ourTime, sooner = "never", 10*limit // a stiff charge, so that a loss is not left out
		}
		if r.Optimal {
			proofTime = r.Elapsed
		}
		if p.ToBest > 100*time.Millisecond {
			slow++
			logSpeedup += math.Log(p.ToBest.Seconds() / sooner.Seconds())
		}
		line(row.Name(), row.Best, over(ours, best), over(theirs, best), over(printed, row.MetisMQI), p.ToBest, ourTime, proofTime)
	}
	fmt.Printf("\nAgainst the peer: %d better, %d equal, %d worse.\n", wins, len(rows)-wins-losses, losses)
	fmt.Printf("At the proven optimum, or elsewhere within 0.2%% of the best known: %d of %d.\n", near, len(rows))
	fmt.Printf("On the %d rows where the peer needs over 0.1 s, its value is reached %.1f times sooner (geometric mean).\n", slow, math.Exp(logSpeedup/float64(slow)))
	fmt.Printf("The peer reaches its published figure on %d of %d.\n", faithful, len(rows))
	return nil
}

func race(row reference.Row, limit time.Duration) (r solve.Result, p *peer.Peer, err error) {
	g, err := row.Graph()
	if err != nil {
		return r, nil, err
	}
	var group errgroup.Group
	group.Go(func() error {
		p = peer.New(g, row.MinShare)
		return p.Search(limit, row.Optimum())
	})
	group.Go(func() (err error) {
		r, err = solved(g, solve.Options{Seed: 1, TimeLimit: limit, MinShare: row.MinShare})
		return err
	})
	err = group.Wait()
	return r, p, err
}

// seeds runs auto with ten seeds on each of the paper's graphs.
func seeds(rows []reference.Row, limit time.Duration) error {
	header("Graph", "Seeds that reach the best known cut", "Slowest (s)")
	for _, row := range only(rows, func(r reference.Row) bool { return r.PaperBest > 0 }) {
		results, err := repeat(row, 10, solve.Options{TimeLimit: limit, Target: row.Best.Conductance()})
		if err != nil {
			return err
		}
		reached, slowest := 0, time.Duration(0)
		for _, r := range results {
			took, ok := timeTo(r, row.Best.Conductance())
			reached, slowest = reached+count(ok), max(slowest, took)
		}
		line(row.Name(), reached, slowest)
	}
	return nil
}

// repeat solves a row with the seeds 1 to runs.
func repeat(row reference.Row, runs int, o solve.Options) ([]solve.Result, error) {
	g, err := row.Graph()
	if err != nil {
		return nil, err
	}
	return inParallel(runs, func(i int) (solve.Result, error) {
		o := o
		o.Seed = int64(i + 1)
		return solved(g, o)
	})
}
