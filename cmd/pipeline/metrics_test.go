package main

import (
	"os"
	"strings"
	"testing"

	"github.com/prometheus/common/expfmt"
	"github.com/prometheus/common/model"
)

// readMetrics returns the first value of each metric, as Prometheus parses them.
func readMetrics(t *testing.T) map[string]float64 {
	t.Helper()
	text, err := os.ReadFile("metrics/job.prom")
	if err != nil {
		t.Fatal(err)
	}
	parser := expfmt.NewTextParser(model.LegacyValidation)
	families, err := parser.TextToMetricFamilies(strings.NewReader(string(text)))
	if err != nil || !strings.Contains(string(text), `job_name="job"`) {
		t.Fatalf("%v\n%s", err, text)
	}
	values := map[string]float64{}
	for name, family := range families {
		values[strings.TrimPrefix(name, "pipeline_")] = family.GetMetric()[0].GetGauge().GetValue()
	}
	return values
}

func TestMetricsOutliveFailures(t *testing.T) {
	enterJobFolder(t, map[string]string{"mixed/good.txt": twoTriangles, "mixed/empty.txt": ""})
	const run = "run job.yaml --metrics-file metrics/job.prom"
	expectExit(t, 0, run+" --batch one")
	first := readMetrics(t)
	if first[lastSuccess] == 0 || first["conductance"] != 1.0/7 || first["gap"] != 1 || first["failed_datasets"] != 0 || first["duration_seconds"] <= 0 {
		t.Errorf("after a success: %v", first)
	}
	if err := os.Remove("metrics/job.prom"); err != nil { // so that the output has to tell
		t.Fatal(err)
	}
	for _, step := range []struct {
		flags        string
		code, failed float64
	}{{" --batch two --input mixed", 3, 1}, {" --input absent", 2, 0}, {" --output job.yaml", 2, 0}} {
		expectExit(t, int(step.code), run+step.flags)
		if got := readMetrics(t); got[lastSuccess] != first[lastSuccess] || got["exit_code"] != step.code || got["failed_datasets"] != step.failed {
			t.Errorf("after%s: %v", step.flags, got)
		}
	}
	if table, _ := expectExit(t, 0, "status out"); !strings.Contains(table, "latest; failed: empty") || !strings.Contains(table, "2/4") {
		t.Errorf("status:\n%s", table)
	}
	expectExit(t, 2, "prune out")
	if list, _ := expectExit(t, 0, "prune out --keep 1 --dry-run -q"); !strings.HasPrefix(list, "Would remove  job/one") {
		t.Errorf("prune:\n%s", list)
	}
}
