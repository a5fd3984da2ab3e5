package e2e

import (
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"example.com/pipeline/internal/storage"
	_ "example.com/pipeline/internal/storage/cloud"
)

const bundledPPI = "../jobs/data/ppi"

// ppiJobWith writes a job on the bundled networks and returns its path.
func ppiJobWith(tb testing.TB, solvers string) string {
	tb.Helper()
	input, err := filepath.Abs(bundledPPI)
	noError(tb, err)
	return writeFile(tb, filepath.Join(tb.TempDir(), "ppi.yaml"),
		fmt.Sprintf("input: %q\ndatasets: [{match: '*'}]\nassignments: all\nsolvers: [%s]\n", input, solvers))
}

// repeatableJob has budgets of work, too small for its runs to agree.
func repeatableJob(tb testing.TB, runs int) string {
	tb.Helper()
	return ppiJobWith(tb, fmt.Sprintf(`{algorithm: ls, runs: %d, max_evaluations: 50000}, {name: default, max_evaluations: 100000}`, runs))
}

// runLocally runs the batch "b" undisturbed, and returns its output folder.
func runLocally(tb testing.TB, job string, flags ...string) string {
	tb.Helper()
	out := tb.TempDir()
	cli(tb, append([]string{"run", job, "--batch", "b", "--output", out}, flags...)...)
	return out
}

// expectSameTables compares two outputs row for row, but for times and paths.
func expectSameTables(tb testing.TB, got, want string) {
	tb.Helper()
	d := openDuckDB(tb)
	for table, columns := range map[string]string{
		"graphs": "* EXCLUDE (source, load_seconds)", "runs": "* EXCLUDE (seconds, seconds_to_best, started_at)",
		"assignments": "*", "cut_edges": "*", "traces": "* EXCLUDE (seconds)",
	} {
		rows := func(out string) string {
			return "(SELECT " + columns + " FROM " + sqlString(out+"/"+table+"/*/*/*.parquet") + ")"
		}
		d.expect(fmt.Sprintf(`SELECT (SELECT count(*) > 0 FROM %[1]s), (SELECT count(*) FROM (%[1]s EXCEPT ALL %[2]s)), (SELECT count(*) FROM (%[2]s EXCEPT ALL %[1]s))`,
			rows(got), rows(want)), "true|0|0")
	}
}

// expectWholeTables has DuckDB read every file under the tables' folders.
func expectWholeTables(tb testing.TB, d duck, out string) (files int) {
	tb.Helper()
	noError(tb, filepath.WalkDir(out, func(path string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() && strings.HasPrefix(entry.Name(), "_") {
			return fs.SkipDir
		} else if entry.IsDir() {
			return nil
		}
		if files++; !strings.HasSuffix(path, ".parquet") {
			tb.Errorf("%s lies among the tables", path)
		}
		d.rows("SELECT max(hash(t)) FROM read_parquet(" + sqlString(path) + ") t")
		return nil
	}))
	return files
}

func finishedRuns(out string) int {
	files, _ := filepath.Glob(out + "/_batches/*/*/runs/*/*/*.json") // the pattern is valid
	return len(files)
}

func tableFiles(out string) int {
	files, _ := filepath.Glob(out + "/*/job=*/*/*.parquet") // the pattern is valid
	return len(files)
}

func isFinished(out string) bool {
	_, err := os.Stat(out + "/_batches/ppi/b/manifest.json")
	return err == nil
}

// copyFolder copies between any two stores, and returns the destination.
func copyFolder(tb testing.TB, from, to string) string {
	tb.Helper()
	source, err := storage.Open(tb.Context(), from)
	noError(tb, err)
	defer source.Close()
	destination, err := storage.Open(tb.Context(), to)
	noError(tb, err)
	defer destination.Close()
	keys, err := source.List(tb.Context(), "")
	noError(tb, err)
	for _, key := range keys {
		data, err := source.ReadAll(tb.Context(), key)
		noError(tb, err)
		noError(tb, destination.WriteAll(tb.Context(), key, data))
	}
	return to
}
