package e2e

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"
)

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

func TestPythonLinesInTheManualReadBatchAsText(t *testing.T) {
	lines := regexp.MustCompile("(?s)```python\n(.*?)```").FindAllStringSubmatch(readFile(t, "../docs/tables.md"), -1)
	if len(lines) != 2 {
		t.Fatalf("docs/tables.md has %d blocks of Python, not one each for pandas and polars", len(lines))
	}
	// Each of these, alone in an output, passes for something else.
	dir, batches := t.TempDir(), []string{"2026-01-31", "007", "it's[1]"}
	writeFile(t, dir+"/g.txt", cliques("abc", "defg", "ad"))
	job := writeFile(t, dir+"/job.yaml", `{name: "1", datasets: [{match: g.txt}]}`)
	script := "import os\n"
	want := ""
	for i, batch := range batches {
		folder := filepath.Join(dir, strconv.Itoa(i))
		cli(t, "run", job, "--batch", batch, "--output", folder+"/out")
		for _, block := range lines {
			script += "os.chdir(" + strconv.Quote(folder) + ")\n" + block[1] + "print(*(runs[c].to_list()[0] + '' for c in ('job', 'batch')))\n"
			want += "1 " + batch + "\n"
		}
		openViews(t, folder+"/out").expect("SELECT job, batch FROM best_cuts", "1|"+batch)
	}
	// Released files lack columns that later ones have, and are met first.
	noError(t, os.CopyFS(dir+"/both/out", os.DirFS("../pipeline/testdata/v1/out")))
	cli(t, "run", writeFile(t, dir+"/later.yaml", `{name: zz, output: both/out, datasets: [{match: g.txt}]}`))
	for _, block := range lines {
		script += "os.chdir(" + strconv.Quote(dir+"/both") + ")\n" + block[1] + "print(len(runs), int(runs['pieces'].sum()))\n"
		want += "13 1\n"
	}
	if got := succeed(t, python(t, "-c", script)); got != want {
		t.Errorf("got\n%swant\n%s", got, want)
	}
}
