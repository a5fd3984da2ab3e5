package main

import (
	"errors"
	"fmt"
	"io"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"github.com/mattn/go-runewidth"

	"example.com/pipeline/internal/printable"
	"example.com/pipeline/internal/storage"
	"example.com/pipeline/pipeline"
	"example.com/pipeline/sinks"
	"example.com/pipeline/solve"
)

// printManifest prints the closing tables: the datasets, each solver's best cut
// of each, and its modules. Then it says where the files are.
func printManifest(w io.Writer, m *pipeline.Manifest, shard pipeline.Shard) (err error) {
	if shard.Count > 0 {
		_, err := fmt.Fprintf(w, "Shard %d/%d has ended. After the last one, publish with --batch %s and no --shard.\n", shard.Index, shard.Count, m.Batch)
		return err
	}
	for _, rows := range [][][]string{datasetRows(m), cutRows(m), moduleRows(m)} {
		if len(rows) > 1 {
			err = errors.Join(err, printTable(w, append(fitToPage(rows), nil)))
		}
	}
	return errors.Join(err, printTable(w, placeRows(m)))
}

func datasetRows(m *pipeline.Manifest) [][]string {
	rows := [][]string{{"DATASET", "VERTICES", "EDGES", "WARNINGS", "STATUS"}}
	runs := m.Job.RunCount() / max(1, len(m.Job.Datasets))
	for _, d := range m.Datasets {
		row := []string{d.Name, "-", "-", strconv.Itoa(len(d.Warnings)), string(d.Status)}
		if d.Graph != nil {
			row[1], row[2] = strconv.Itoa(d.Graph.Vertices), strconv.Itoa(d.Graph.Edges)
		}
		if d.Reused > 0 {
			row[4] = fmt.Sprintf("%d/%d runs reused", d.Reused, runs)
		}
		rows = append(rows, row)
	}
	return rows
}

func cutRows(m *pipeline.Manifest) [][]string {
	rows := [][]string{{"DATASET", "SOLVER", "CONDUCTANCE", "CUT", "VOLUME", "SIZE", "PROOF"}}
	for _, d := range m.Datasets {
		for _, best := range d.Best {
			rows = append(rows, slices.Concat([]string{d.Name, best.Solver}, cutCells(&best), []string{proofOf(&best, slices.Concat(d.Best, d.Bounds)...)}))
		}
	}
	return rows
}

func moduleRows(m *pipeline.Manifest) [][]string {
	rows := [][]string{{"DATASET", "SEARCH", "MODULES", "VERTICES IN NONE"}}
	for _, d := range m.Datasets {
		for _, s := range d.Searches {
			rows = append(rows, []string{d.Name, s.Name, strconv.Itoa(s.Modules), fmt.Sprintf("%d of %d", s.Unassigned, d.Graph.InputVertices)})
		}
	}
	return rows
}

// fitToPage narrows a table that is too wide. It drops the figures that the
// conductance sums up, and then takes the middle out of the longest names.
func fitToPage(rows [][]string) [][]string {
	excess := func() int {
		total := -2 - pageWidth
		for _, width := range columnWidths(rows) {
			total += width + 2
		}
		return total
	}
	for _, spare := range []string{"VOLUME", "CUT"} {
		if i := slices.Index(rows[0], spare); i >= 0 && excess() > 0 {
			for r := range rows {
				rows[r] = slices.Delete(rows[r], i, i+1)
			}
		}
	}
	limits := columnWidths(rows)[:2] // the first two columns hold the names
	for range excess() {
		limits[slices.Index(limits, slices.Max(limits))]--
	}
	for _, row := range rows {
		for i, limit := range limits {
			name := printable.String(row[i])
			if over := runewidth.StringWidth(name) - limit; over > 0 {
				row[i] = runewidth.Truncate(name, limit/2, "") + runewidth.TruncateLeft(name, over+limit/2+1, "…")
			}
		}
	}
	return rows
}

func placeRows(m *pipeline.Manifest) [][]string {
	published := m.Status != pipeline.StatusFailed
	places := [][]string{{"Batch:", m.Batch}}
	if published {
		places = append(places, []string{"Tables:", m.Job.Output})
	}
	if published && m.Job.Report {
		places = append(places, []string{"Report:", m.Location("report.html")},
			[]string{"Latest:", storage.Join(m.Job.Output, "_reports/"+m.Job.Name+".html")})
	}
	places = append(places, []string{"Manifest:", m.Location("manifest.json")})
	if published && !storage.IsURL(m.Job.Output) && m.Job.Formats[0] == sinks.Parquet {
		places = append(places, []string{"In DuckDB:", duckDBQuery(m)})
	}
	return places
}

// duckDBQuery returns a query of the batch's main table. DuckDB takes the path
// for a glob, so a wildcard in it goes in brackets.
func duckDBQuery(m *pipeline.Manifest) string {
	path := sinks.Path[sinks.Run]
	if len(m.Job.Solvers) == 0 && len(m.Job.Modules) > 0 {
		path = sinks.Path[sinks.Module]
	} else if len(m.Job.Solvers) == 0 {
		path = sinks.Path[sinks.ProfilePoint]
	}
	folder, _ := filepath.Split(storage.Join(m.Job.Output, path(sinks.Parquet, m.Job.Name, m.Batch, "any")))
	return "FROM '" + strings.NewReplacer("'", "''", "[", "[[]", "*", "[*]", "?", "[?]").Replace(folder) + "*.parquet';"
}

// cutCells returns a run's conductance, cut, volume and size.
func cutCells(r *sinks.Run) []string {
	if r.Conductance == nil {
		return []string{"no cut", "-", "-", "-"}
	}
	return []string{fmt.Sprintf("%.6g", *r.Conductance), number(*r.Cut), number(*r.Volume), strconv.Itoa(*r.Size)}
}

// proofOf says what a run and the others of its dataset prove about its cut.
func proofOf(r *sinks.Run, others ...sinks.Run) string {
	if r.StopReason == string(solve.StopInfeasible) {
		return "none exists"
	}
	return sinks.GapOf(*r, others).String()
}

func number(x float64) string { return strconv.FormatFloat(x, 'f', -1, 64) }

func plural(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return fmt.Sprint(n, " ", noun)
}
