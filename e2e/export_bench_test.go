package e2e

import (
	"errors"
	"os"
	"syscall"
	"testing"

	"example.com/pipeline/e2e/internal/generate"
)

// BenchmarkExport sets `pipeline export` of ten million edges, which includes
// rereading them, beside `pipeline inspect`, which only reads them.
func BenchmarkExport(b *testing.B) {
	folder := b.TempDir()
	file, err := os.Create(folder + "/graph.txt")
	if err != nil {
		b.Fatal(err)
	}
	edges, _ := generate.Planted(1_000_000, 10_000_000, 1)
	err = generate.Write(file, edges)
	_, errApart := file.WriteString("2000000\t2000001\n") // so that the whole graph is more than its largest component
	if err := errors.Join(err, errApart, file.Close()); err != nil {
		b.Fatal(err)
	}
	cli(b, "run", writeFile(b, folder+"/job.yaml", "{output: out, datasets: [{match: graph.txt}], solvers: [{algorithm: auto, min_share: 0.25, time_limit: 10s, prove: \"off\"}]}"))

	measure := func(name string, args ...string) {
		b.Run(name, func(b *testing.B) {
			var peakKiB int64
			for b.Loop() {
				cmd := command(b, args...)
				succeed(b, cmd)
				if usage, ok := cmd.ProcessState.SysUsage().(*syscall.Rusage); ok {
					peakKiB = max(peakKiB, usage.Maxrss)
				}
			}
			b.ReportMetric(float64(peakKiB>>10), "peak-MiB")
		})
	}
	measure("load", "inspect", folder+"/graph.txt")
	for _, format := range []string{"csv", "gmt", "graphml", "cx2"} {
		measure(format, "export", folder+"/out", "--dataset", "graph", "-o", folder+"/cut."+format)
	}
}
