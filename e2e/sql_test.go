package e2e

import (
	"fmt"
	"os"
	"path/filepath"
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
	d := openViews(t, twoNights(t))
	d.expect("SELECT job, batch, age FROM batches ORDER BY age", "007|2026-01-31|0\n007|2026-01-30|1")
	checks := map[string]struct{ columns, want string }{
		"best_cuts.sql": {"*", "007|g|0|auto|0.25|2|8|3|true|0|optimal|false"},
		"members.sql":   {"*", "007|g|c|NULL|4|2|false\n007|g|b|NULL|2|0|false\n007|g|d|NULL|2|0|false"},
		"bridges.sql":   {"vertex, side, cut_degree, share_of_cut", "c|1|2|1\nv|0|1|0.5\nw|0|1|0.5"},
		"paper_table.sql": {
			"solver, minimum = 0.25, mean = 0.25, successes, runs", "auto|true|true|1|1\nls|true|true|3|3\nhasty|false|false|2|2",
		},
		"time_to_target.sql": {
			"string_agg(concat_ws(' ', solver, arrived, runs, fastest_seconds <= median_seconds), ', ' ORDER BY solver)",
			"auto 1 1 true, hasty 0 2, ls 3 3 true",
		},
		"changes.sql":  {"*", "007|g|0|2026-01-30|2026-01-31|true|0.14285714285714285|0.25|[d]|[a]|false|false"},
		"outcomes.sql": {"*", "007|g|2026-01-31|published|NULL|[]|2026-01-31|false"},
	}
	for file, check := range checks {
		d.expect("SELECT "+check.columns+" FROM "+worked(t, file), check.want)
	}
}

// cliques returns the edges of a clique on the letters of each word.
func cliques(words ...string) (edges string) {
	for _, word := range words {
		for i := range word {
			for j := range i {
				edges += word[i:i+1] + " " + word[j:j+1] + "\n"
			}
		}
	}
	return edges
}

func TestChangesFollowASideThatBecomesTheLarger(t *testing.T) {
	dir := t.TempDir()
	job := writeFile(t, dir+"/job.yaml", `{output: out, datasets: [{match: g.txt}]}`)
	for night, halves := range [][]string{{"abcde", "mnopqr"}, {"abcder", "mnopq"}} {
		writeFile(t, dir+"/g.txt", cliques(halves...)+"a m\n")
		cli(t, "run", job, "--batch", strconv.Itoa(night))
	}
	openViews(t, dir+"/out").expect("SELECT sides_swapped, joined, departed FROM "+worked(t, "changes.sql"), "true|[r]|[]")
}

func TestLatestIsTheFinishedBatchThatStartedLast(t *testing.T) {
	dir := t.TempDir()
	job := writeFile(t, dir+"/job.yaml", `{name: j, input: in, output: out, datasets: [{match: "*"}], solvers: [{runs: 2}]}`)
	good := cliques("abc", "defg", "ad")
	for name, content := range map[string]string{"steady": good, "breaks": good, "leaves": good, "mended": ""} {
		writeFile(t, dir+"/in/"+name+".txt", content)
	}
	execute(t, command(t, "run", job, "--batch", "b-first"))
	writeFile(t, dir+"/in/breaks.txt", "")
	noError(t, os.Rename(dir+"/in/leaves.txt", dir+"/leaves.txt"))
	execute(t, command(t, "run", job, "--batch", "a-second"))

	// The first batch is rerun late, and a third is left unfinished.
	writeFile(t, dir+"/in/breaks.txt", good)
	writeFile(t, dir+"/in/mended.txt", good)
	noError(t, os.Rename(dir+"/leaves.txt", dir+"/in/leaves.txt"))
	cli(t, "run", job, "--batch", "b-first")
	cli(t, "run", job, "--batch", "c-third")
	noError(t, os.Remove(dir+"/out/_batches/j/c-third/manifest.json"))

	d := openViews(t, dir+"/out")
	d.expect("SELECT batch, age FROM job_batches ORDER BY batch", "a-second|0\nb-first|1\nc-third|NULL")
	d.expect("SELECT dataset, batch, status, error IS NOT NULL, result_batch, stale FROM "+worked(t, "outcomes.sql"),
		"breaks|a-second|failed|true|b-first|true\nleaves|a-second|absent|false|b-first|true\n"+
			"mended|a-second|failed|true|b-first|true\nsteady|a-second|published|false|a-second|false")
	d.expect("SELECT dataset, stale FROM "+worked(t, "best_cuts.sql"), "breaks|true\nleaves|true\nmended|true\nsteady|false")

	noError(t, os.RemoveAll(dir+"/out/_batches"))
	openViews(t, dir+"/out").expect("SELECT batch FROM job_batches WHERE age = 0", "c-third")
}

func TestViewsWorkWhateverTablesTheOutputHas(t *testing.T) {
	dir := t.TempDir()
	writeFile(t, dir+"/g.txt", cliques("abcd", "efghi", "ae"))
	writeFile(t, dir+"/empty.txt", "")
	run := func(output, keys string) {
		execute(t, command(t, "run", writeFile(t, dir+"/job.yaml", "{name: new, output: "+output+", "+keys+"}")))
	}
	noError(t, os.CopyFS(dir+"/released", os.DirFS("../pipeline/testdata/v1/out")))
	noError(t, os.CopyFS(dir+"/both", os.DirFS(dir+"/released")))
	run("both", "datasets: [{match: g.txt}], modules: [{name: m}]")
	run("modules", "datasets: [{match: g.txt}], solvers: [], modules: [{name: m}]")
	run("failed", "datasets: [{match: empty.txt}]")
	for output, want := range map[string]string{"released": "6|0|0|5", "both": "7|1|2|6", "modules": "0|0|2|1", "failed": "0|0|0|1"} {
		d := openViews(t, dir+"/"+output)
		d.expect(`SELECT (SELECT count(*) FROM best_cuts WHERE age = 0), (SELECT count(pieces) FROM runs),
			(SELECT count(*) FROM latest_modules), (SELECT count(*) FROM latest_outcomes)`, want)
		d.exec("SET VARIABLE protein = 'a'; SET VARIABLE gmt = " + sqlString(dir+"/g.txt"))
		for _, file := range filesLike(t, "../jobs/sql/*.sql") {
			d.exec(readFile(t, file))
		}
		for table, columns := range tableColumns {
			d.expect("SELECT list_sort(list(column_name || ' ' || column_type)) FROM (DESCRIBE "+table+")",
				fmt.Sprint(slices.Sorted(strings.SplitSeq(columns+", batch VARCHAR, job VARCHAR", ", "))))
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
