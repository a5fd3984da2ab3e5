package pipeline

import (
	"bytes"
	"errors"
	"io"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"example.com/pipeline/sinks"
)

// A specimen is a folder with a job, its input, and its batch "b" under out/.
type specimen struct {
	*testing.T
	dir string
}

func newSpecimen(t *testing.T) specimen {
	t.Helper()
	s := specimen{t, t.TempDir()}
	s.put("in/g.txt", "a b\nb c\nc a\nc d\nd e\ne f\nf d\nf g\ng d\n")
	s.put("j.yaml", `{input: in, output: out, datasets: [{match: "*"}], formats: [parquet, arrow],
solvers: [{algorithm: ls, runs: 2, max_evaluations: 2000}]}`)
	s.runBatch("j.yaml", Options{Batch: "b"})
	return s
}

func (s specimen) must(err error) {
	if s.Helper(); err != nil {
		s.Fatal(err)
	}
}

func (s specimen) path(name string) string { return filepath.Join(s.dir, name) }

func (s specimen) put(name, content string) {
	s.must(errors.Join(os.MkdirAll(filepath.Dir(s.path(name)), 0o750), os.WriteFile(s.path(name), []byte(content), 0o600)))
}

func (s specimen) runBatch(job string, o Options) {
	plan, err := ReadPlan(s.Context(), s.path(job), Overrides{})
	s.must(err)
	_, err = Run(s.Context(), plan, o)
	s.must(err)
}

func (s specimen) verdict(input string) Verdict {
	verdicts, err := Verify(s.Context(), Selection{Output: s.path("out")}, input)
	s.must(err)
	return verdicts[0]
}

func rowsIn[R sinks.Row](s specimen, format sinks.Format, name string) []R {
	content, err := os.ReadFile(s.path(name))
	s.must(err)
	var rows []R
	for row, err := range sinks.Read[R](bytes.NewReader(content), int64(len(content)), format) {
		s.must(err)
		rows = append(rows, row)
	}
	return rows
}

// tamper returns a change to one table of a specimen.
func tamper[R sinks.Row](format sinks.Format, change func([]R) []R) func(specimen) {
	return func(s specimen) {
		name := "out/" + sinks.Path[R](format, "j", "b", "g")
		rows := rowsIn[R](s, format, name)
		var file strings.Builder
		w := sinks.NewWriter[R](&file, format)
		s.must(errors.Join(w.Write(slices.Values(change(rows))), w.Close()))
		s.put(name, file.String())
	}
}

func tamperRow[R sinks.Row](i int, change func(*R)) func(specimen) {
	return tamper(sinks.Parquet, func(rows []R) []R { change(&rows[i]); return rows })
}

func TestVerifyPassesAGoodBatch(t *testing.T) {
	s := newSpecimen(t)
	if v := s.verdict(""); len(v.Problems) > 0 || v.Inputs != 1 || v.Partitions != 2 {
		t.Errorf("got %+v", v)
	}
	s.must(errors.Join(os.Rename(s.path("in"), s.path("moved")), os.RemoveAll(s.path("out/_batches/j/b/runs"))))
	if v := s.verdict(s.path("moved")); len(v.Problems) > 0 || v.Partitions != 1 || !strings.Contains(v.Unchecked[0], "figures of 1 of the runs") {
		t.Errorf("with a moved input and no working files, got %+v", v)
	}
}

func TestVerifyNamesEachMismatch(t *testing.T) {
	good := newSpecimen(t)
	const traces = "out/traces/job=j/batch=b/"
	for want, harm := range map[string]func(specimen){
		"size is 3 in runs, but 2 from assignments": tamperRow(0, func(r *sinks.Assignment) { r.Side = 0 }),
		"cut_degree in assignments":                 tamperRow(0, func(r *sinks.Assignment) { r.CutDegree++ }),
		`the vertex "z"`:                            tamperRow(0, func(r *sinks.Assignment) { r.Vertex = "z" }),
		"6 rows for the graph's 7":                  tamper(sinks.Parquet, func(rows []sinks.Assignment) []sinks.Assignment { return rows[1:] }),
		"rows in cut_edges are not":                 tamperRow(0, func(r *sinks.CutEdge) { r.Target = "e" }),
		"(arrow): its 0 rows in cut_edges":          tamper(sinks.Arrow, func([]sinks.CutEdge) []sinks.CutEdge { return nil }),
		"conductance is 0.1 in runs, but 0.14285714285714285 from assignments": tamperRow(0, func(r *sinks.Run) { r.Conductance = new(0.1) }),
		"cut is 2 in runs, but 1 from its stored partition":                    tamperRow(1, func(r *sinks.Run) { r.Cut = new(2.0) }),
		"optimal is true in runs":                                              tamperRow(1, func(r *sinks.Run) { r.Optimal = true }),
		"its proof is contradicted":                                            tamperRow(1, func(r *sinks.Run) { r.LowerBound = new(0.2) }),
		"seed is 5 in runs":                                                    tamperRow(1, func(r *sinks.Run) { r.Seed = 5 }),
		"is_best is false":                                                     tamperRow(0, func(r *sinks.Run) { r.IsBest = false }),
		"in runs is not a number":                                              tamperRow(0, func(r *sinks.Run) { r.Conductance = new(math.NaN()) }),
		"ls/2 (parquet): it is missing from runs":                              tamper(sinks.Parquet, func(rows []sinks.Run) []sinks.Run { return rows[:1] }),
		"in runs twice":                                                        tamper(sinks.Parquet, func(rows []sinks.Run) []sinks.Run { return append(rows, rows[0]) }),
		"edges is 1 in graphs, but 9":                                          tamperRow(0, func(r *sinks.Graph) { r.Edges = 1 }),
		"missing from traces":                                                  tamper(sinks.Parquet, func([]sinks.Trace) []sinks.Trace { return nil }),

		"g.parquet: no such file": func(s specimen) { s.must(os.Remove(s.path(traces + "g.parquet"))) },
		"not a whole Parquet":     func(s specimen) { s.must(os.Truncate(s.path(traces+"g.parquet"), 100)) },
		"belongs to no dataset":   func(s specimen) { s.put(traces+"copy.parquet", "") },
		"the input has changed":   func(s specimen) { s.put("in/g.txt", "a b\n") },
		"the input is missing":    func(s specimen) { s.must(os.Remove(s.path("in/g.txt"))) },
	} {
		s := specimen{t, t.TempDir()}
		s.must(os.CopyFS(s.dir, os.DirFS(good.dir)))
		harm(s)
		if got := strings.Join(s.verdict(s.path("in")).Problems, "\n"); !strings.Contains(got, want) {
			t.Errorf("want a problem with %q, got:\n%s", want, got)
		}
	}
}

func TestReportPicksTheLatestFinishedBatch(t *testing.T) {
	s := newSpecimen(t)
	s.runBatch("j.yaml", Options{Batch: "a"})
	s.runBatch("j.yaml", Options{Batch: "c", Shard: Shard{Index: 1, Count: 2}})
	s.must(os.RemoveAll(s.path("in")))
	for batch, want := range map[string]string{"": "batch a", "b": "batch b", "c": "j/c has no manifest.json", "d": "there is no batch"} {
		m, err := Report(t.Context(), io.Discard, Selection{Output: s.path("out"), Batch: batch})
		if err == nil {
			err = errors.New("batch " + m.Batch)
		}
		if !strings.Contains(err.Error(), want) {
			t.Errorf("--batch %q: got %v, want %q", batch, err, want)
		}
	}
}
