package pipeline

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"example.com/pipeline/sinks"
)

func (w workspace) states() string {
	w.Helper()
	states, err := Batches(w.Context(), Selection{Output: w.path("out")})
	w.must(err)
	var lines []string
	for _, s := range states {
		lines = append(lines, fmt.Sprintf("%s %s %d/%d %v %v", s.Batch, s.Status, s.RunsDone, s.Runs, s.Latest, s.Failed))
	}
	return strings.Join(lines, "; ")
}

func (w workspace) expectStates(want string) {
	w.Helper()
	if got := w.states(); got != want {
		w.Errorf("the batches are\n%s, want\n%s", got, want)
	}
}

func (w workspace) prune(o PruneOptions) (batches []string) {
	w.Helper()
	pruned, err := Prune(w.Context(), w.path("out"), o)
	w.must(err)
	for _, b := range pruned {
		batches = append(batches, b.Batch)
	}
	return batches
}

// pathsWith returns the files and folders in the output whose path holds text.
func (w workspace) pathsWith(text string) (paths []string) {
	w.must(fs.WalkDir(os.DirFS(w.path("out")), ".", func(path string, _ fs.DirEntry, err error) error {
		if strings.Contains(path, text) {
			paths = append(paths, path)
		}
		return err
	}))
	return paths
}

func TestLatestIsTheFinishedBatchThatBeganLast(t *testing.T) {
	w := newWorkspace(t, smallJob+"report: true\n")
	expectReport := func(batch string) {
		t.Helper()
		var page strings.Builder
		m, err := Report(t.Context(), &page, Selection{Output: w.path("out")})
		if w.must(err); m.Batch != batch || page.String() != w.get("out/_reports/j.html") {
			t.Errorf("the report is of %s, or is not the fixed one; want %s", m.Batch, batch)
		}
	}
	w.put("in/b.txt", "")
	w.run(Options{Batch: "z"})
	w.put("in/b.txt", ringWithChords(2))
	w.run(Options{Batch: "y"})
	w.run(Options{Batch: "x", Shard: Shard{1, 2}})
	w.expectStates("x unfinished 7/14 false []; y complete 14/14 true []; z partial 7/14 false [b]")
	w.run(Options{Batch: "z"})
	w.expectStates("x unfinished 7/14 false []; y complete 14/14 true []; z complete 14/14 false []")
	expectReport("y")

	w.must(os.Remove(w.path("out/_reports/j.html"))) // as if the process had died before it
	w.run(Options{Batch: "y"})
	expectReport("y")

	w.put("out/_batches/j/z/manifest.json", "{")
	w.put("in/a.txt", "")
	w.put("in/b.txt", "")
	w.run(Options{Batch: "w"})
	w.expectStates("w failed 0/14 true [a b]; x unfinished 7/14 false []; y complete 14/14 false []; z unreadable 0/0 false []")
	w.must(os.RemoveAll(w.path("out/_batches/j/z")))
	expectReport("w")
}

func TestOutcomesHoldFailuresToo(t *testing.T) {
	w := newWorkspace(t, smallJob)
	w.put("in/b.txt", "")
	m := w.run(Options{Batch: "b"})
	rows := rowsOf[sinks.Outcome](w, sinks.Parquet)
	if len(rows) != 2 || rows[0].Status != "published" || rows[0].Error != nil || rows[1].Status != "failed" || *rows[1].Error != m.Datasets[1].Error {
		t.Fatalf("%+v", rows)
	}
	const file = "out/outcomes/job=j/batch=b/b.parquet"
	failure := w.get(file)
	w.put("in/b.txt", ringWithChords(2))
	w.run(Options{Batch: "b"})
	if row := rowsOf[sinks.Outcome](w, sinks.Parquet)[1]; row.Status != "published" || !row.BatchStartedAt.Equal(rows[1].BatchStartedAt) || !row.FinishedAt.After(rows[1].FinishedAt) {
		t.Errorf("after mending: %+v", row)
	}
	w.put(file, failure)
	if verdicts, err := Verify(t.Context(), Selection{Output: w.path("out")}, ""); err != nil || len(verdicts[0].Problems) != 1 {
		t.Errorf("with the old row: %+v, %v", verdicts, err)
	}
}

