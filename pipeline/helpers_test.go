package pipeline

import (
	"bytes"
	"encoding/json"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"example.com/pipeline/sinks"
)

// A workspace is a folder with job.yaml, and the graphs a.txt and b.txt in in/.
type workspace struct {
	*testing.T
	dir string
}

const smallJob = `name: j
input: in
output: out
datasets:
  - match: "*"
solvers:
  - {algorithm: ls, runs: 4, max_evaluations: 300}
  - {algorithm: als, runs: 3, max_evaluations: 300}
assignments: all
`

func newWorkspace(t *testing.T, job string) workspace {
	w := workspace{t, t.TempDir()}
	w.put("job.yaml", job)
	w.put("in/a.txt", ringWithChords(1))
	w.put("in/b.txt", ringWithChords(2))
	return w
}

func ringWithChords(seed uint64) string {
	const n = 60
	random := rand.New(rand.NewPCG(seed, 0))
	var b strings.Builder
	for v := range n {
		fmt.Fprintf(&b, "v%d v%d\nv%d v%d\n", v, (v+1)%n, v, random.IntN(n))
	}
	return b.String()
}

func (w workspace) path(name string) string { return filepath.Join(w.dir, filepath.FromSlash(name)) }

func (w workspace) must(err error) {
	w.Helper()
	if err != nil {
		w.Fatal(err)
	}
}

func (w workspace) put(name, content string) {
	w.Helper()
	w.must(os.MkdirAll(filepath.Dir(w.path(name)), 0o777))
	w.must(os.WriteFile(w.path(name), []byte(content), 0o666))
}

func (w workspace) get(name string) string {
	w.Helper()
	data, err := os.ReadFile(w.path(name))
	w.must(err)
	return string(data)
}

func (w workspace) tryPlan() (*Plan, error) {
	return ReadPlan(w.Context(), w.path("job.yaml"), Overrides{})
}

func (w workspace) plan() *Plan {
	w.Helper()
	plan, err := w.tryPlan()
	w.must(err)
	return plan
}

func (w workspace) run(o Options) *Manifest {
	w.Helper()
	m, err := Run(w.Context(), w.plan(), o)
	w.must(err)
	return m
}

// runFiles returns the content of each finished run of the batch called b.
func (w workspace) runFiles() map[string]string {
	paths, err := filepath.Glob(w.path("out/_batches/j/b/runs/*/*/*"))
	w.must(err)
	files := map[string]string{}
	for _, path := range paths {
		name, err := filepath.Rel(w.dir, path)
		w.must(err)
		files[name] = w.get(name)
	}
	return files
}

func rowsOf[R sinks.Row](w workspace, format sinks.Format) (rows []R) {
	w.Helper()
	for _, dataset := range []string{"a", "b"} {
		data := []byte(w.get("out/" + sinks.Path[R](format, "j", "b", dataset)))
		for row, err := range sinks.Read[R](bytes.NewReader(data), int64(len(data)), format) {
			w.must(err)
			rows = append(rows, row)
		}
	}
	return rows
}

// results returns what the batch called b published, but for times.
func (w workspace) results() string {
	w.Helper()
	runs := rowsOf[sinks.Run](w, sinks.Parquet)
	for i := range runs {
		runs[i].Seconds, runs[i].SecondsToBest, runs[i].StartedAt = 0, 0, time.Time{}
	}
	text, err := json.Marshal([]any{runs, rowsOf[sinks.Assignment](w, sinks.Parquet), rowsOf[sinks.CutEdge](w, sinks.Parquet)})
	w.must(err)
	return string(text)
}

// undisturbed returns the results of smallJob on one worker.
func undisturbed(t *testing.T) string {
	w := newWorkspace(t, smallJob)
	w.run(Options{Batch: "b", Workers: 1})
	values := map[float64]bool{}
	for _, r := range rowsOf[sinks.Run](w, sinks.Parquet) {
		values[*r.Conductance] = true
	}
	if len(values) < 7 {
		t.Fatalf("the runs are too alike to show a mix-up: %v", values)
	}
	return w.results()
}
