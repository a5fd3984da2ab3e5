package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"log"
	"math"
	"os"
	"runtime/debug"
	"slices"
	"strings"
	"time"

	"example.com/pipeline/e2e/internal/peer"
	"example.com/pipeline/graph"
	"example.com/pipeline/solve"
)

// The programs, beside the peers.
const ours, earlier = "auto", "previous"

var peers = []string{peer.KaMinPar, peer.MtKaHyPar, peer.KaHIP, peer.METIS}

// A run is one program's result on one contest: a line of the results file.
type run struct {
	Suite, Contest, Program string
	Limit                   float64 // in seconds
	Trace                   []step
	// First is a peer's conductance after one bisection and MQI, or 0 if it has none.
	First float64
}

type step struct{ Seconds, Conductance float64 }

// final returns the run's best conductance, which is infinite if it found no cut.
func (r run) final() float64 {
	if len(r.Trace) == 0 {
		return math.Inf(1)
	}
	return r.Trace[len(r.Trace)-1].Conductance
}

// secondsTo returns when the run first matched a conductance, or ten times its limit.
func (r run) secondsTo(conductance float64) float64 {
	if i := slices.IndexFunc(r.Trace, func(s step) bool { return s.Conductance <= conductance }); i >= 0 {
		return r.Trace[i].Seconds
	}
	return 10 * r.Limit
}

// results hold the runs of one suite.
type results struct {
	contests []string // in the order of the file
	runs     map[string]map[string]run
}

func readResults(suite string) (results, error) {
	all := results{runs: map[string]map[string]run{}}
	f, err := os.Open(*resultsFile)
	if errors.Is(err, fs.ErrNotExist) {
		return all, nil
	} else if err != nil {
		return all, err
	}
	defer func() { _ = f.Close() }()
	for lines := json.NewDecoder(f); ; {
		var r run
		if err := lines.Decode(&r); errors.Is(err, io.EOF) {
			return all, nil
		} else if err != nil {
			return all, fmt.Errorf("%s: %w", *resultsFile, err)
		}
		if r.Suite != suite {
			continue
		}
		if all.runs[r.Contest] == nil {
			all.contests, all.runs[r.Contest] = append(all.contests, r.Contest), map[string]run{}
		}
		all.runs[r.Contest][r.Program] = r
	}
}

// save appends a run in one write, so that several processes may share the file.
func (r run) save() error {
	f, err := os.OpenFile(*resultsFile, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o644)
	if err != nil {
		return err
	}
	return errors.Join(json.NewEncoder(f).Encode(r), f.Close())
}

// hold runs, one after another, the programs that have no result for a contest yet.
func hold(suite string, c contest, limit time.Duration) error {
	done, err := readResults(suite)
	if err != nil {
		return err
	}
	names := append([]string{ours}, strings.FieldsFunc(*programs, func(r rune) bool { return r == ',' })...)
	if *previous != "" && c.file != "" {
		names = append(names, earlier)
	}
	names = slices.DeleteFunc(names, func(name string) bool { return done.runs[c.name][name].Program != "" })
	if len(names) == 0 {
		return nil
	}
	g, err := c.graph()
	if err != nil {
		return err
	}
	own := done.runs[c.name][ours]
	for _, name := range names {
		r := run{Suite: suite, Contest: c.name, Program: name, Limit: limit.Seconds()}
		debug.FreeOSMemory()
		switch name {
		case ours:
			err = r.solve(c, g, limit)
			own = r
		case earlier:
			err = r.solveWithPrevious(c, own.final(), limit)
		default:
			err = r.partition(c, g, limit)
		}
		if err != nil {
			return fmt.Errorf("%s on %s: %w", name, c.name, err)
		}
		if err := r.save(); err != nil {
			return err
		}
		log.Printf("%s: %s %.6g", c.name, name, r.final())
	}
	return nil
}

// solve runs auto with its default settings, but for -prove.
func (r *run) solve(c contest, g *graph.Graph, limit time.Duration) error {
	result, err := solved(g, solve.Options{Seed: 1, TimeLimit: limit, MinShare: c.minShare, Target: c.optimum, Prove: *prove})
	for _, s := range result.Trace {
		if s.Elapsed <= limit {
			r.Trace = append(r.Trace, step{s.Elapsed.Seconds(), s.Conductance})
		}
	}
	return err
}

// solveWithPrevious stops at our own final value, as only the time to that is compared.
func (r *run) solveWithPrevious(c contest, target float64, limit time.Duration) error {
	p, err := measure([]string{
		*previous, "solve", c.file, "--json", "--threads", "1", "--seed", "1", "--time-limit", limit.String(),
		"--min-share", fmt.Sprint(c.minShare), "--target", fmt.Sprint(target),
	})
	r.Trace = []step{{p.Seconds, p.Conductance}}
	return err
}

func (r *run) partition(c contest, g *graph.Graph, limit time.Duration) error {
	if !slices.Contains(peers, r.Program) {
		return fmt.Errorf("there is no such peer; choose from %s", strings.Join(peers, ", "))
	}
	p, err := peer.New(r.Program, *python, g, c.minShare)
	if err != nil {
		return err
	}
	defer p.Close()
	err = p.Search(limit, c.optimum)
	for _, s := range p.Trace {
		r.Trace = append(r.Trace, step{s.Elapsed.Seconds(), s.Score.Conductance()})
	}
	if p.First.Volume > 0 {
		r.First = p.First.Conductance()
	}
	return err
}
