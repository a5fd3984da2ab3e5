package main

import (
	"errors"
	"fmt"
	"runtime/debug"
	"slices"
	"time"

	"example.com/pipeline/e2e/internal/reference"
	"example.com/pipeline/graph"
	"example.com/pipeline/solve"
)

// descent times one thread and two to the value of one thread's first multilevel
// cut, on the large graphs. Each time is the median of five.
func descent(_ []reference.Row, limit time.Duration) error {
	contests, err := largeContests()
	if err != nil {
		return err
	}
	header("Graph", "One thread (s)", "Two threads (s)", "Times sooner")
	var sooner ratios
	for _, c := range contests {
		g, err := c.graph()
		if err != nil {
			return err
		}
		o := solve.Options{Seed: 1, TimeLimit: limit, MinShare: c.minShare}
		if o.Target, err = firstMultilevelValue(g, o); err != nil {
			return fmt.Errorf("%s: %w", c.name, err)
		}
		var times [2][]time.Duration
		for i := range 10 {
			o.Threads = 1 + i%2
			debug.FreeOSMemory()
			r, err := solved(g, o)
			if err != nil {
				return err
			}
			took, reached := timeTo(r, o.Target)
			if !reached {
				took = 10 * limit
			}
			times[i%2] = append(times[i%2], took)
		}
		one, two := slices.Sorted(slices.Values(times[0]))[2], slices.Sorted(slices.Values(times[1]))[2]
		sooner = append(sooner, one.Seconds()/two.Seconds())
		line(c.name, one, two, fmt.Sprintf("%.2f", one.Seconds()/two.Seconds()))
	}
	fmt.Printf("\nTimes sooner in the geometric mean (cases): %v.\n", sooner)
	return nil
}

// firstMultilevelValue finds the first improvement at which a run can end without
// the warning that it has made no multilevel cut.
func firstMultilevelValue(g *graph.Graph, o solve.Options) (float64, error) {
	whole, err := solved(g, o)
	if err != nil {
		return 0, err
	}
	for _, s := range whole.Trace[1:] { // the first is any cut that honours the share
		o.MaxEvaluations = s.Evaluations + 1
		if r, err := solved(g, o); err != nil || len(r.Warnings) == 0 {
			return s.Conductance, err
		}
	}
	return 0, errors.New("no multilevel cut within the limit")
}
