package solve

import (
	"context"
	"slices"
	"time"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/profile"
)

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
	cut, err := Solve(ctx, g, Options{TimeLimit: o.TimeLimit, MaxEvaluations: o.MaxEvaluations, Seed: o.Seed, Threads: o.Threads})
	if err != nil {
		return nil, err
	}
	if err := ctx.Err(); err != nil {
		return nil, err
	}
	var best profile.Points
	best.Pieces(g, cut.Side)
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
	return points, nil
}
