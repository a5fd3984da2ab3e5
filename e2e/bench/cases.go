package main

import (
	"fmt"
	"iter"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"time"

	"example.com/pipeline/e2e/internal/generate"
	"example.com/pipeline/e2e/internal/reference"
	"example.com/pipeline/graph"
)

// A contest is one graph under one min_share, on which every program runs.
type contest struct {
	name     string
	minShare float64
	graph    func() (*graph.Graph, error)
	optimum  float64 // a run ends there; 0 if none is proven
	file     string  // for -previous; empty if that is not to run
}

// cuts runs every program on the reference rows.
func cuts(rows []reference.Row, limit time.Duration) error {
	return eachOfPart(rows, func(row reference.Row) error {
		return hold("cuts", contest{row.Name(), row.MinShare, row.Graph, row.Optimum(), row.Path()}, limit)
	})
}

// large runs every program on graphs of about a million edges or more.
func large(_ []reference.Row, limit time.Duration) error {
	contests, err := largeContests()
	if err != nil {
		return err
	}
	return eachOfPart(contests, func(c contest) error { return hold("large", c, limit) })
}

var generators = []struct {
	name     string
	minShare float64
	vertices int
	edges    func(n int, seed uint64) iter.Seq2[int, int]
}{
	{"delaunay", 0, 1 << 19, generate.Delaunay},
	{"geometric", 0, 1 << 18, generate.Geometric},
	{"neighbours3d", 0, 300_000, func(n int, seed uint64) iter.Seq2[int, int] { return generate.Neighbours3D(n, 8, seed) }},
	{"hyperbolic", 0.25, 300_000, func(n int, seed uint64) iter.Seq2[int, int] { return generate.Hyperbolic(n, 12, 2.6, seed) }},
	{"communities", 0.25, 250_000, func(n int, seed uint64) iter.Seq2[int, int] { return generate.Communities(n, 8, seed) }},
}

// largeContests lists those of -files, or else each generator with each seed, and
// with the first seed a road map.
func largeContests() (contests []contest, err error) {
	if *graphFiles != "" {
		return fileContests(strings.Split(*graphFiles, ","))
	}
	for i, text := range strings.Split(*graphSeeds, ",") {
		seed, err := strconv.ParseUint(text, 10, 64)
		if err != nil {
			return nil, fmt.Errorf("-seeds: %w", err)
		}
		for _, g := range generators {
			contests = append(contests, contest{
				name: withShare(fmt.Sprint(g.name, " ", seed), g.minShare), minShare: g.minShare,
				graph: func() (*graph.Graph, error) { return largestComponent(g.vertices, g.edges(g.vertices, seed)) },
			})
		}
		if i == 0 {
			contests = append(contests, fileContest(filepath.Join(os.Getenv("PIPELINE_TESTDATA"), "roads", "COL.gr.xz"), 0))
		}
	}
	return matching(contests, func(c contest) string { return c.name })
}

func fileContests(files []string) (contests []contest, err error) {
	for _, file := range files {
		var share float64
		path, text, found := strings.Cut(file, ":")
		if found {
			if share, err = strconv.ParseFloat(text, 64); err != nil {
				return nil, fmt.Errorf("-files: %w", err)
			}
		}
		contests = append(contests, fileContest(path, share))
	}
	return contests, nil
}

func fileContest(path string, minShare float64) contest {
	row := reference.Row{File: path, MinShare: minShare}
	return contest{name: row.Name(), minShare: minShare, graph: row.Graph}
}

func withShare(name string, minShare float64) string {
	return reference.Row{File: name, MinShare: minShare}.Name()
}
