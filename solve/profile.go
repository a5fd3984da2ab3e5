package solve

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/auto"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
	"example.com/pipeline/solve/internal/profile"
)

// Up to one part in cutShare of a profile's budget goes to the best cut of any size.
const cutShare = 3

// ProfileOptions give a profile its budget. The fields mean what they do in
// Options, and the zero value runs for ten seconds on one thread.
type ProfileOptions struct {
	TimeLimit      time.Duration
	MaxEvaluations int64
	Seed           int64
	Threads        int
}

// Resolve returns o with every default filled in, or an *OptionError.
func (o ProfileOptions) Resolve() (ProfileOptions, error) {
	r, err := Options{TimeLimit: o.TimeLimit, MaxEvaluations: o.MaxEvaluations, Threads: o.Threads}.Resolve()
	o.TimeLimit, o.Threads = r.TimeLimit, r.Threads
	return o, err
}

// A ProfilePoint is the best set that was found in one range of sizes. It is
// connected, and has at most half of the graph's volume.
type ProfilePoint struct {
	// Members are in rising order.
	Members []int
	Score   graph.Score
}

// Profile returns the network community profile of a connected graph, by rising
// size: a point for each doubling (2 to 3 vertices, 4 to 7, and so on) in which
// it finds a set. If ctx ends first, it returns ctx's error.
func Profile(ctx context.Context, g *graph.Graph, o ProfileOptions) ([]ProfilePoint, error) {
	o, err := o.Resolve()
	if err != nil {
		return nil, err
	}
	start := time.Now()
	cut, err := Solve(ctx, g, Options{
		TimeLimit: (o.TimeLimit + cutShare - 1) / cutShare, MaxEvaluations: o.MaxEvaluations/cutShare + min(o.MaxEvaluations, 1),
		Seed: o.Seed, Threads: o.Threads,
	})
	if err = cmp.Or(err, ctx.Err()); err != nil {
		return nil, err
	}
	finest := level.Of(g)
	best := profile.First(finest, cut.Side)
	rest := budget.Settings{Threads: o.Threads}
	if o.TimeLimit > 0 {
		rest.Time = max(1, o.TimeLimit-time.Since(start))
	}
	if o.MaxEvaluations > 0 {
		rest.Steps = min(max(1, o.MaxEvaluations-cut.Evaluations), math.MaxInt64/2/auto.StepsPerEvaluation) * auto.StepsPerEvaluation
	}
	found := make([]profile.Points, o.Threads)
	budget.Run(ctx, rest, func(thread int, w *budget.Worker) {
		found[thread] = profile.Search(finest, best, w, uint64(o.Seed)*maxThreads+uint64(thread))
	})
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	for i := range found {
		best.Merge(&found[i])
	}
	return profilePoints(best), nil
}

func profilePoints(best profile.Points) []ProfilePoint {
	var points []ProfilePoint
	for _, p := range best {
		if p.Members == nil {
			continue
		}
		members := make([]int, len(p.Members))
		for i, v := range p.Members {
			members[i] = int(v)
		}
		slices.Sort(members)
		points = append(points, ProfilePoint{members, p.Score})
	}
	return points
}
