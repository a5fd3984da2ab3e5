package main

import (
	"errors"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"

	"example.com/pipeline/internal/storage"
	"example.com/pipeline/pipeline"
	"example.com/pipeline/sinks"
	"example.com/pipeline/solve"
)

// printManifest prints the closing table: each solver's best cut of each dataset.
func printManifest(w io.Writer, m *pipeline.Manifest, shard pipeline.Shard) error {
	if shard.Count > 0 {
		_, err := fmt.Fprintf(w, "Shard %d/%d has ended. After the last one, publish with --batch %s and no --shard.\n", shard.Index, shard.Count, m.Batch)
		return err
	}
	rows := [][]string{{"DATASET", "VERTICES", "EDGES", "SOLVER", "CONDUCTANCE", "CUT", "VOLUME", "SIZE", "PROOF"}}
	for _, d := range m.Datasets {
		if d.Graph == nil {
			rows = append(rows, []string{d.Name, "-", "-", "-", "failed"})
			continue
		}
		for _, best := range d.Best {
			rows = append(rows, append([]string{d.Name, strconv.Itoa(d.Graph.Vertices), strconv.Itoa(d.Graph.Edges), best.Solver}, cutCells(&best)...))
		}
	}
	places := [][]string{{}, {"Batch:", m.Batch}}
	if m.Status != pipeline.StatusFailed {
		places = append(places, []string{"Tables:", m.Job.Output})
	}
	if m.Job.Report && m.Status != pipeline.StatusFailed {
		places = append(places, []string{"Report:", m.Location("report.html")})
	}
	places = append(places, []string{"Manifest:", m.Location("manifest.json")})
	if !storage.IsURL(m.Job.Output) && m.Status != pipeline.StatusFailed && m.Job.Formats[0] == sinks.Parquet {
		files := storage.Join(m.Job.Output, sinks.Path[sinks.Run](sinks.Parquet, m.Job.Name, m.Batch, "*"))
		places = append(places, []string{"In DuckDB:", "FROM '" + strings.ReplaceAll(files, "'", "''") + "';"})
	}
	return errors.Join(printTable(w, rows), printTable(w, places))
}

// cutCells returns a run's conductance, cut, volume, size and proof.
func cutCells(r *sinks.Run) []string {
	if r.Conductance == nil {
		return []string{"no cut", "-", "-", "-", proofOf(r)}
	}
	return []string{fmt.Sprintf("%.6g", *r.Conductance), number(*r.Cut), number(*r.Volume), strconv.Itoa(*r.Size), proofOf(r)}
}

// proofOf says what is proven about a run's cut. The gap is the most by which
// another cut could be lower, so it is rounded up.
func proofOf(r *sinks.Run) string {
	switch {
	case r.StopReason == string(solve.StopInfeasible):
		return "none exists"
	case r.Conductance == nil:
		return "-"
	case r.Optimal:
		return "optimal"
	case r.LowerBound == nil:
		return "-"
	}
	return fmt.Sprintf("gap %.1f%%", max(1, math.Ceil(1000*(1 - *r.LowerBound / *r.Conductance)))/10)
}

// roundedDown writes a lower bound in six digits that claim no more than it does.
func roundedDown(bound float64) string {
	digits, exponent, _ := strings.Cut(strconv.FormatFloat(bound, 'e', -1, 64), "e")
	short, _ := strconv.ParseFloat(digits[:min(len(digits), len("1.23456"))]+"e"+exponent, 64) // it was a number before
	return fmt.Sprintf("%.6g", short)
}

func number(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
