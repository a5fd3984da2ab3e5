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
	"runtime"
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
	Seconds     float64 `json:"seconds"` // after loading
	wall        time.Duration
	megabytes   int64
}

// scale runs the real binary from a text file to the planted value, and the
// peer's one bisection and MQI in a process of its own. On the largest graph it
// then runs on without a target, so that every phase adds to the peak memory.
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
	header("Graph", "Program", "Against the planted cut", "From the file (s)", "After loading (s)", "Peak memory (MB)")
	for _, c := range []struct {
		name    string
		edges   func() (iter.Seq2[int, int], []bool)
		largest bool
	}{
		{"grid, 10 million edges", func() (iter.Seq2[int, int], []bool) { return generate.Grid(2500, 2000) }, false},
		{"planted, 10 million edges", func() (iter.Seq2[int, int], []bool) { return generate.Planted(1e6, 1e7, 1) }, false},
		{"planted, 100 million edges", func() (iter.Seq2[int, int], []bool) { return generate.Planted(1e7, 1e8, 1) }, true},
	} {
		edges, half := c.edges()
		planted, err := plant(file, edges, half)
		if err != nil {
			return err
		}
		solve := []string{binary, "solve", file, "--json", "--threads", "1", "--time-limit"}
		programs := []program{
			{"`auto`", append(solve, limit.String(), "--target", fmt.Sprint(planted))},
			{"peer", []string{os.Args[0], "-peer", file}},
		}
		if c.largest {
			programs[1] = program{"`auto`, for " + (5 * limit).String(), append(solve, (5 * limit).String())}
		}
		for _, p := range programs {
			run, err := measure(p.command)
			if err != nil {
				return err
			}
			line(c.name, p.name, over(run.Conductance, planted), run.wall, fmt.Sprintf("%.3f", run.Seconds), run.megabytes)
		}
	}
	return nil
}

type program struct {
	name    string
	command []string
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
	runtime.GC()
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

// peerOnce borrows our loader, and frees its memory before METIS starts.
func peerOnce(path string) error {
	d, err := reference.Load(path)
	if err != nil {
		return err
	}
	p := peer.New(d.Graph, 0)
	debug.FreeOSMemory()
	start := time.Now()
	if err := p.Restart(0); err != nil {
		return err
	}
	return json.NewEncoder(os.Stdout).Encode(process{Conductance: p.Best.Conductance(), Seconds: time.Since(start).Seconds()})
}
