package e2e

import (
	"encoding/json"
	"flag"
	"fmt"
	"maps"
	"math/rand/v2"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
	"time"
)

var nights = flag.Int("nights", 14, "how many nights TestYear simulates")

// releasedOutput returns a copy of what the first release stored, with the jobs plain and weighted.
func releasedOutput(tb testing.TB) string {
	tb.Helper()
	out := tb.TempDir()
	noError(tb, os.CopyFS(out, os.DirFS("../pipeline/testdata/v1/out")))
	return out
}

// A batchState is what status --json prints of a batch.
type batchState struct {
	Batch, Status string
	FinishedAt    *time.Time `json:"finished_at"`
	RunsDone      int        `json:"runs_done"`
	Runs          int
	Latest        bool
	Failed        []string
}

func statesIn(tb testing.TB, out string, flags ...string) []batchState {
	tb.Helper()
	var printed struct{ Batches []batchState }
	noError(tb, json.Unmarshal([]byte(cli(tb, append([]string{"status", out, "--json"}, flags...)...)), &printed))
	return printed.Batches
}

// barbell is two cliques of n vertices with one edge between them: its best cut has the size n.
func barbell(n int) string {
	text := "l0 r0\n"
	for u := range n {
		for v := range u {
			text += fmt.Sprintf("l%d l%d\nr%d r%d\n", u, v, u, v)
		}
	}
	return text
}

// A night is what the test knows of one batch, apart from the program.
type night struct {
	batch    string
	sizes    map[string]int // of each dataset's best cut; 0 if its file is broken
	finished bool
}

// A year runs the job plain night after night. Its dataset web lies on a server
// that can kill the process that asks for it.
type year struct {
	*testing.T
	dir, job, out string
	victim        atomic.Pointer[chan *process]
	views         duck
	kept          []*night // oldest first
}

// With -nights 365 this is a whole year.
func TestYear(t *testing.T) {
	y, random := &year{T: t, dir: t.TempDir(), out: releasedOutput(t)}, rand.New(rand.NewPCG(7, 0))
	web := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, _ *http.Request) {
		if victim := y.victim.Swap(nil); victim != nil {
			(<-*victim).kill()
		}
		_, _ = fmt.Fprint(w, barbell(4))
	}))
	defer web.Close()
	y.job = writeFile(t, y.dir+"/plain.yaml", "datasets: [{match: '*.txt'}, {match: "+web.URL+"/web.txt}]\nsolvers: [{max_evaluations: 5000}]\nreport: true\nreuse: true\n")
	y.kept = []*night{{batch: "finished", finished: true, sizes: map[string]int{"karate": -1, "synthetic-large": -1, "synthetic-small": -1}}, {batch: "half"}}
	if states := statesIn(t, y.out, "--job", "plain"); states[0].Batch == "finished" {
		slices.Reverse(y.kept)
	}
	sizes, events := map[string]int{"a": 5, "b": 6, "web": 4}, map[string]int{}
	for i := range *nights {
		event := []string{"change", "break", "kill", "vanish", "kill and resume", "rerun", "prune"}[i%7]
		if name := []string{"a", "b"}[random.IntN(2)]; event == "change" || event == "kill" {
			sizes[name], sizes["c"] = 3+random.IntN(9), 3+random.IntN(9) // c returns
		} else if event == "break" {
			sizes[name] = 0
		} else if event == "vanish" {
			delete(sizes, "c")
		}
		// The names fall as the time goes on, so that they can't be what orders the batches.
		tonight := &night{batch: fmt.Sprint("night-", 9000-i), sizes: maps.Clone(sizes)}
		y.kept = append(y.kept, tonight)
		if strings.HasPrefix(event, "kill") {
			y.kill(tonight)
		}
		if event != "kill" {
			y.run(tonight)
		}
		switch event {
		case "rerun": // an old batch, late and with its inputs mended
			for _, old := range y.kept[:len(y.kept)-1] {
				if strings.HasPrefix(old.batch, "night") && (!old.finished || old.failed() != nil) && random.IntN(2) == 0 {
					for _, name := range old.failed() {
						old.sizes[name] = 3
					}
					y.run(old)
					events["batch rerun"]++
				}
			}
		case "prune":
			y.prune(3 + random.IntN(8))
		}
		if events[event]++; i%50 == 49 {
			t.Logf("night %d", i+1)
		}
		if y.check(); t.Failed() {
			t.Fatalf("on night %d (%s)", i+1, event)
		}
	}
	if t.Log(events); *nights >= 14 && events["batch rerun"] == 0 {
		t.Error("no old batch was run again")
	}
	cli(t, "verify", y.out, "--job", "weighted", "--input", "../pipeline/testdata/v1/in")
}

func (n *night) failed() (names []string) {
	for _, name := range slices.Sorted(maps.Keys(n.sizes)) {
		if n.sizes[name] == 0 {
			names = append(names, name)
		}
	}
	return names
}

