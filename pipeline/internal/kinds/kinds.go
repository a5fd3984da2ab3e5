// Package kinds lists the kinds of work, and publishes a dataset through them.
package kinds

import (
	"context"
	"slices"

	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/work"
	"example.com/pipeline/pipeline/internal/work/cut"
	"example.com/pipeline/pipeline/internal/work/modules"
	"example.com/pipeline/pipeline/internal/work/profile"
	"example.com/pipeline/sinks"
)

// all is the one list of the kinds. They publish in this order, and the cut
// comes last, so that a dataset which has rows in runs has all its rows.
var all = []work.Kind{modules.Kind{}, profile.Kind{}, cut.Kind{}}

// Of returns the kind of a planned run.
func Of(task job.Task) work.Kind {
	return all[slices.IndexFunc(all, func(k work.Kind) bool { return k.Name() == task.Kind })]
}

// In returns the kinds that publish under a plan.
func In(plan *job.Plan) []work.Kind {
	return slices.DeleteFunc(slices.Clone(all), func(k work.Kind) bool { return k.Tables(plan) == nil })
}

// Tables returns the tables that a plan publishes for each dataset.
func Tables(plan *job.Plan) []string {
	tables := []string{batch.TableOf[sinks.Graph]()}
	for _, kind := range all {
		tables = append(tables, kind.Tables(plan)...)
	}
	return tables
}

// Publish recounts every record of a dataset, and only then writes its tables.
func Publish(ctx context.Context, d work.Dataset) error {
	var publishers []work.Publisher
	for _, kind := range In(d.Plan) {
		publish, err := kind.Check(ctx, d)
		if err != nil {
			return err
		}
		publishers = append(publishers, publish)
	}
	stamp := d.In.Stamp()
	outcome := batch.Outcome{
		Name: d.In.Row.Dataset, Status: batch.StatusPublished, Warnings: slices.Clone(d.In.Warnings),
		Graph: &stamp.Graph, GraphDigest: stamp.GraphDigest, LabelsSHA256: stamp.LabelsSHA256,
	}
	if err := batch.WriteTable(ctx, d.Batch, outcome.Name, []sinks.Graph{d.In.Row}, batch.One); err != nil {
		return err
	}
	for _, publish := range publishers {
		if err := publish(ctx, &outcome); err != nil {
			return err
		}
	}
	if err := d.MarkPublished(ctx, d.Index, outcome); err != nil {
		return err
	}
	d.Log.Info("dataset published", "dataset", outcome.Name, "runs", d.RunsPerDataset())
	return nil
}
