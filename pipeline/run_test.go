package pipeline

import (
	"context"
	"errors"
	"io"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"reflect"
	"regexp"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"example.com/pipeline/pipeline/internal/parallel"
	"example.com/pipeline/sinks"
)

func TestWorkersAndMemoryChangeNothing(t *testing.T) {
	want := undisturbed(t)
	for _, o := range []Options{{Batch: "b", Workers: 4}, {Batch: "b", Workers: 4, Memory: 1}} {
		w := newWorkspace(t, smallJob)
		if m := w.run(o); m.Status != StatusComplete || w.results() != want {
			t.Errorf("%+v: %s, or other results than on one worker", o, m.Status)
		}
	}
}

func TestDatasetsOfFewRunsLoadSideBySide(t *testing.T) {
	var asked atomic.Int32
	both := make(chan struct{})
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		if asked.Add(1) == 2 {
			close(both)
		}
		select {
		case <-both:
			_, _ = io.WriteString(w, ringWithChords(1))
		case <-time.After(20 * time.Second):
			w.WriteHeader(http.StatusNotFound)
		}
	}))
	defer server.Close()
	t.Setenv("SITE_TOKEN", "planted-token")
	w := newWorkspace(t, "{name: j, input: '"+server.URL+"', output: out, datasets: [{match: '${SITE_TOKEN}/a.txt'}, {match: b.txt}], solvers: [{algorithm: ls, max_evaluations: 300}]}")
	if m := w.run(Options{Batch: "b", Workers: 2}); m.Status != StatusComplete {
		t.Errorf("%+v", m.Datasets)
	}
	if manifest := w.get("out/_batches/j/b/manifest.json"); strings.Contains(manifest, "planted") {
		t.Errorf("the token is in %s", manifest)
	}
}

func TestOnlyTheBestRunsAreAssigned(t *testing.T) {
	w := newWorkspace(t, strings.Replace(smallJob, "assignments: all", "formats: [arrow, parquet]", 1))
	w.run(Options{Batch: "b"})
	runs, best, assigned := rowsOf[sinks.Run](w, sinks.Parquet), map[string]bool{}, map[string]bool{}
	for _, r := range runs {
		if !r.IsBest {
			continue
		}
		best[r.RunID] = true
		for _, other := range runs {
			if other.Dataset == r.Dataset && other.Solver == r.Solver && *other.Conductance < *r.Conductance {
				t.Errorf("%s is marked best, but %s is better", r.RunID, other.RunID)
			}
		}
	}
	for _, a := range rowsOf[sinks.Assignment](w, sinks.Arrow) {
		assigned[a.RunID] = true
	}
	if len(best) != 4 || !maps.Equal(best, assigned) {
		t.Errorf("best: %v\nassigned: %v", best, assigned)
	}
}

func TestShardsShareTheRunsAndPublishNothing(t *testing.T) {
	want := undisturbed(t)
	for _, first := range []int{0, 1} {
		w := newWorkspace(t, smallJob)
		for i := range 3 {
			before := len(w.runFiles())
			w.run(Options{Batch: "b", Shard: Shard{first + i, 3}})
			if n := len(w.runFiles()) - before; n != 4 && n != 5 {
				t.Errorf("shard %d/3 did %d of 14 runs", first+i, n)
			}
		}
		if entries, _ := os.ReadDir(w.path("out")); len(entries) != 1 {
			t.Errorf("shards wrote %v", entries)
		}
		files := w.runFiles()
		if w.run(Options{Batch: "b"}); !maps.Equal(files, w.runFiles()) || w.results() != want {
			t.Error("publishing did runs of its own, or gave other results")
		}
	}
}

func TestInterruptedBatchResumes(t *testing.T) {
	w := newWorkspace(t, smallJob)
	ctx, cancel := context.WithCancel(t.Context())
	_, err := Run(ctx, w.plan(), Options{Batch: "b", Workers: 1, Progress: func(p Progress) {
		if p.Done == 2 {
			cancel()
		}
	}})
	kept := w.runFiles()
	if !errors.Is(err, context.Canceled) || len(kept) < 2 {
		t.Fatalf("kept %d runs: %v", len(kept), err)
	}
	first := w.run(Options{Batch: "b"})
	for name, content := range kept {
		if w.get(name) != content {
			t.Errorf("%s was done again", name)
		}
	}
	if w.results() != undisturbed(t) {
		t.Error("resuming gave other results")
	}
	w.must(os.RemoveAll(w.path("out/_batches/j/b/runs")))
	if again := w.run(Options{Batch: "b"}); !again.FinishedAt.Equal(first.FinishedAt) || len(w.runFiles()) > 0 {
		t.Error("a complete batch did something")
	}
}

