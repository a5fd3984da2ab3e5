package main

import (
	"bytes"
	"cmp"
	"context"
	"fmt"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"time"

	"example.com/pipeline/certificate"
	"example.com/pipeline/e2e/internal/generate"
	"example.com/pipeline/e2e/internal/reference"
	"example.com/pipeline/graph"
	"example.com/pipeline/solve"
)

// proofs runs auto with prove: full.
func proofs(rows []reference.Row, limit time.Duration) error { return boundsWith("full", rows, limit) }

// bounds runs auto with the default settings, on the rows that have no proof in the table.
func bounds(rows []reference.Row, limit time.Duration) error {
	return boundsWith("auto", only(rows, func(r reference.Row) bool { return !r.Proven }), limit)
}

// boundsWith runs one row at a time, on one thread.
func boundsWith(prove string, rows []reference.Row, limit time.Duration) error {
	header("Graph", "Cut found", "Proven in (s)", "Bound, as a part of the best known")
	proven, logs, least := 0, 0.0, 1.0
	for _, row := range rows {
		g, err := row.Graph()
		if err != nil {
			return err
		}
		r, err := solved(g, solve.Options{Seed: 1, TimeLimit: limit, MinShare: row.MinShare, Prove: prove})
		if err != nil {
			return err
		}
		part := r.LowerBound / min(row.Best.Conductance(), r.Score.Conductance())
		if part > 1 {
			return fmt.Errorf("%s: the bound %v is above a known cut", row.Name(), r.LowerBound)
		}
		logs, least = logs+math.Log(part), min(least, part)
		if proven += count(r.Optimal); r.Optimal {
			line(row.Name(), r.Score, r.Elapsed, "1")
		} else {
			line(row.Name(), r.Score, "", fmt.Sprintf("%.3f", part))
		}
	}
	fmt.Printf("\nProven: %d of %d. The bounds have a geometric mean of %.3f, and the least is %.3f.\n",
		proven, len(rows), math.Exp(logs/float64(len(rows))), least)
	return nil
}

// certificates proves each row that has a proof in the table or a value in the
// paper, without and with recording, and times both checkers.
func certificates(rows []reference.Row, limit time.Duration) error {
	header("Graph", "Optimum", "Proof (s)", "With recording (s)", "Size (kB)", "Check (s)", "Check in Python (s)")
	var plain, recording, checking time.Duration
	for _, row := range only(rows, func(r reference.Row) bool { return r.Proven || r.PaperBest > 0 }) {
		g, err := row.Graph()
		if err != nil {
			return err
		}
		var r solve.Result
		var times [2]time.Duration
		for i := range times {
			start := time.Now()
			r, err = solved(g, solve.Options{Seed: 1, TimeLimit: limit, MinShare: row.MinShare, Prove: "full", Certificate: i == 1})
			if times[i] = time.Since(start); err != nil || !r.Optimal {
				return cmp.Or(err, fmt.Errorf("%s is not proven within %v", row.Name(), limit))
			}
		}
		checked, err := check(g, r)
		if err != nil {
			return fmt.Errorf("%s: %w", row.Name(), err)
		}
		other, err := checkInPython(g, r.Certificate)
		if err != nil {
			return fmt.Errorf("%s: %w", row.Name(), err)
		}
		line(row.Name(), r.Score, times[0], times[1], (len(r.Certificate)+999)/1000, checked, other)
		plain, recording, checking = plain+times[0], recording+times[1], checking+checked
	}
	line("All", "", plain, recording, "", checking, "")
	return nil
}

// check times the checker, which must accept all that the result claims.
func check(g *graph.Graph, r solve.Result) (time.Duration, error) {
	start := time.Now()
	claim, err := certificate.Check(context.Background(), g, bytes.NewReader(r.Certificate))
	if err == nil && claim.Bound.Conductance() < r.LowerBound {
		err = fmt.Errorf("the certificate claims only %v", claim.Bound)
	}
	return time.Since(start), err
}

// checkInPython returns the second checker's time, or says that it ran out. The
// graph must be unweighted.
func checkInPython(g *graph.Graph, proof []byte) (any, error) {
	folder, err := os.MkdirTemp("", "certificate-")
	if err != nil {
		return nil, err
	}
	defer func() { _ = os.RemoveAll(folder) }()
	var edges []byte
	for v := range g.Vertices() {
		for _, u := range g.Neighbors(v) {
			edges = fmt.Appendln(edges, v, u)
		}
	}
	args := []string{"testdata/check_certificate.py"}
	for i, data := range [][]byte{edges, proof} {
		args = append(args, filepath.Join(folder, fmt.Sprint(i)))
		if err := os.WriteFile(args[i+1], data, 0o600); err != nil {
			return nil, err
		}
	}
	ctx, cancel := context.WithTimeout(context.Background(), time.Minute)
	defer cancel()
	start := time.Now()
	output, err := exec.CommandContext(ctx, "python3", args...).CombinedOutput()
	if err != nil && ctx.Err() == nil {
		return nil, fmt.Errorf("%w: %s", err, output)
	}
	if err != nil {
		return "over 60", nil
	}
	return time.Since(start), nil
}

// largeBound runs auto with the default settings on a grid of over 2^21 edges.
func largeBound(_ []reference.Row, limit time.Duration) error {
	var b graph.Builder
	edges, half := generate.Grid(1100, 1000)
	for u, v := range edges {
		b.Add(int32(u), int32(v))
	}
	g, _, err := b.Build(len(half))
	if err != nil {
		return err
	}
	r, err := solved(g, solve.Options{Seed: 1, TimeLimit: limit})
	if err != nil {
		return err
	}
	header("Edges", "Cut found", "Optimum", "Bound, as a part of the cut")
	line(g.Edges(), r.Score, g.Score(half), fmt.Sprintf("%.3f", r.LowerBound/r.Score.Conductance()))
	return nil
}
