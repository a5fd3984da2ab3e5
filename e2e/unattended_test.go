package e2e

import (
	"bufio"
	"compress/gzip"
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"
)

// jobOnBarbells writes a job with the datasets a and b, and returns its folder and path.
func jobOnBarbells(tb testing.TB, more string) (dir, job string) {
	tb.Helper()
	dir = tb.TempDir()
	writeFile(tb, dir+"/in/a.txt", barbell(4))
	writeFile(tb, dir+"/in/b.txt", barbell(5))
	return dir, writeFile(tb, dir+"/j.yaml", "input: in\noutput: out\ndatasets: [{match: '*'}]\n"+more)
}

func TestCronLineIsSilentOnceTheBatchIsComplete(t *testing.T) {
	line := regexp.MustCompile(`(?m)^0 2,5 \* \* \* (.*)$`).FindStringSubmatch(readFile(t, "../docs/operations.md"))[1]
	dir, job := jobOnBarbells(t, "")
	line = strings.NewReplacer("/usr/local/bin/pipeline", binary, "/srv/jobs/ppi.yaml", job, `\%F`, "tonight").Replace(line)
	for _, change := range []func(){
		func() {},
		func() { writeFile(t, dir+"/in/a.txt", barbell(9)) },
		func() { noError(t, os.RemoveAll(dir+"/in")) },
	} {
		change()
		if got := execute(t, exec.CommandContext(t.Context(), "sh", "-c", line)); got != (outcome{}) {
			t.Fatalf("cron would mail %+v", got)
		}
	}
	if states := statesIn(t, dir+"/out"); len(states) != 1 || states[0].Status != "complete" {
		t.Errorf("%+v", states)
	}
}

func TestOversizedDatasetFailsAlone(t *testing.T) {
	dir, job := jobOnBarbells(t, "")
	file, err := os.Create(dir + "/in/a-huge.txt.gz")
	noError(t, err)
	packer, _ := gzip.NewWriterLevel(file, gzip.BestSpeed) // the level is valid
	w := bufio.NewWriter(packer)
	for v := range 3_000_000 {
		_, _ = fmt.Fprintf(w, "vertex%d vertex%d\n", v, v+1)
	}
	noError(t, w.Flush())
	noError(t, packer.Close())
	noError(t, file.Close())
	out := releasedOutput(t)
	got := execute(t, command(t, "run", job, "--output", out, "--max-memory", "100MB"))
	if got.code != 3 || !regexp.MustCompile(`a-huge.*\d+ (MB|MiB)`).MatchString(got.stderr) {
		t.Fatalf("%+v", got)
	}
	openDuckDB(t).expect("SELECT dataset, status, error LIKE '%memory%' FROM "+sqlString(out+"/outcomes/*/*/*.parquet")+" ORDER BY 1",
		"a|published|NULL\na-huge|failed|true\nb|published|NULL")
	cli(t, "verify", out, "--latest")
}

func TestDatasetThatKillsItsProcess(t *testing.T) {
	var running atomic.Pointer[process]
	var deadly atomic.Bool
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		if !deadly.Load() {
			_, _ = fmt.Fprint(w, barbell(3))
			return
		}
		// It kills a process that reads on, but not one that only looks at its length.
		w.Header().Set("Content-Length", "1000000")
		_ = http.NewResponseController(w).Flush()
		select {
		case <-r.Context().Done():
		case <-time.After(time.Second):
			running.Load().kill()
		}
	}))
	defer server.Close()
	dir, _ := jobOnBarbells(t, "")
	job := writeFile(t, dir+"/j.yaml", "input: in\noutput: out\ndatasets: [{match: "+server.URL+"/a-killer.txt}, {match: '*'}]\n")
	deadly.Store(true)
	for i, want := range []struct{ code, runsDone int }{{-1, 0}, {-1, 2}, {3, 2}, {0, 3}} {
		deadly.Store(want.code != 0)
		p := background(t, command(t, "run", job, "--batch", "b", "--workers", "1"))
		running.Store(p)
		if code, state := p.exitCode(t), statesIn(t, dir+"/out")[0]; code != want.code || state.RunsDone != want.runsDone || code == 3 && p.logged(t, "died twice") == 0 {
			t.Fatalf("start %d: exit code %d, %+v", i+1, code, state)
		}
	}
	if left, _ := filepath.Glob(dir + "/out/_batches/j/b/tmp/working/*/*"); len(left) > 0 {
		t.Errorf("%v are left", left)
	}
}

