package e2e

import (
	"fmt"
	"path/filepath"
	"testing"
	"time"
)

// tinyJob writes a job whose runs cost next to nothing.
func tinyJob(tb testing.TB, runs int) string {
	tb.Helper()
	dir := tb.TempDir()
	writeFile(tb, filepath.Join(dir, "triangles.txt"), "a b\nb c\nc a\nc x\nx y\ny z\nz x\n")
	return writeFile(tb, filepath.Join(dir, "tiny.yaml"),
		fmt.Sprintf("datasets: [{match: triangles.txt}]\nsolvers: [{algorithm: ls, runs: %d, max_evaluations: 10}]\n", runs))
}

// BenchmarkOverhead charges the whole command's time to its runs.
func BenchmarkOverhead(b *testing.B) {
	perRun := func(runs int) float64 {
		job, start := tinyJob(b, runs), time.Now()
		runLocally(b, job, "--workers", "1")
		return time.Since(start).Seconds() * 1000 / float64(runs)
	}
	for b.Loop() {
		few, many := perRun(5_000), perRun(50_000)
		b.ReportMetric(few, "ms/run-of-5000")
		b.ReportMetric(many, "ms/run-of-50000")
		b.ReportMetric(10*many/few, "times-the-time")
	}
}

// BenchmarkReuse times the bundled PPI job, and then a second batch of it with reuse.
func BenchmarkReuse(b *testing.B) {
	for b.Loop() {
		out := b.TempDir()
		seconds := func(batch string) float64 {
			start := time.Now()
			cli(b, "run", "../jobs/ppi.yaml", "--output", out, "--batch", batch, "--reuse")
			return time.Since(start).Seconds()
		}
		first, second := seconds("first"), seconds("second")
		b.ReportMetric(first, "s-first")
		b.ReportMetric(second, "s-second")
		b.ReportMetric(second/first, "of-the-time")
	}
}
