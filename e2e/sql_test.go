package e2e

import (
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

// twoNights returns an output with two batches whose answers are known. A clique
// has a triangle hanging from it: abc on the first night, bcd on the second.
// The names of the job and the batches would pass for a number and for dates.
func twoNights(t *testing.T) string {
	t.Helper()
	const clique = "v w\nv x\nv y\nv z\nw x\nw y\nw z\nx y\nx z\ny z\n"
	dir := t.TempDir()
	job := writeFile(t, dir+"/job.yaml", `{name: "007", output: out, datasets: [{match: g.txt}], solvers: [
  {algorithm: auto, time_limit: 10s},
  {algorithm: ls, runs: 3, max_evaluations: 5000},
  {name: hasty, algorithm: ls, runs: 2, target: 1}]}`)
	writeFile(t, dir+"/g.txt", clique+"a b\nb c\nc a\nc v\n")
	cli(t, "run", job, "--batch", "2026-01-30")
	writeFile(t, dir+"/g.txt", clique+"d b\nb c\nc d\nc v\nc w\n")
	cli(t, "run", job, "--batch", "2026-01-31")
	return dir + "/out"
}

func TestWorkedQueries(t *testing.T) {
	d := openDuckDB(t)
	d.exec("SET VARIABLE output = " + sqlString(twoNights(t)))
	d.exec(readFile(t, "../jobs/sql/views.sql"))
	d.expect("SELECT job, batch, age FROM batches ORDER BY age", "007|2026-01-31|0\n007|2026-01-30|1")
	checks := map[string]struct{ columns, want string }{
		"best_cuts.sql": {"*", "007|g|0|auto|0.25|2|8|3|true|0"},
		"members.sql":   {"*", "007|g|c|NULL|4|2\n007|g|b|NULL|2|0\n007|g|d|NULL|2|0"},
		"bridges.sql":   {"vertex, side, cut_degree, share_of_cut", "c|1|2|1\nv|0|1|0.5\nw|0|1|0.5"},
		"paper_table.sql": {
			"solver, minimum = 0.25, mean = 0.25, successes, runs", "auto|true|true|1|1\nls|true|true|3|3\nhasty|false|false|2|2",
		},
		"time_to_target.sql": {
			"string_agg(concat_ws(' ', solver, arrived, runs, fastest_seconds <= median_seconds), ', ' ORDER BY solver)",
			"auto 1 1 true, hasty 0 2, ls 3 3 true",
		},
		"changes.sql": {"*", "007|g|0|2026-01-30|2026-01-31|true|0.14285714285714285|0.25|[d]|[a]"},
	}
	for _, file := range filesLike(t, "../jobs/sql/*.sql") {
		if check, ok := checks[filepath.Base(file)]; ok {
			d.expect("SELECT "+check.columns+" FROM ("+strings.TrimSuffix(readFile(t, file), ";\n")+")", check.want)
		} else if filepath.Base(file) != "views.sql" {
			t.Errorf("%s has no check", file)
		}
	}
}

func filesLike(t *testing.T, pattern string) []string {
	t.Helper()
	files, err := filepath.Glob(pattern)
	if err != nil || len(files) == 0 {
		t.Fatalf("no files like %s (error: %v)", pattern, err)
	}
	return files
}

// sqlExample matches a query in the manual, and the table shown after it: in
// Markdown, or as DuckDB draws it, in a fence.
var sqlExample = regexp.MustCompile("(?s)```sql\n(.*?)```\\s*(?:```\\w*\n)?((?:[|│┌├└][^\n]*\n)*)")

func TestQueriesInTheManualGiveWhatItShows(t *testing.T) {
	dir := t.TempDir()
	for _, job := range []string{"ppi", "newman", "snap"} {
		cli(t, "run", "../jobs/"+job+".yaml", "--output", dir+"/out")
	}
	d := openDuckDB(t)
	d.exec("SET file_search_path = " + sqlString(dir))
	d.exec(readFile(t, "../jobs/sql/views.sql"))
	examples := 0
	top, err := filepath.Glob("../*.md")
	noError(t, err)
	for _, page := range append(filesLike(t, "../docs/*.md"), top...) {
		for _, example := range sqlExample.FindAllStringSubmatch(readFile(t, page), -1) {
			examples++
			got, shown := d.rows(example[1]), shownRows(example[2])
			if len(got) == 0 || !slices.EqualFunc(got, shown, func(a, b []string) bool { return slices.EqualFunc(a, b, sameCell) }) {
				t.Errorf("%s:\n%sgives %q,\nbut the page shows %q", page, example[1], got, shown)
			}
		}
	}
	if examples == 0 {
		t.Error("found no query in the manual")
	}
}

// shownRows returns the cells below the rule that ends a table's head.
func shownRows(table string) (rows [][]string) {
	inBody := false
	for line := range strings.Lines(strings.ReplaceAll(table, "│", "|")) {
		if strings.HasPrefix(line, "├") || strings.Trim(line, "|-: \n") == "" {
			inBody = true
		} else if inBody && strings.HasPrefix(line, "|") {
			rows = append(rows, strings.Split(strings.Trim(line, "|\n"), "|"))
		}
	}
	return rows
}

func sameCell(got, shown string) bool {
	shown = strings.TrimSpace(shown)
	x, errX := strconv.ParseFloat(got, 64)
	y, errY := strconv.ParseFloat(shown, 64)
	return got == shown || errX == nil && errY == nil && x == y
}
