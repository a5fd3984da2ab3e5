package main

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"os"
	"os/exec"
	"path/filepath"
	"runtime/debug"
	"strconv"
	"time"

	"example.com/pipeline/e2e/internal/generate"
	"example.com/pipeline/e2e/internal/peer"
	"example.com/pipeline/e2e/internal/reference"
)

// A process is what one run of a program printed and cost.
type process struct {
	Conductance float64 `json:"conductance"`
	Seconds     float64 `json:"seconds_to_best"` // after loading
	wall        time.Duration
	megabytes   int64
}

type plantedCase struct {
	name     string
	edges    func() (iter.Seq2[int, int], []bool)
	withPeer bool
}

var plantedCases = []plantedCase{
	{"planted, 10 million edges", func() (iter.Seq2[int, int], []bool) { return generate.Planted(1e6, 1e7, 1) }, true},
	{"grid, 10 million edges", func() (iter.Seq2[int, int], []bool) { return generate.Grid(2500, 2000) }, true},
	{"planted, 100 million edges", func() (iter.Seq2[int, int], []bool) { return generate.Planted(1e7, 1e8, 1) }, false},
}

// scale runs the real binary and METIS with MQI, each in a process of its own,
// from a text file until it reaches the planted value or the limit.
func scale(_ []reference.Row, limit time.Duration) error {
	folder, err := os.MkdirTemp("", "bench")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	binary, file := filepath.Join(folder, "pipeline"), filepath.Join(folder, "edges.txt")
	if out, err := exec.Command("go", "build", "-C", "..", "-o", binary, "./cmd/pipeline").CombinedOutput(); err != nil {
		return fmt.Errorf("%w: %s", err, out)
	}
	cases, err := matching(plantedCases, func(c plantedCase) string { return c.name })
	if err != nil {
		return err
	}
	header("Graph", "Program", "Against the planted cut", "Whole process (s)", "From loaded to its cut (s)", "Peak memory (MB)")
	return eachOfPart(cases, func(c plantedCase) error {
		edges, half := c.edges()
		planted, err := plant(file, edges, half)
		if err != nil {
			return err
		}
		row := func(program string, command ...string) error {
			run, err := measure(command)
			if err == nil {
				line(c.name, program, over(run.Conductance, planted), run.wall, fmt.Sprintf("%.3f", run.Seconds), run.megabytes)
			}
			return err
		}
		target := fmt.Sprint(planted)
		if err := row("`auto`", binary, "solve", file, "--json", "--threads", "1", "--time-limit", limit.String(), "--target", target); err != nil || !c.withPeer {
			return err
		}
		return row(peer.METIS, os.Args[0], "-peer", file, "-time", limit.String(), "-target", target)
	})
}

// plant writes a graph, and returns the conductance of its planted cut.
func plant(path string, edges iter.Seq2[int, int], half []bool) (float64, error) {
	f, err := os.Create(path)
	if err != nil {
		return 0, err
	}
	if err := errors.Join(generate.Write(f, edges), f.Sync(), f.Close()); err != nil {
		return 0, err
	}
	d, err := reference.Load(path)
	if err != nil {
		return 0, err
	}
	side := make([]bool, d.Graph.Vertices())
	for v := range side {
		name, err := strconv.Atoi(d.Name(v))
		if err != nil {
			return 0, err
		}
		side[v] = half[name]
	}
	return d.Graph.Score(side).Conductance(), nil
}

// measure runs a program under GNU time. The kernel's own figure for a child of
// this process would start from this process's peak.
func measure(command []string) (p process, err error) {
	var stdout, stderr bytes.Buffer
	cmd := exec.Command("/usr/bin/time", append([]string{"-f", "\n%M"}, command...)...)
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	debug.FreeOSMemory()
	start := time.Now()
	if err := cmd.Run(); err != nil {
		return p, fmt.Errorf("%v: %w: %s", command, err, &stderr)
	}
	p.wall = time.Since(start)
	words := bytes.Fields(stderr.Bytes())
	kilobytes, err := strconv.ParseInt(string(words[len(words)-1]), 10, 64)
	p.megabytes = kilobytes * 1024 / 1e6
	return p, errors.Join(err, json.Unmarshal(stdout.Bytes(), &p))
}

// runPeerChild borrows our loader, and frees its memory before METIS starts.
func runPeerChild() error {
	d, err := reference.Load(*peerChild)
	if err != nil {
		return err
	}
	p, err := peer.New(peer.METIS, "", d.Graph, 0)
	if err != nil {
		return err
	}
	debug.FreeOSMemory()
	if err := p.Search(*timeLimit, *peerTarget); err != nil {
		return err
	}
	if len(p.Trace) == 0 {
		return errors.New("METIS found no cut within the limit")
	}
	return json.NewEncoder(os.Stdout).Encode(process{Conductance: p.Best().Conductance(), Seconds: p.Trace[len(p.Trace)-1].Elapsed.Seconds()})
}
