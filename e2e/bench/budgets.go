package main

import (
	"context"
	"fmt"
	"iter"
	"slices"
	"time"

	"example.com/pipeline/e2e/internal/generate"
	"example.com/pipeline/e2e/internal/reference"
	"example.com/pipeline/graph"
	"example.com/pipeline/solve"
)

func build(edges iter.Seq2[int, int], half []bool) (*graph.Graph, error) {
	return largestComponent(len(half), edges)
}

func largestComponent(vertices int, edges iter.Seq2[int, int]) (*graph.Graph, error) {
	var b graph.Builder
	for u, v := range edges {
		b.Add(int32(u), int32(v))
	}
	g, _, err := b.Build(vertices)
	if err != nil {
		return nil, err
	}
	g, _, _ = g.LargestComponent()
	return g, nil
}

// threads compares the work that two threads and one do in the same time.
func threads(_ []reference.Row, limit time.Duration) error {
	grid, err := build(generate.Grid(300, 200))
	if err != nil {
		return err
	}
	planted, err := build(generate.Planted(20_000, 200_000, 1))
	if err != nil {
		return err
	}
	header("Graph", "Budget", "Two threads against one")
	for i, g := range []*graph.Graph{grid, planted} {
		for k, o := range []solve.Options{{TimeLimit: limit}, {TimeLimit: limit, MaxEvaluations: 1e15}} {
			var rate [2]float64
			for t := range rate {
				o.Threads = t + 1
				r, err := solved(g, o)
				if err != nil {
					return err
				}
				rate[t] = float64(r.Evaluations) / r.Elapsed.Seconds()
			}
			line([]string{"grid", "planted"}[i], []string{"time", "`max_evaluations`"}[k], fmt.Sprintf("%.2f", rate[1]/rate[0]))
		}
	}
	return nil
}

// limits stops every algorithm at moments spread over its phases, by a time limit
// and by an interrupt in turn, and reports the latest return.
func limits(_ []reference.Row, step time.Duration) error {
	small, err := build(generate.Planted(10_000, 50_000, 1))
	if err != nil {
		return err
	}
	large, err := build(generate.Planted(1_000_000, 10_000_000, 1))
	if err != nil {
		return err
	}
	header("Algorithm", "Worst overrun on 50,000 edges (s)", "On 10 million (s)")
	for i, algorithm := range solve.Algorithms() {
		cells := []any{"`" + algorithm + "`"}
		for _, g := range []*graph.Graph{small, large} {
			moments := []time.Duration{step / 100, step / 2, 3 * step}
			if i == 0 && g == large { // the default has many more phases
				moments = append(moments, 2*step, 4*step, 5*step, 6*step, 8*step, 10*step, 13*step, 16*step, 20*step)
			}
			overruns, err := inParallel(len(moments), func(k int) (time.Duration, error) { return overrun(g, algorithm, moments[k], k%2 == 1) })
			if err != nil {
				return err
			}
			cells = append(cells, slices.Max(overruns))
		}
		line(cells...)
	}
	return nil
}

func overrun(g *graph.Graph, algorithm string, limit time.Duration, interrupt bool) (time.Duration, error) {
	start, o := time.Now(), solve.Options{Algorithm: algorithm, TimeLimit: limit}
	ctx, cancel := context.WithCancel(context.Background())
	defer cancel()
	if interrupt {
		o.TimeLimit = time.Hour
		defer time.AfterFunc(limit, cancel).Stop()
	}
	_, err := solve.Solve(ctx, g, o)
	return time.Since(start) - limit, err
}
