// Package input loads a dataset of a job.
package input

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"sync"
	"time"

	"example.com/pipeline/internal/storage"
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

	labelsSHA256 string
	memos        sync.Map // of *memo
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
	in := &Input{Dataset: data}
	if d.Labels != "" {
		if err := in.relabel(ctx, d); err != nil {
			return nil, err
		}
	}
	in.Row = sinks.Graph{
		Dataset: d.Name, Source: d.Source, Format: data.Format, SHA256: sum, Weighted: data.Graph.Weighted(),
		InputVertices: data.InputVertices, InputEdges: data.InputEdges, SelfLoops: data.SelfLoops,
		DuplicateEdges: data.DuplicateEdges, Components: data.Components,
		Vertices: data.Graph.Vertices(), Edges: data.Graph.Edges(), LoadSeconds: time.Since(start).Seconds(),
	}
	return in, nil
}

func (in *Input) relabel(ctx context.Context, d job.Dataset) error {
	file, err := storage.OpenFile(ctx, job.LabelsOf(d))
	if err != nil {
		return fmt.Errorf("labels: %w", err)
	}
	defer file.Close()
	sum := sha256.New()
	hashed := io.TeeReader(file, sum)
	if _, err := in.Relabel(ctx, hashed, d.Labels); err != nil {
		return err
	}
	_, err = io.Copy(io.Discard, hashed)
	in.labelsSHA256 = hex.EncodeToString(sum.Sum(nil))
	return err
}

// Partition returns the cut that puts each vertex v on side[v].
func (in *Input) Partition(runID string, side []bool) sinks.Partition {
	return sinks.Partition{RunID: runID, Dataset: in.Row.Dataset, Graph: in.Graph, Side: side, Name: in.Name, Label: in.Label, Scale: in.Scale}
}

// Index returns the vertex of a dataset's Graph for each identifier.
func Index(d *loaders.Dataset) map[string]int {
	index := make(map[string]int, d.Graph.Vertices())
	for v := range d.Graph.Vertices() {
		index[d.Name(v)] = v
	}
	return index
}

type memo struct {
	sync.Mutex
	value any
}

// Memo computes a value once for all the runs that share an input. An error is
// not remembered.
func Memo[T any](in *Input, key string, compute func() (T, error)) (T, error) {
	entry, _ := in.memos.LoadOrStore(key, &memo{})
	m, _ := entry.(*memo)
	m.Lock()
	defer m.Unlock()
	if value, ok := m.value.(T); ok {
		return value, nil
	}
	value, err := compute()
	if err == nil {
		m.value = value
	}
	return value, err
}
