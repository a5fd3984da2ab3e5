package e2e

import (
	"os"
	"strings"
	"testing"
	"time"

	"example.com/pipeline/e2e/internal/generate"
)

// BenchmarkReport times the report command on three solvers' cuts of a graph
// with a million vertices, ten million edges and two planted halves.
func BenchmarkReport(b *testing.B) {
	var edges strings.Builder
	planted, _ := generate.Planted(1_000_000, 10_000_000, 1)
	noError(b, generate.Write(&edges, planted))
	dir := b.TempDir()
	writeFile(b, dir+"/graph.txt", edges.String())
	cli(b, "run", writeFile(b, dir+"/job.yaml", `{output: out, datasets: [{match: graph.txt}], solvers: [
  {algorithm: auto, time_limit: 10s}, {name: balanced, min_share: 0.25, time_limit: 10s}, {algorithm: sts-ama, time_limit: 10s}]}`))
	var cpu time.Duration
	for b.Loop() {
		report := command(b, "report", dir+"/out", "-o", dir+"/report.html")
		succeed(b, report)
		cpu += report.ProcessState.UserTime() + report.ProcessState.SystemTime()
	}
	b.ReportMetric(cpu.Seconds()/float64(b.N), "cpu-s/op")
	page, err := os.Stat(dir + "/report.html")
	noError(b, err)
	b.ReportMetric(float64(page.Size())/1e6, "MB")
}
