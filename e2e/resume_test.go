package e2e

import (
	"math/rand/v2"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

func TestKilledBatchResumes(t *testing.T) {
	const runs, moments = 3 * (8 + 1), 20
	job := repeatableJob(t, 8)
	want := runLocally(t, job)
	d, random := openDuckDB(t), rand.New(rand.NewPCG(1, 1))
	unfinished, publishing := 0, 0
	for moment := range moments {
		out := t.TempDir()
		// A moment is so many files and a little more, which holds at any speed. Every
		// other one counts tables, as few would fall into the short time of publishing.
		written, after := finishedRuns, random.IntN(runs+1)
		if moment%2 == 1 {
			written, after = tableFiles, 1+random.IntN(3*5)
		}
		more := time.Duration(random.Int64N(int64(2 * time.Millisecond)))
		p := background(t, command(t, "run", job, "--batch", "b", "--output", out))
		eventually(t, "the files are written", func() bool { return written(out) >= after })
		time.Sleep(more)
		p.kill()
		if files := expectWholeTables(t, d, out); files%5 != 0 && files < 3*5 {
			publishing++
		}
		if !isFinished(out) {
			unfinished++
		}
		kept := finishedRuns(out)
		resumed := execute(t, command(t, "run", job, "--batch", "b", "--output", out))
		if redone := strings.Count(resumed.stderr, "run finished"); resumed.code != 0 || kept+redone != runs {
			t.Fatalf("exit code %d after keeping %d runs and doing %d\n%s", resumed.code, kept, redone, resumed.stderr)
		}
		expectSameTables(t, out, want)
	}
	t.Logf("%d of %d kills left the batch unfinished, %d amid a dataset's tables", unfinished, moments, publishing)
	if unfinished == 0 {
		t.Error("no kill came in time")
	}
}

func TestOverlappingStarts(t *testing.T) {
	overlap := func(job string, delay time.Duration) (out string) {
		out = t.TempDir()
		first := background(t, command(t, "run", job, "--batch", "b", "--output", out))
		time.Sleep(delay)
		second := background(t, command(t, "run", job, "--batch", "b", "--output", out))
		if a, b := first.exitCode(t), second.exitCode(t); a != 0 || b != 0 {
			t.Fatalf("exit codes %d and %d", a, b)
		}
		expectWholeTables(t, openDuckDB(t), out)
		return out
	}
	job := repeatableJob(t, 8)
	want := runLocally(t, job)
	for _, delay := range []time.Duration{0, 0, 20 * time.Millisecond, 100 * time.Millisecond, 300 * time.Millisecond} {
		expectSameTables(t, overlap(job, delay), want)
	}
	// Under a time limit the two find different cuts, and must still publish one of each run.
	d := openTables(t, overlap(ppiJobWith(t, "{algorithm: als, runs: 20, time_limit: 3ms}"), 0))
	d.expect(`SELECT count(*), bool_and(cut = recount) FROM runs
		JOIN (SELECT run_id, sum(cut_degree * side) AS recount FROM assignments GROUP BY run_id) USING (run_id)`, "60|true")
}

func TestSignalsKeepFinishedRuns(t *testing.T) {
	job := ppiJobWith(t, "{algorithm: ls, runs: 3, max_evaluations: 1000}, {algorithm: sts-ama, runs: 2, time_limit: 1h}")
	for signal, code := range map[syscall.Signal]int{syscall.SIGINT: 130, syscall.SIGTERM: 143} {
		out := t.TempDir()
		p := background(t, command(t, "run", job, "--batch", "b", "--output", out, "--workers", "2"))
		eventually(t, "the short runs are done", func() bool { return finishedRuns(out) == 3 })
		sent := time.Now()
		noError(t, p.Process.Signal(signal))
		time.Sleep(100 * time.Microsecond)
		_ = p.Process.Signal(signal) // as timeout(1) does; it may have ended
		got := p.exitCode(t)
		t.Logf("%v: ended after %v", signal, time.Since(sent))
		if got != code || finishedRuns(out) != 3 || isFinished(out) || p.logged(t, "go on with --batch b") != 1 {
			t.Errorf("%v: exit code %d, with %d runs kept", signal, got, finishedRuns(out))
		}
	}
}

// A limit on the size of files fails a write half way, as a full disk does, and needs no mount.
func TestFailedWriteLosesNothing(t *testing.T) {
	job, out := repeatableJob(t, 8), t.TempDir()
	got := execute(t, exec.CommandContext(t.Context(), "bash", "-c", `ulimit -f 8 && exec "$@"`, "bash", binary, "run", job, "--batch", "b", "--output", out))
	if got.code != 1 || !strings.Contains(got.stderr, ": file too large") || finishedRuns(out) == 0 {
		t.Fatalf("exit code %d, with %d runs kept\n%s", got.code, finishedRuns(out), got.stderr)
	}
	expectWholeTables(t, openDuckDB(t), out)
	if left, _ := filepath.Glob(out + "/_batches/ppi/b/tmp/.*"); len(left) > 0 {
		t.Errorf("the disk is not freed of %v", left)
	}
	cli(t, "run", job, "--batch", "b", "--output", out)
	expectSameTables(t, out, runLocally(t, job))
}

func TestWorkersAndShardsGiveOneResult(t *testing.T) {
	job, out := repeatableJob(t, 8), t.TempDir()
	want := runLocally(t, job, "--workers", "1")
	expectSameTables(t, runLocally(t, job, "--workers", "4"), want)

	var shards []*process
	for _, shard := range []string{"1/3", "2/3", "3/3"} {
		shards = append(shards, background(t, command(t, "run", job, "--batch", "b", "--output", out, "--shard", shard)))
	}
	for _, p := range shards {
		if code, runs := p.exitCode(t), p.logged(t, "run finished"); code != 0 || runs != 9 {
			t.Fatalf("a shard did %d of 27 runs, with exit code %d", runs, code)
		}
	}
	if got := execute(t, command(t, "run", job, "--batch", "b", "--output", out)); got.code != 0 || strings.Contains(got.stderr, "run finished") {
		t.Fatalf("publishing: %+v", got)
	}
	expectSameTables(t, out, want)
}