// GCS allows one write a second to an object, and answers 429 to more.
func TestShardsKeepToTheWriteRateOfGCS(t *testing.T) {
	const shards = 12
	c := startGCS(t)
	var mu sync.Mutex
	written, refused := map[string]time.Time{}, []string{}
	out := c.at(startProxy(t, c.address, func(w http.ResponseWriter, r *http.Request, forward http.Handler) {
		name := r.URL.Query().Get("name")
		mu.Lock()
		tooSoon := r.Method == http.MethodPost && time.Since(written[name]) < time.Second
		if _, exists := written[name]; exists && r.URL.Query().Get("ifGenerationMatch") == "0" {
			tooSoon = false // it fails its precondition, and writes nothing
		} else if tooSoon {
			refused = append(refused, name)
		} else if r.Method == http.MethodPost {
			written[name] = time.Now()
		}
		if mu.Unlock(); tooSoon {
			http.Error(w, "rateLimitExceeded", http.StatusTooManyRequests)
			return
		}
		forward.ServeHTTP(w, r)
	}), "out")
	_, job := jobOnBarbells(t, fmt.Sprintf("solvers: [{algorithm: ls, runs: %d, max_evaluations: 100}]\nreport: true\n", shards))
	var started []*process
	for i := range shards {
		started = append(started, background(t, command(t, "run", job, "--batch", "b", "--output", out, "--shard", fmt.Sprint(i, "/", shards))))
	}
	for _, p := range started {
		if code := p.exitCode(t); code != 0 {
			t.Errorf("exit code %d", code)
		}
	}
	if cli(t, "run", job, "--batch", "b", "--output", out); len(refused) > 0 || len(written) < 2*shards {
		t.Errorf("of the writes to %d objects, these came too soon: %v", len(written), refused)
	}
}

// Each try at pruning is cut short after a few deletions, until one gets through.
func TestPruneOnEveryCloud(t *testing.T) {
	dir, job := jobOnBarbells(t, "solvers: [{certificate: true}]\nmodules: [{name: all}]\nformats: [parquet, arrow]\nreport: true\n")
	for _, batch := range []string{"old", "new"} {
		cli(t, "run", job, "--batch", batch)
	}
	writeFile(t, dir+"/out/runs/job=j/batch=old/notes.txt", "mine")
	all, err := openStore(t, dir+"/out").List(t.Context(), "")
	noError(t, err)
	want := slices.DeleteFunc(all, func(key string) bool { return strings.Contains(key, "old/") && !strings.HasSuffix(key, "notes.txt") })
	for name, start := range clouds {
		t.Run(name, func(t *testing.T) {
			c := start(t)
			store := openStore(t, copyFolder(t, dir+"/out", c.url("out")))
			var deletions atomic.Int32
			out := c.at(startProxy(t, c.address, func(w http.ResponseWriter, r *http.Request, forward http.Handler) {
				if r.Method == http.MethodDelete && deletions.Add(1) > 20 {
					http.Error(w, "", http.StatusBadRequest)
					return
				}
				forward.ServeHTTP(w, r)
			}), "out")
			tries := 1
			for ; tries < 30 && execute(t, command(t, "prune", out, "--keep", "1")).code != 0; tries++ {
				if states := statesIn(t, out); len(states) != 1 || states[0].Batch != "new" {
					t.Fatalf("half way: %+v", states)
				}
				deletions.Store(0)
			}
			if got, err := store.List(t.Context(), ""); !slices.Equal(got, want) || tries == 1 {
				t.Errorf("after %d tries there are\n%v, %v; want\n%v", tries, got, err, want)
			}
			cli(t, "verify", out)
		})
	}
}
