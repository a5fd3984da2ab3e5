package e2e

import (
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
)

// everyKindJob writes a job with every kind of work, whose dataset is a folder
// of Parquet parts that DuckDB wrote. It returns the job and its input.
func everyKindJob(tb testing.TB) (job, input string) {
	tb.Helper()
	dir := tb.TempDir()
	input = filepath.Join(dir, "in")
	noError(tb, os.Mkdir(input, 0o750))
	// Six cliques of five on a ring.
	openDuckDB(tb).exec(`COPY (
		SELECT 'v' || i AS source, 'v' || j AS target, i % 3 AS day FROM range(30) a(i), range(30) b(j)
		WHERE i < j AND i // 5 = j // 5 OR i % 5 = 4 AND j = (i + 1) % 30
	) TO ` + sqlString(input+"/ring") + ` (FORMAT parquet, PARTITION_BY day)`)
	writeFile(tb, dir+"/genes.tsv", "v7\tTP53\n")
	return writeFile(tb, dir+"/kinds.yaml", `input: in
datasets: [{match: ring, labels: genes.tsv}]
solvers: [{max_evaluations: 50000, certificate: true}]
modules: [{}, {around: [TP53]}]
profile: {max_evaluations: 5000}
report: true
`), input
}

// expectEveryKind checks the batch "b" of everyKindJob, and then reuses it.
func expectEveryKind(t *testing.T, out string, run func(flags ...string)) {
	t.Helper()
	run("--batch", "b")
	run("--batch", "c", "--reuse")
	if got := cli(t, "verify", out); strings.Count(got, "ok (1 input reread, 1 partition and 7 modules recounted, 1 certificate checked)") != 2 {
		t.Errorf("verify printed %s", got)
	}
	local, d := copyFolder(t, out, t.TempDir()), openDuckDB(t)
	for _, table := range []string{"runs", "modules", "module_members", "profile"} {
		d.exec("CREATE VIEW " + table + " AS FROM " + sqlString(local+"/"+table+"/*/*/*.parquet"))
	}
	d.expect("SELECT count(DISTINCT module_id), count(reused_from), bool_and(size = 5 AND cut = 2 AND volume = 22 AND density = 1) FROM modules", "14|7|true")
	d.expect(`SELECT string_agg(coalesce(label, vertex), ' ' ORDER BY vertex) FROM module_members JOIN modules USING (module_id)
		WHERE around = 'TP53' AND modules.batch = 'b'`, "v5 v6 TP53 v8 v9")
	d.expect("SELECT count(*) FROM profile WHERE size = 15 AND conductance = 2 / 66", "2")
	d.expect("SELECT reused_from, pieces, optimal FROM runs WHERE batch = 'c'", "kinds/b/ring/auto/1|1|true")
	readFile(t, local+"/"+d.text("SELECT certificate FROM runs WHERE batch = 'c'"))
}

func TestEveryKindInBuckets(t *testing.T) {
	job, input := everyKindJob(t)
	for name, start := range clouds {
		t.Run(name, func(t *testing.T) {
			c := start(t)
			copyFolder(t, input, c.url("in"))
			expectEveryKind(t, c.url("out"), func(flags ...string) {
				cli(t, append([]string{"run", job, "--input", c.url("in"), "--output", c.url("out")}, flags...)...)
			})
		})
	}
}

func TestEveryKindOnTemporal(t *testing.T) {
	startTemporal(t)
	job, _ := everyKindJob(t)
	out := t.TempDir()
	background(t, command(t, "worker"))
	expectEveryKind(t, out, func(flags ...string) {
		cli(t, append([]string{"run", job, "--output", out, "--engine", "temporal"}, flags...)...)
	})
	if copies, _ := filepath.Glob(out + "/_batches/*/*/inputs/*/*/*/*"); len(copies) > 0 {
		t.Errorf("copies of the input are left: %v", copies)
	}
}

func TestSignalStopsAProfileAndKeepsASearch(t *testing.T) {
	input, err := filepath.Abs(bundledPPI)
	noError(t, err)
	out := t.TempDir()
	job := writeFile(t, t.TempDir()+"/ppi.yaml", "datasets: [{match: synthetic-large.txt.gz}]\nsolvers: []\nmodules: [{}]\nprofile: {time_limit: 1h}")
	p := background(t, command(t, "run", job, "--batch", "b", "--input", input, "--output", out))
	eventually(t, "the search is done", func() bool { return p.logged(t, "run finished") > 0 })
	noError(t, p.Process.Signal(syscall.SIGTERM))
	code := p.exitCode(t)
	if kept, _ := filepath.Glob(out + "/_batches/ppi/b/runs/*/_*/*/*.json"); code != 143 || len(kept) != 1 || !strings.Contains(kept[0], "_modules") {
		t.Errorf("exit code %d, with %v kept", code, kept)
	}
}

func TestPrintedQueryWorksForAnyBatchName(t *testing.T) {
	stdout := cli(t, "run", tinyJob(t, 3), "--batch", "it's[1]", "--output", t.TempDir()+"/a*b")
	_, query, _ := strings.Cut(stdout, "In DuckDB:")
	openDuckDB(t).expect("SELECT count(*), any_value(batch) "+query, "3|it's[1]")
}
