// Command bench measures the solvers, and prints the tables of docs/benchmarks.md.
//
//	PIPELINE_TESTDATA=DIR go run ./bench [FLAG...] [SUITE...]
//
// It needs libmetis-dev, the peers' Python packages, GNU time and a machine that is
// doing nothing else.
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"regexp"
	"runtime"
	"slices"
	"strings"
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
	{"large", 30 * time.Second, large},
	{"report", 0, report},
	{"seeds", time.Second, seeds},
	{"proof", 10 * time.Second, proofs},
	{"bounds", 10 * time.Second, bounds},
	{"certificates", 2 * time.Minute, certificates},
	{"large-bound", 5 * time.Minute, largeBound},
	{"scale", time.Minute, scale},
	{"threads", 3 * time.Second, threads},
	{"descent", 3 * time.Second, descent},
	{"limits", 500 * time.Millisecond, limits},
	{"memetic", 15 * time.Second, memetic},
}

// The flags.
var (
	graphs      = flag.String("graphs", "", "use only the graphs whose names match this regular expression")
	timeLimit   = flag.Duration("time", 0, "the time for each run, in place of the suite's own")
	resultsFile = flag.String("results", "results.jsonl", "where cuts and large append their runs, and skip those already there")
	part        = flag.String("part", "1/1", "K/N takes every N-th case of cuts, large and scale, from the K-th")
	graphSeeds  = flag.String("seeds", "4,5,6", "the seeds of large's generators; auto was tuned on 1 to 3")
	prove       = flag.String("prove", "auto", "the setting prove, for auto in cuts and large")
	graphFiles  = flag.String("files", "", "FILE or FILE:SHARE, with commas between, in place of large's own cases")
	programs    = flag.String("peers", strings.Join(peers, ","), "the peers to run")
	python      = flag.String("python", "python3", "an interpreter with the packages kaminpar, mtkahypar and kahip")
	previous    = flag.String("previous", "", "an earlier pipeline binary, for cuts to run too")
	plotFile    = flag.String("plot", "", "where report writes its plot, as SVG")
	peerChild   = flag.String("peer", "", "run METIS on this file until it reaches -target, for scale")
	peerTarget  = flag.Float64("target", 0, "see -peer")
)

func main() {
	log.SetFlags(0)
	flag.Parse()
	var err error
	if *peerChild != "" {
		err = runPeerChild()
	} else {
		err = runSuites(flag.Args())
	}
	if err != nil {
		log.Fatal(err)
	}
}

func runSuites(names []string) error {
	for _, name := range names {
		if !slices.ContainsFunc(suites, func(s suite) bool { return s.name == name }) {
			return fmt.Errorf("there is no suite %q", name)
		}
	}
	if os.Getenv("PIPELINE_TESTDATA") == "" {
		return errors.New("set PIPELINE_TESTDATA to the folder that holds reference.tsv and its graphs")
	}
	rows, err := reference.Read(os.Getenv("PIPELINE_TESTDATA"))
	if err != nil {
		return err
	}
	if rows, err = matching(rows, reference.Row.Name); err != nil {
		return err
	}
	for _, s := range suites {
		if len(names) > 0 && !slices.Contains(names, s.name) {
			continue
		}
		fmt.Printf("\n## %s\n\n", s.name)
		if err := s.run(rows, cmp.Or(*timeLimit, s.time)); err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
	}
	return nil
}

// matching keeps the items that -graphs asks for.
func matching[T any](items []T, name func(T) string) ([]T, error) {
	wanted, err := regexp.Compile(*graphs)
	if err != nil {
		return nil, err
	}
	return slices.DeleteFunc(items, func(item T) bool { return !wanted.MatchString(name(item)) }), nil
}

// eachOfPart visits the items that -part asks for.
func eachOfPart[T any](items []T, visit func(T) error) error {
	var k, n int
	if _, err := fmt.Sscanf(*part, "%d/%d", &k, &n); err != nil || k < 1 || k > n {
		return fmt.Errorf("-part must be K/N with K from 1 to N, not %q", *part)
	}
	for i := k - 1; i < len(items); i += n {
		if err := visit(items[i]); err != nil {
			return err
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
