package main

import (
	"cmp"
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"time"

	"github.com/prometheus/client_golang/prometheus"
	"github.com/prometheus/common/expfmt"
	"github.com/prometheus/common/model"

	"example.com/pipeline/pipeline"
	"example.com/pipeline/sinks"
)

const (
	// jobLabel is not "job", which Prometheus sets itself.
	jobLabel    = "job_name"
	lastSuccess = "last_success_timestamp_seconds"
)

// metrics are what --metrics-file tells of one start of a job.
type metrics struct {
	job      pipeline.Selection // empty if the job file can't be read
	began    time.Time
	manifest *pipeline.Manifest // nil if the start got no further than an error
	exitCode int
}

// write replaces the file in one step, as node_exporter's textfile collector needs.
func (m metrics) write(ctx context.Context, file string) error {
	name, succeeded := lastSuccessIn(file, m.job.Job)
	if m.manifest != nil && m.manifest.Status == pipeline.StatusComplete {
		succeeded = max(succeeded, unixSeconds(m.manifest.FinishedAt))
	} else if succeeded == 0 && m.job.Output != "" {
		succeeded = lastSuccessOf(ctx, m.job)
	}
	registry := prometheus.NewRegistry()
	gauge := func(metric, help string, labels ...string) *prometheus.GaugeVec {
		g := prometheus.NewGaugeVec(prometheus.GaugeOpts{Namespace: "pipeline", Name: metric, Help: help, ConstLabels: prometheus.Labels{jobLabel: name}}, labels)
		registry.MustRegister(g)
		return g
	}
	set := func(metric, help string, value float64) { gauge(metric, help).WithLabelValues().Set(value) }
	set(lastSuccess, "When a batch last finished with every dataset published, or 0.", succeeded)
	set("last_run_timestamp_seconds", "When the last start ended.", unixSeconds(time.Now()))
	set("duration_seconds", "How long the last start took.", time.Since(m.began).Seconds())
	set("exit_code", "The exit code of the last start.", float64(m.exitCode))
	if b := m.manifest; b != nil {
		if !b.FinishedAt.IsZero() {
			set("batch_duration_seconds", "The time from the batch's first start to its manifest.", b.FinishedAt.Sub(b.StartedAt).Seconds())
		}
		set("datasets", "The number of datasets in the batch.", float64(len(b.Job.Datasets)))
		failed := gauge("failed_datasets", "The number of datasets that failed.").WithLabelValues()
		warnings := gauge("warnings", "The number of warnings.", "dataset")
		conductance := gauge("conductance", "The conductance of the solver's best cut.", "dataset", "solver")
		gap := gauge("gap", "The share by which another cut could at most be lower: 0 if optimal, 1 if nothing is proven.", "dataset", "solver")
		for _, d := range b.Datasets {
			if warnings.WithLabelValues(d.Name).Set(float64(len(d.Warnings))); d.Status == pipeline.StatusFailed {
				failed.Inc()
			}
			for _, best := range d.Best {
				if best.Conductance != nil {
					conductance.WithLabelValues(d.Name, best.Solver).Set(*best.Conductance)
					gap.WithLabelValues(d.Name, best.Solver).Set(gapShare(sinks.GapOf(best, slices.Concat(d.Best, d.Bounds))))
				}
			}
		}
	}
	if err := cmp.Or(os.MkdirAll(filepath.Dir(file), 0o777), prometheus.WriteToTextfile(file, registry)); err != nil { //nolint:gosec // the umask decides
		return fmt.Errorf("cannot write the metrics: %w", err)
	}
	return nil
}

func gapShare(gap sinks.Gap) float64 {
	if !gap.Optimal && gap.LowerBound == 0 {
		return 1
	}
	return gap.Share
}

func unixSeconds(t time.Time) float64 { return float64(t.UnixMilli()) / 1000 }

// lastSuccessIn reads the last success from an earlier metrics file, which is
// there even when the output can't be reached. It knows the job's name, too.
func lastSuccessIn(file, job string) (name string, seconds float64) {
	text, _ := os.ReadFile(file) // what is missing or damaged tells nothing
	parser := expfmt.NewTextParser(model.UTF8Validation)
	families, _ := parser.TextToMetricFamilies(strings.NewReader(string(text)))
	for _, metric := range families["pipeline_"+lastSuccess].GetMetric() {
		for _, label := range metric.GetLabel() {
			if label.GetName() == jobLabel && (job == "" || job == label.GetValue()) {
				return label.GetValue(), metric.GetGauge().GetValue()
			}
		}
	}
	return job, 0
}

// lastSuccessOf asks the job's output, but not for long: it may be the cause of the failure.
func lastSuccessOf(ctx context.Context, job pipeline.Selection) (seconds float64) {
	ctx, cancel := context.WithTimeout(ctx, 10*time.Second)
	defer cancel()
	batches, _ := pipeline.Batches(ctx, job) // without them, no success is known
	for _, b := range batches {
		if b.Status == pipeline.StatusComplete {
			seconds = max(seconds, unixSeconds(*b.FinishedAt))
		}
	}
	return seconds
}
