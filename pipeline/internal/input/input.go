// Package input loads a dataset of a job.
package input

import (
	"context"
	"fmt"
	"time"

	"example.com/pipeline/loaders"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/source"
	"example.com/pipeline/sinks"
)

// An Input is a loaded dataset: the largest component of a file's graph. Any
// number of runs may share it.
type Input struct {
	*loaders.Dataset
	Row sinks.Graph
}

// Load reads a dataset.
func Load(ctx context.Context, d job.Dataset) (*Input, error) {
	s, err := source.Open(ctx, job.LocationOf(d))
	if err != nil {
		return nil, err
	}
	defer s.Close()
	return Parse(ctx, d, s)
}

// Parse reads a dataset whose source is open.
func Parse(ctx context.Context, d job.Dataset, s *source.Source) (*Input, error) {
	start := time.Now()
	data, sum, err := s.Load(ctx, d.Source, d.Options)
	if err != nil {
		return nil, err
	}
	if d.SHA256 != "" && sum != d.SHA256 {
		return nil, fmt.Errorf("%s: its sha256 is %s, not the expected %s", d.Source, sum, d.SHA256)
	}
	return &Input{data, sinks.Graph{
		Dataset: d.Name, Source: d.Source, Format: data.Format, SHA256: sum, Weighted: data.Graph.Weighted(),
		InputVertices: data.InputVertices, InputEdges: data.InputEdges, SelfLoops: data.SelfLoops,
		DuplicateEdges: data.DuplicateEdges, Components: data.Components,
		Vertices: data.Graph.Vertices(), Edges: data.Graph.Edges(), LoadSeconds: time.Since(start).Seconds(),
	}}, nil
}

// Partition returns the cut that puts each vertex v on side[v].
func (in *Input) Partition(runID string, side []bool) sinks.Partition {
	return sinks.Partition{RunID: runID, Dataset: in.Row.Dataset, Graph: in.Graph, Side: side, Name: in.Name, Label: in.Label, Scale: in.Scale}
}