// arguments writes the night's inputs, and returns its command line.
func (y *year) arguments(n *night) []string {
	input := filepath.Join(y.dir, n.batch)
	for name, size := range n.sizes {
		if name != "web" {
			writeFile(y, filepath.Join(input, name+".txt"), map[bool]string{true: barbell(size)}[size > 0])
		}
	}
	return []string{"run", y.job, "--batch", n.batch, "--input", input, "--output", y.out, "--workers", "1"}
}

func (y *year) run(n *night) {
	want := 0
	if n.failed() != nil {
		want = 3
	}
	if got := execute(y, command(y, y.arguments(n)...)); got.code != want {
		y.Fatalf("%s: exit code %d, want %d\n%s", n.batch, got.code, want, got.stderr)
	}
	n.finished = true
}

func (y *year) kill(n *night) {
	victim := make(chan *process, 1)
	y.victim.Store(&victim)
	p := background(y, command(y, y.arguments(n)...))
	if victim <- p; p.exitCode(y) != -1 {
		y.Fatalf("%s was not killed", n.batch)
	}
}

func (y *year) prune(keep int) {
	cli(y, "prune", y.out, "--keep", fmt.Sprint(keep))
	for i := len(y.kept) - 1; i >= 0; i-- {
		if !y.kept[i].finished {
			continue
		}
		if keep--; keep < 0 {
			y.kept = slices.Delete(y.kept, i, i+1)
		}
	}
}

// check holds status, the views, the fixed report and verify against what happened.
func (y *year) check() {
	var latest *night
	var want, got []string
	newest := map[string]*night{} // the last night that published each dataset
	for _, n := range slices.Backward(y.kept) {
		if !n.finished {
			want = append(want, n.batch+" unfinished false")
			continue
		}
		status := map[bool]string{true: "complete", false: "partial"}[n.failed() == nil]
		if want = append(want, fmt.Sprint(n.batch, " ", status, " ", latest == nil, " ", n.failed())); latest == nil {
			latest = n
		}
		for name, size := range n.sizes {
			if size != 0 && newest[name] == nil {
				newest[name] = n
			}
		}
	}
	for _, s := range statesIn(y, y.out, "--job", "plain") {
		if got = append(got, fmt.Sprint(s.Batch, " ", s.Status, " ", s.Latest)); s.FinishedAt != nil {
			got[len(got)-1] += fmt.Sprint(" ", s.Failed)
		}
		if (s.RunsDone == s.Runs) != (s.Status == "complete") {
			y.Errorf("%+v", s)
		}
	}
	if !slices.Equal(got, want) {
		y.Errorf("status:\n%s\nwant:\n%s", strings.Join(got, "\n"), strings.Join(want, "\n"))
	}
	y.checkViews(latest, newest)
	if page := readFile(y, y.out+"/_reports/plain.html"); !strings.Contains(page, latest.batch) || page != cli(y, "report", y.out, "-o", "-") {
		y.Errorf("the fixed report is not that of %s", latest.batch)
	}
	if verdict := cli(y, "verify", y.out, "--latest"); !strings.HasPrefix(verdict, "plain/"+latest.batch+": ok") {
		y.Errorf("verify: %s", verdict)
	}
}

func (y *year) checkViews(latest *night, newest map[string]*night) {
	var cuts, failed []string
	for _, name := range slices.Sorted(maps.Keys(newest)) {
		if n := newest[name]; n.sizes[name] > 0 {
			cuts = append(cuts, fmt.Sprintf("%s|%s|%d|%v", name, n.batch, n.sizes[name], n != latest))
		}
	}
	for _, name := range latest.failed() {
		failed = append(failed, name+"|"+latest.batch)
	}
	if y.views.db == nil {
		y.views = openDuckDB(y)
		y.views.exec("SET VARIABLE output = " + sqlString(y.out) + ";\n" + readFile(y, "../jobs/sql/views.sql"))
	}
	y.views.expect("SELECT dataset, batch, size, stale FROM best_cuts WHERE job = 'plain' AND age = 0 AND batch LIKE 'night%' ORDER BY 1", strings.Join(cuts, "\n"))
	y.views.expect("SELECT dataset, batch FROM latest_outcomes WHERE job = 'plain' AND status = 'failed' ORDER BY 1", strings.Join(failed, "\n"))
}

// BenchmarkLongHistory times a whole small batch, and status, beside 365 kept batches.
func BenchmarkLongHistory(b *testing.B) {
	out := releasedOutput(b)
	input, err := filepath.Abs("../pipeline/testdata/v1/in")
	noError(b, err)
	job := writeFile(b, b.TempDir()+"/plain.yaml", fmt.Sprintf("input: %q\noutput: %q\n", input, out)+
		"datasets: [{match: karate.gml}, {match: lesmis.gml}, {match: synthetic-small.txt}]\nsolvers: [{max_evaluations: 5000}]\nreport: true\nreuse: true\n")
	for i := range 365 {
		cli(b, "run", job, "--batch", fmt.Sprint("night-", i))
	}
	b.Run("run", func(b *testing.B) {
		for b.Loop() {
			cli(b, "run", job, "--batch", fmt.Sprint(time.Now().UnixNano()))
		}
	})
	b.Run("status", func(b *testing.B) {
		for b.Loop() {
			cli(b, "status", out)
		}
	})
}
