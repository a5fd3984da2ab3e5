package e2e

import (
	"os"
	"strconv"
	"strings"
	"testing"
	"time"

	"github.com/chromedp/chromedp"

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

// BenchmarkReportInChromium times, by the browser's clock, what a reader of 5,000
// modules waits for: opening the page, and a search that draws its first match.
func BenchmarkReportInChromium(b *testing.B) {
	page := openReport(b, ringOfCliques(b, 5000))
	milliseconds := func(expression string) float64 {
		value, err := strconv.ParseFloat(page.eval(expression), 64)
		noError(b, err)
		return value
	}
	var open, search float64
	for b.Loop() {
		page.do(chromedp.Reload())
		open += milliseconds("performance.getEntriesByType('navigation')[0].domComplete")
		search += milliseconds(`(() => {
			const [input, start] = [document.querySelector('.modules input'), performance.now()];
			input.value = 'gene';
			input.dispatchEvent(new Event('input'));
			document.body.getBoundingClientRect();
			return performance.now() - start;
		})()`)
	}
	b.ReportMetric(open/float64(b.N), "open-ms")
	b.ReportMetric(search/float64(b.N), "search-ms")
	b.ReportMetric(milliseconds("document.documentElement.outerHTML.length")/1e6, "MB")
}