func TestPruneRemovesOnlyWhatIsOursAndOld(t *testing.T) {
	w := newWorkspace(t, smallJob+"report: true\nformats: [parquet, arrow]\n")
	w.run(Options{Batch: "stuck", Shard: Shard{1, 2}})
	for _, batch := range []string{"first", "second", "third", "fourth"} {
		w.run(Options{Batch: batch})
	}
	w.put("out/_batches/j/second/runs/notes.json", "mine")
	w.put("out/runs/job=j/batch=second/mine.parquet", "mine")
	before := w.pathsWith("")
	if got := w.prune(PruneOptions{Keep: 2, DryRun: true}); !slices.Equal(got, []string{"first", "second"}) || !slices.Equal(before, w.pathsWith("")) {
		t.Errorf("a dry run listed %v, or changed something", got)
	}
	w.prune(PruneOptions{Keep: 2, AbandonedAfter: time.Hour})
	want := "_batches/j/second _batches/j/second/runs _batches/j/second/runs/notes.json runs/job=j/batch=second runs/job=j/batch=second/mine.parquet"
	if got := strings.Join(append(w.pathsWith("first"), w.pathsWith("second")...), " "); got != want {
		t.Errorf("left: %s", got)
	}
	w.expectStates("fourth complete 14/14 true []; third complete 14/14 false []; stuck unfinished 7/14 false []")
	if got := w.prune(PruneOptions{Keep: 2, AbandonedAfter: time.Nanosecond}); !slices.Equal(got, []string{"stuck"}) || w.pathsWith("stuck") != nil {
		t.Errorf("pruned %v, and left %v", got, w.pathsWith("stuck"))
	}
	verdicts, err := Verify(t.Context(), Selection{Output: w.path("out")}, "")
	if err != nil || len(verdicts) != 2 || len(verdicts[0].Problems)+len(verdicts[1].Problems) > 0 {
		t.Errorf("%+v, %v", verdicts, err)
	}
}

func TestPruneAndResumeKeepOutOfEachOthersWay(t *testing.T) {
	w := newWorkspace(t, smallJob)
	w.put("in/b.txt", "")
	w.run(Options{Batch: "old"})
	w.run(Options{Batch: "new"})
	_, err := Run(t.Context(), w.plan(), Options{Batch: "old", Engine: func(context.Context, BatchRef) error {
		if got := w.prune(PruneOptions{Keep: 1}); got != nil {
			t.Errorf("pruned %v while it was running", got)
		}
		return errors.New("stopped")
	}})
	if got := w.prune(PruneOptions{Keep: 1, DryRun: true}); err == nil || len(got) != 1 {
		t.Errorf("after %v, it would prune %v", err, got)
	}
	w.put("out/_batches/j/old/pruning", "")
	if _, err := Run(t.Context(), w.plan(), Options{Batch: "old"}); err == nil || !strings.Contains(err.Error(), "being removed") {
		t.Errorf("resuming a batch that is half pruned: %v", err)
	}
	if w.prune(PruneOptions{Keep: 5}); w.pathsWith("old") != nil {
		t.Errorf("left %v", w.pathsWith("old"))
	}
}

func TestDatasetThatDiesInItsRunsIsTriedAfterTheManifest(t *testing.T) {
	w := newWorkspace(t, smallJob)
	w.run(Options{Batch: "b", Shard: Shard{1, 14}}) // loads a, and leaves 6 of its runs
	w.put("out/_batches/j/b/tmp/working/a/all-X.json", `{"format_version": 1, "process": {"host": "gone"}, "alone": true, "missing": 6}`)
	var seen string
	m := w.run(Options{Batch: "b", Progress: func(p Progress) {
		if p.Dataset == "a" && seen == "" {
			seen = w.states()
		}
	}})
	if seen != "b partial 8/14 true [a]" || m.Status != StatusComplete || w.results() != undisturbed(t) {
		t.Errorf("a began when the batch was %q, and the batch ended %s", seen, m.Status)
	}
}

func TestRunThatCannotFitFailsItsDataset(t *testing.T) {
	w := newWorkspace(t, "{name: j, input: in, output: out, datasets: [{match: '*'}], solvers: [{algorithm: sts-ama, params: {population: 10000}, max_evaluations: 100}]}")
	var path strings.Builder
	for v := range 50_000 {
		fmt.Fprintln(&path, v, v+1)
	}
	w.put("in/b.txt", path.String())
	m := w.run(Options{Batch: "b", MaxMemory: 60e6})
	if m.Status != StatusPartial || !strings.Contains(m.Datasets[1].Error, "a run on 50001 vertices") {
		t.Errorf("%s: %s", m.Status, m.Datasets[1].Error)
	}
}

func TestOneWorkersTroubleIsNoFailureOfTheDataset(t *testing.T) {
	w := newWorkspace(t, smallJob)
	m := w.run(Options{Batch: "b", Engine: func(ctx context.Context, ref BatchRef) error {
		worker := NewWorker(Options{})
		copies, _ := filepath.Glob(w.path("out/_batches/j/b/inputs/a/*"))
		w.must(os.Rename(copies[0], w.path("away")))
		if err := worker.Do(ctx, ref, 0); !errors.Is(err, fs.ErrNotExist) {
			t.Errorf("without the input: %v", err)
		}
		w.must(os.Rename(w.path("away"), copies[0]))
		w.must(worker.GiveUp(ctx, ref, 7, errors.New("hopeless")))
		for task := range 16 {
			w.must(worker.Do(ctx, ref, task))
		}
		return worker.Finish(ctx, ref)
	}})
	if m.Datasets[0].Status != StatusPublished || !strings.HasSuffix(m.Datasets[1].Error, "b.txt: hopeless") {
		t.Errorf("%+v", m.Datasets)
	}
}
