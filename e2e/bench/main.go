// Command bench measures the solvers, and prints the tables of docs/benchmarks.md.
//
//	PIPELINE_TESTDATA=DIR go run ./bench [-graphs REGEXP] [-time D] [SUITE...]
//
// It needs libmetis-dev, GNU time and a machine that is doing nothing else.
package main

import (
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"regexp"
	"runtime"
	"slices"
	"time"

	"golang.org/x/sync/errgroup"

	"example.com/pipeline/e2e/internal/reference"
	"example.com/pipeline/graph"
	"example.com/pipeline/solve"
)

type suite struct {
	name string
	time time.Duration // for each run, unless -time is given
	run  func(rows []reference.Row, limit time.Duration) error
}

var suites = []suite{
	{"cuts", 10 * time.Second, cuts},
	{"seeds", time.Second, seeds},
	{"proof", 10 * time.Second, proofs},
	{"bounds", 10 * time.Second, bounds},
	{"certificates", 2 * time.Minute, certificates},
	{"large-bound", 5 * time.Minute, largeBound},
	{"scale", 30 * time.Second, scale},
	{"threads", 3 * time.Second, threads},
	{"limits", 500 * time.Millisecond, limits},
	{"memetic", 15 * time.Second, memetic},
}

func main() {
	log.SetFlags(0)
	graphs := flag.String("graphs", "", "use only the files that match this regular expression")
	limit := flag.Duration("time", 0, "the time for each run, in place of the suite's own")
	child := flag.String("peer", "", "run the peer once on this file, for the scale suite")
	flag.Parse()
	var err error
	if *child != "" {
		err = peerOnce(*child)
	} else {
		err = runSuites(flag.Args(), *graphs, *limit)
	}
	if err != nil {
		log.Fatal(err)
	}
}

func runSuites(names []string, graphs string, limit time.Duration) error {
	for _, name := range names {
		if !slices.ContainsFunc(suites, func(s suite) bool { return s.name == name }) {
			return fmt.Errorf("there is no suite %q", name)
		}
	}
	wanted, err := regexp.Compile(graphs)
	if err != nil {
		return err
	}
	folder := os.Getenv("PIPELINE_TESTDATA")
	if folder == "" {
		return errors.New("set PIPELINE_TESTDATA to the folder that holds reference.tsv and its graphs")
	}
	rows, err := reference.Read(folder)
	if err != nil {
		return err
	}
	rows = only(rows, func(r reference.Row) bool { return wanted.MatchString(r.Name()) })
	for _, s := range suites {
		if len(names) > 0 && !slices.Contains(names, s.name) {
			continue
		}
		fmt.Printf("\n## %s\n\n", s.name)
		if limit > 0 {
			s.time = limit
		}
		if err := s.run(rows, s.time); err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
	}
	return nil
}

func only(rows []reference.Row, keep func(reference.Row) bool) []reference.Row {
	return slices.DeleteFunc(slices.Clone(rows), func(r reference.Row) bool { return !keep(r) })
}

// solved runs a solver and recounts its cut.
func solved(g *graph.Graph, o solve.Options) (solve.Result, error) {
	r, err := solve.Solve(context.Background(), g, o)
	if err == nil && (r.Side == nil || g.Score(r.Side) != r.Score || float64(r.Score.Volume) < o.MinShare*float64(g.Volume())) {
		err = fmt.Errorf("%+v gave no cut, or a wrong one: %v", o, r.Score)
	}
	return r, err
}

// inParallel runs n jobs of one thread each, one to a core.
func inParallel[T any](n int, job func(i int) (T, error)) ([]T, error) {
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	results := make([]T, n)
	for i := range n {
		group.Go(func() (err error) {
			results[i], err = job(i)
			return err
		})
	}
	return results, group.Wait()
}

// timeTo returns when a run first matched a conductance.
func timeTo(r solve.Result, conductance float64) (time.Duration, bool) {
	for _, step := range r.Trace {
		if step.Conductance <= conductance {
			return step.Elapsed, true
		}
	}
	return 0, false
}