// With a time limit, two processes find different cuts for one run.
func TestOverlappingStartsAgree(t *testing.T) {
	w := newWorkspace(t, strings.ReplaceAll(smallJob, "max_evaluations: 300", "time_limit: 2ms"))
	plan, manifests := w.plan(), make([]*Manifest, 3)
	var starts sync.WaitGroup
	for i := range manifests {
		starts.Go(func() {
			var err error
			if manifests[i], err = Run(t.Context(), plan, Options{Batch: "b"}); err != nil {
				t.Error(err)
			}
		})
	}
	if starts.Wait(); t.Failed() {
		return
	}
	published := w.results()
	w.must(errors.Join(os.RemoveAll(w.path("out/_batches/j/b/published")), os.Remove(w.path("out/_batches/j/b/manifest.json"))))
	afresh := w.run(Options{Batch: "b"})
	for _, m := range manifests {
		if !reflect.DeepEqual(m.Datasets[0].Graph, afresh.Datasets[0].Graph) || w.results() != published {
			t.Error("the tables are not those of the stored runs")
		}
	}
}

func TestDefaultBatchesNeverMeet(t *testing.T) {
	w := newWorkspace(t, smallJob)
	if a, b := w.run(Options{}).Batch, w.run(Options{}).Batch; a >= b {
		t.Errorf("batch %s was followed by %s", a, b)
	}
}

func TestChangesAreRefusedAndNamed(t *testing.T) {
	job := func(old, changed string) func(workspace) {
		return func(w workspace) { w.put("job.yaml", strings.Replace(smallJob, old, changed, 1)) }
	}
	for want, change := range map[string]func(workspace){
		"the job's seed was 1, and is now 2":     job("name: j", "name: j\nseed: 2"),
		"solver ls: runs was 4, and is now 5":    job("runs: 4", "runs: 5"),
		"dataset a: format was unset":            job(`"*"`, "'*'\n    format: edgelist"),
		"the order of the job's datasets":        job(`"*"`, "b.txt\n  - match: a.txt"),
		"the job has a new dataset, c":           func(w workspace) { w.put("in/c.txt", "1 2") },
		"the job no longer has the dataset b":    func(w workspace) { w.must(os.Remove(w.path("in/b.txt"))) },
		"b.txt had sha256":                       func(w workspace) { w.put("in/b.txt", ringWithChords(3)) },
		"format version 2, but this release rea": func(w workspace) { w.put("out/_batches/j/b/manifest.json", `{"format_version": 2}`) },
	} {
		for _, shard := range []Shard{{1, 2}, {}} {
			w := newWorkspace(t, smallJob)
			w.run(Options{Batch: "b", Shard: shard})
			files := w.runFiles()
			change(w)
			if _, err := Run(t.Context(), w.plan(), Options{Batch: "b"}); err == nil || !strings.Contains(err.Error(), want) {
				t.Errorf("got %v\nwant %s", err, want)
			}
			if !maps.Equal(files, w.runFiles()) {
				t.Errorf("%s: runs were done", want)
			}
		}
	}
}

func TestMovedBatchResumes(t *testing.T) {
	w := newWorkspace(t, smallJob)
	w.run(Options{Batch: "b", Shard: Shard{1, 2}})
	moved := workspace{t, t.TempDir() + "/moved"}
	w.must(os.Rename(w.dir, moved.dir))
	if moved.run(Options{Batch: "b"}); moved.results() != undisturbed(t) {
		t.Error("other results after a move")
	}
}

func TestFailedDatasetSparesTheOthersAndCanBeMended(t *testing.T) {
	w := newWorkspace(t, smallJob)
	w.put("in/a.txt", "")
	m := w.run(Options{Batch: "b"})
	if a, b := m.Datasets[0], m.Datasets[1]; m.Status != StatusPartial || !strings.Contains(a.Error, "a.txt") || b.Status != StatusPublished {
		t.Fatalf("%s: %+v", m.Status, m.Datasets)
	}
	w.put("in/a.txt", ringWithChords(1))
	if m := w.run(Options{Batch: "b"}); m.Status != StatusComplete || w.results() != undisturbed(t) {
		t.Errorf("after mending: %s", m.Status)
	}
}

func TestWrongHashFailsTheDataset(t *testing.T) {
	w := newWorkspace(t, strings.Replace(smallJob, `"*"`, "a.txt\n    sha256: "+strings.Repeat("0", 64), 1))
	if m := w.run(Options{}); m.Status != StatusFailed || !strings.Contains(m.Datasets[0].Error, "its sha256 is") {
		t.Errorf("%s: %+v", m.Status, m.Datasets)
	}
}

