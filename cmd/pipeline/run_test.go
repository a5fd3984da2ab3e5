package main

import (
	"bytes"
	"encoding/json"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"testing"

	"example.com/pipeline/internal/printable"
	"example.com/pipeline/pipeline"
	"example.com/pipeline/sinks"
)

// twoTriangles has one best cut, of conductance 1/7.
const twoTriangles = "a b\nb c\nc a\nc x\nx y\ny z\nz x\n"

// enterJobFolder makes the working directory a folder with a job and a graph.
func enterJobFolder(t *testing.T, more map[string]string) {
	t.Chdir(t.TempDir())
	more["job.yaml"] = "{input: in, output: out, datasets: [{match: '*'}], solvers: [{algorithm: als, runs: 2, max_evaluations: 5000}]}"
	more["in/good.txt"] = twoTriangles
	for name, content := range more {
		if err := os.MkdirAll(filepath.Dir(name), 0o777); err != nil {
			t.Fatal(err)
		}
		if err := os.WriteFile(name, []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
}

// expectExit runs a command line, split at spaces, and checks its exit code.
func expectExit(t *testing.T, code int, line string) (stdout, stderr string) {
	t.Helper()
	var out, log bytes.Buffer
	if got := execute(t.Context(), strings.Fields(line), &out, &log); got != code {
		t.Errorf("pipeline %s: exit code %d, want %d\n%s", line, got, code, &log)
	}
	return out.String(), log.String()
}

func TestExitCodesAndMessages(t *testing.T) {
	enterJobFolder(t, map[string]string{"mixed/good.txt": twoTriangles, "mixed/empty.txt": "", "bad/empty.txt": "", "gone.yaml": "{output: o, datasets: [{match: gone.txt}]}"})
	for line, want := range map[string]struct {
		code    int
		message string
	}{
		"run job.yaml --input mixed":             {3, "1 of 2 datasets failed"},
		"run job.yaml --input bad":               {1, "empty.txt"},
		"run job.yaml --input absent":            {2, "matches no file"},
		"run job.yaml --output job.yaml":         {2, "not a directory"},
		"run job.yaml --output ftp://x":          {2, "unknown scheme"},
		"run job.yaml --output=":                 {2, "it is empty"},
		"run job.yaml --batch ../x":              {2, "can't be part of a path"},
		"run job.yaml --shard 1/2":               {2, "needs --batch"},
		"run job.yaml --batch b --shard 3/2":     {2, "3/2 does not exist"},
		"run job.yaml --workers 0":               {2, "from 1"},
		"run job.yaml --engine spark":            {2, "local or temporal"},
		"run job.yaml --log-format xml":          {2, "text or json"},
		"run job.yaml --task-queue q":            {2, "need --engine temporal"},
		"run absent.yaml":                        {2, "absent.yaml: no such file"},
		"run":                                    {2, "a job file"},
		"rnu job.yaml":                           {2, "unknown command"},
		"plan gone.yaml":                         {2, "gone.txt: no such file"},
		"solve absent.txt":                       {1, "absent.txt: no such file"},
		"solve in":                               {1, "is a folder"},
		"solve in/good.txt --time-limit 0s":      {2, "must be positive"},
		"solve in/good.txt --min-share 0.7":      {2, "--min-share: must be from 0 to 0.5"},
		"solve in/good.txt --params nonsense=1":  {2, "--params nonsense:"},
		"solve absent.txt --algorithm annealing": {2, "--algorithm: unknown algorithm"},
	} {
		if _, stderr := expectExit(t, want.code, line); !strings.Contains(stderr, want.message) {
			t.Errorf("pipeline %s: got %s, want %s", line, stderr, want.message)
		}
	}
}

func TestRunPrintsItsTableAndLogsAsAsked(t *testing.T) {
	enterJobFolder(t, map[string]string{})
	stdout, stderr := expectExit(t, 0, "run job.yaml --batch one --log-format json")
	if row := strings.Fields(strings.Split(stdout, "\n")[4]); strings.Join(row, " ") != "good als 0.142857 1 7 3 -" {
		t.Errorf("printed %s", stdout)
	}
	var messages []string
	for line := range strings.Lines(stderr) {
		var entry struct{ Msg, Batch string }
		if err := json.Unmarshal([]byte(line), &entry); err != nil || entry.Batch != "one" {
			t.Errorf("logged %s: %v", line, err)
		}
		messages = append(messages, entry.Msg)
	}
	if want := []string{"batch started", "dataset loaded", "run finished", "run finished", "dataset published", "batch finished"}; !slices.Equal(messages, want) {
		t.Errorf("logged %q", messages)
	}
	if stdout, stderr := expectExit(t, 0, "run job.yaml --batch two --quiet"); stdout+stderr != "" {
		t.Errorf("a quiet run printed %s%s", stdout, stderr)
	}
}

// A coreWatcher is a log that notes the most cores that were allowed at any line.
type coreWatcher struct{ most int }

func (w *coreWatcher) Write(p []byte) (int, error) {
	w.most = max(w.most, runtime.GOMAXPROCS(0))
	return len(p), nil
}

func TestWorkersBoundTheWholeProcess(t *testing.T) {
	enterJobFolder(t, map[string]string{})
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(4))
	var log coreWatcher
	if code := execute(t.Context(), strings.Fields("run job.yaml --workers 3"), io.Discard, &log); code != 0 || log.most != 3 {
		t.Errorf("exit code %d on %d cores", code, log.most)
	}
}

func TestSolvePrintsNamesAsText(t *testing.T) {
	const name = "z\u009b2J\u202e"
	enterJobFolder(t, map[string]string{"odd\x1b[2J.txt": strings.ReplaceAll(twoTriangles, "z", name)})
	for _, flag := range []string{"", "--json"} {
		stdout, stderr := expectExit(t, 0, "solve odd\x1b[2J.txt --max-evaluations 5000 "+flag)
		_, complaint := expectExit(t, 1, "solve absent\x1b[2J.txt "+flag)
		if all := stdout + stderr + complaint; printable.Lines(all) != all || !strings.Contains(stdout, `z\u009b2J\u202e`) {
			t.Errorf("printed %q", all)
		}
		var s solution
		if flag != "" && (json.Unmarshal([]byte(stdout), &s) != nil || !slices.Equal(s.Members, []string{"x", "y", name}) || *s.Conductance != 1.0/7 || s.Edges != 7) {
			t.Errorf("printed %s", stdout)
		}
	}
}

func TestProofColumn(t *testing.T) {
	for want, run := range map[string]sinks.Run{
		"optimal":     {Conductance: new(0.5), LowerBound: new(0.5), Optimal: true},
		"gap 66.7%":   {Conductance: new(0.3), LowerBound: new(0.1)},
		"gap 0.1%":    {Conductance: new(0.5), LowerBound: new(0.4999999)},
		"none exists": {StopReason: "infeasible"},
	} {
		if got := proofOf(&run); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestEstimateCountsThreads(t *testing.T) {
	const second = 1e9
	plan := &pipeline.Plan{Datasets: []pipeline.Dataset{{Name: "d"}}, Solvers: []pipeline.Solver{
		{Name: "narrow", Runs: 5, Threads: 1, TimeLimit: 10 * second},
		{Name: "wide", Runs: 2, Threads: 3, TimeLimit: 1 * second},
	}}
	// Four narrow runs end at 10 s; the wide ones then fit beside the fifth.
	if e := estimateOf(plan, 4); *e.MaxSeconds != 20 || *e.MaxCoreSeconds != 56 {
		t.Errorf("%v s, and %v s on one core", *e.MaxSeconds, *e.MaxCoreSeconds)
	}
}

func TestInitWritesJobsThatPlanAndKeepsEdits(t *testing.T) {
	enterJobFolder(t, map[string]string{"demo/jobs/snap.yaml": "mine"})
	if _, stderr := expectExit(t, 0, "init demo"); !strings.Contains(stderr, "snap.yaml") {
		t.Errorf("no word of the kept file in %q", stderr)
	}
	if data, _ := os.ReadFile("demo/jobs/snap.yaml"); string(data) != "mine" {
		t.Error("an edited file was overwritten")
	}
	if _, err := os.Stat("demo/jobs/sql/views.sql"); err != nil {
		t.Error(err)
	}
	expectExit(t, 0, "plan demo/jobs/ppi.yaml")
	expectExit(t, 0, "plan demo/jobs/newman.yaml")
}

func TestShellCompletesFlagValues(t *testing.T) {
	if stdout, _ := expectExit(t, 0, "__complete solve x --algorithm s"); !strings.Contains(stdout, "sts-ama\n") {
		t.Errorf("offered %s", stdout)
	}
}
