package pipeline

import (
	"context"

	"example.com/pipeline/internal/redact"
	"example.com/pipeline/loaders"
	"example.com/pipeline/pipeline/internal/input"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/match"
	"example.com/pipeline/pipeline/internal/work/cut"
	"example.com/pipeline/sinks"
	"example.com/pipeline/solve"
)

// An Input is a loaded dataset: the largest component of a file's graph. Any
// number of runs may share it.
type Input struct {
	*loaders.Dataset
	Row sinks.Graph
}

// Load reads the graph at a path or URL, or on standard input for "-". A folder
// of parts, as Spark or Hive writes it, is one graph. The table that o.Labels
// names, if any, is read and applied.
func Load(ctx context.Context, location string, o loaders.Options) (*Input, error) {
	d := job.Dataset{Name: "stdin", Source: "stdin", Options: o}
	if location != "-" {
		d.Source = redact.Location(location)
		d.Name = match.Names([]match.File{{Location: location}})[0]
	}
	d.Labels = redact.Location(o.Labels)
	in, err := input.Load(ctx, job.MovedLabels(job.Moved(d, location), o.Labels))
	if err != nil {
		return nil, err
	}
	return &Input{in.Dataset, in.Row}, nil
}

func (in *Input) loaded() *input.Input { return &input.Input{Dataset: in.Dataset, Row: in.Row} }

// Partition returns the cut that puts each vertex v on side[v].
func (in *Input) Partition(runID string, side []bool) sinks.Partition {
	return in.loaded().Partition(runID, side)
}

// Solve is one run, as a batch does it on any engine. The row's figures are
// recounted from the graph, and it is named as the only run of its algorithm.
func (in *Input) Solve(ctx context.Context, o solve.Options) (sinks.Run, solve.Result, error) {
	return cut.Solve(ctx, in.loaded(), o)
}