func TestAlteredRunIsNeverPublished(t *testing.T) {
	const file = "out/_batches/j/b/runs/a/ls/2.json"
	for pattern, altered := range map[string]string{
		`"conductance":[^,]*,`: `"conductance":0.001,`,
		`"side":"[^"]*"`:       `"side":"AAAAAAAAAAA="`,
		`"side":".{4}`:         `"side":"`,
		`"lower_bound":null`:   `"lower_bound":1.5`,
		`"min_share":0`:        `"min_share":0.51`,
		`ls/2`:                 `ls/1`,
		`"trace"`:              ``,
	} {
		w := newWorkspace(t, smallJob)
		w.run(Options{Batch: "b", Shard: Shard{1, 1}})
		w.put(file, regexp.MustCompile(pattern).ReplaceAllString(w.get(file), altered))
		m := w.run(Options{Batch: "b"})
		if _, err := os.Stat(w.path("out/runs/job=j/batch=b/a.parquet")); err == nil || !strings.Contains(m.Datasets[0].Error, "2.json") {
			t.Errorf("%s: %+v", altered, m.Datasets[0])
		}
	}
}

func TestOutputFaultsComeBeforeAnyRun(t *testing.T) {
	for _, obstacle := range []string{"out", "out/_batches", "out/traces/job=j"} {
		w := newWorkspace(t, smallJob)
		w.put(obstacle, "a file")
		_, err := Run(t.Context(), w.plan(), Options{Batch: "b"})
		if _, ok := errors.AsType[*JobError](err); !ok || len(w.runFiles()) > 0 {
			t.Errorf("with a file at %s: %v", obstacle, err)
		}
	}
}

func TestWorkersOfAnEngineGiveTheLocalResults(t *testing.T) {
	w := newWorkspace(t, smallJob)
	w.put("in/c.txt", "")
	workers := []*Worker{NewWorker(Options{}), NewWorker(Options{Memory: 1})}
	m := w.run(Options{Batch: "b", Engine: func(ctx context.Context, ref BatchRef) error {
		w.must(os.RemoveAll(w.path("in"))) // workers see only the output
		for from := 0; ; {
			page, err := workers[0].Pending(ctx, ref, from, 5)
			w.must(err)
			w.must(parallel.Do(ctx, 2*len(page.Tasks), func(ctx context.Context, i int) error { // each task twice
				return workers[i%2].Do(ctx, ref, page.Tasks[i/2])
			}))
			if from = page.Next; from == 0 {
				return workers[1].Finish(ctx, ref)
			}
		}
	}})
	if m.Status != StatusPartial || !strings.Contains(m.Datasets[2].Error, w.path("in/c.txt")) || w.results() != undisturbed(t) {
		t.Errorf("%s, or other results: %+v", m.Status, m.Datasets[2])
	}
	if held := workers[0].pool.Held(); held != 0 {
		t.Errorf("an idle worker holds %d bytes", held)
	}
}

func TestShardForgetsAFailureOnceItSucceeds(t *testing.T) {
	w := newWorkspace(t, smallJob)
	for _, attempt := range []struct {
		input string
		want  Status
	}{{"", StatusFailed}, {ringWithChords(1), StatusUnfinished}} {
		w.put("in/a.txt", attempt.input)
		if m := w.run(Options{Batch: "b", Shard: Shard{1, 2}}); m.Datasets[0].Status != attempt.want {
			t.Errorf("got %+v, want %s", m.Datasets[0], attempt.want)
		}
	}
}

func TestBatchKeepsTheDefaultsThatItBeganWith(t *testing.T) {
	const job = "{name: j, input: in, output: out, datasets: [{match: '*'}], solvers: [{algorithm: sts-ama, runs: 2, max_evaluations: 300%s}]}"
	for params, refused := range map[string]bool{"": false, ", params: {population: 7}": true} {
		w := newWorkspace(t, strings.Replace(job, "%s", params, 1))
		older := w.plan()
		older.Solvers[0].Params["population"] = 7 // as a release with that default would
		_, err := Run(t.Context(), older, Options{Batch: "b", Shard: Shard{1, 2}})
		w.must(err)
		w.put("job.yaml", strings.Replace(job, "%s", "", 1))
		if _, err := Run(t.Context(), w.plan(), Options{Batch: "b"}); (err != nil) != refused {
			t.Fatalf("begun with %q: %v", params, err)
		} else if refused {
			continue
		}
		for _, r := range rowsOf[sinks.Run](w, sinks.Parquet) {
			if !strings.Contains(string(r.Params), `"population":7`) {
				t.Errorf("%s ran with %s", r.RunID, r.Params)
			}
		}
	}
}

func TestKeysThatAnOlderPlanLacksTakeTheirDefaults(t *testing.T) {
	const stored = "out/_batches/j/b/plan.json"
	for job, refused := range map[string]bool{smallJob: false, smallJob + "formats: [arrow]": true} {
		w := newWorkspace(t, smallJob)
		w.run(Options{Batch: "b", Shard: Shard{1, 2}})
		newer := regexp.MustCompile(`"threads": 1,|"(formats|tables)": \[[^]]*\],|,\s*"tables": \[[^]]*\]`)
		w.put(stored, newer.ReplaceAllString(w.get(stored), ""))
		w.put("job.yaml", job)
		if _, err := Run(t.Context(), w.plan(), Options{Batch: "b"}); (err != nil) != refused {
			t.Errorf("refused is not %v: %v", refused, err)
		}
	}
}
