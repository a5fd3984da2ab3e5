package pipeline

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"time"

	"example.com/pipeline/internal/redact"
	"example.com/pipeline/internal/storage"
	"example.com/pipeline/internal/version"
	"example.com/pipeline/loaders"
	"example.com/pipeline/sinks"
	"example.com/pipeline/solve"
)

// An Input is a loaded dataset: the largest component of a file's graph. Any
// number of runs may share it.
type Input struct {
	*loaders.Dataset
	Row sinks.Graph
}

// Load reads the graph at a path or URL, or on standard input for "-".
func Load(ctx context.Context, location string, o loaders.Options) (*Input, error) {
	d := Dataset{Name: "stdin", Source: "stdin", Options: o, location: location}
	if location != "-" {
		d.Source = redact.Location(location)
		d.Name = nameFiles([]file{{location: location}})[0]
	}
	return loadDataset(ctx, d)
}

func (d Dataset) open(ctx context.Context) (io.ReadCloser, error) {
	return storage.OpenFile(ctx, cmp.Or(d.location, d.Source))
}

func loadDataset(ctx context.Context, d Dataset) (*Input, error) {
	r, err := d.open(ctx)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	return d.parse(ctx, r)
}

func (d Dataset) parse(ctx context.Context, r io.Reader) (*Input, error) {
	start, hash := time.Now(), sha256.New()
	data, err := loaders.Load(ctx, io.TeeReader(r, hash), d.Source, d.Options)
	if err != nil {
		return nil, err
	}
	sum := hex.EncodeToString(hash.Sum(nil))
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

// hash returns the SHA-256 of the dataset's file, without parsing it.
func (d Dataset) hash(ctx context.Context) (string, error) {
	hash := sha256.New()
	err := d.copyTo(ctx, hash)
	return hex.EncodeToString(hash.Sum(nil)), err
}

func (d Dataset) copyTo(ctx context.Context, w io.Writer) error {
	r, err := d.open(ctx)
	if err != nil {
		return err
	}
	defer r.Close()
	_, err = io.Copy(w, r)
	return err
}

// Partition returns the cut that puts each vertex v on side[v].
func (in *Input) Partition(runID string, side []bool) sinks.Partition {
	return sinks.Partition{RunID: runID, Dataset: in.Row.Dataset, Graph: in.Graph, Side: side, Name: in.Name, Label: in.Label, Scale: in.Scale}
}

// Solve is one run. The pool, a shard, a Temporal worker and `pipeline solve`
// all call it. The row's figures are recounted from the graph, and it is named
// as the only run of its algorithm; a batch renames it.
func (in *Input) Solve(ctx context.Context, o solve.Options) (sinks.Run, solve.Result, error) {
	o, err := o.Resolve()
	if err != nil {
		return sinks.Run{}, solve.Result{}, err
	}
	params, err := json.Marshal(o.Params)
	if err != nil {
		return sinks.Run{}, solve.Result{}, err
	}
	start := time.Now().UTC().Truncate(time.Microsecond)
	result, err := solve.Solve(ctx, in.Graph, o)
	if err != nil {
		return sinks.Run{}, result, err
	}
	row := sinks.Run{
		RunID:   fmt.Sprintf("solve/%s/%s/%s/1", start.Format("20060102T150405.000000Z"), in.Row.Dataset, o.Algorithm),
		Dataset: in.Row.Dataset, Solver: o.Algorithm, Algorithm: o.Algorithm, Run: 1, Seed: o.Seed, Params: params,
		MinShare: o.MinShare, Optimal: result.Optimal, IsBest: result.Side != nil, StopReason: string(result.StopReason),
		Evaluations: result.Evaluations, Seconds: result.Elapsed.Seconds(), StartedAt: start, Version: version.String(),
	}
	if result.LowerBound > 0 {
		row.LowerBound = &result.LowerBound
	}
	if n := len(result.Trace); n > 0 {
		row.SecondsToBest = result.Trace[n-1].Elapsed.Seconds()
	}
	if result.Side != nil {
		row.Conductance = new(result.Score.Conductance())
	}
	if err := in.check(&row, result.Side); err != nil {
		return row, result, fmt.Errorf("%s with seed %d has a bug: %w", o.Algorithm, o.Seed, err)
	}
	return row, result, nil
}

// check recounts a run's figures from the graph, and refuses any claim that
// the partition does not bear out.
func (in *Input) check(row *sinks.Run, side []bool) error {
	claimed := row.Conductance
	if side != nil && len(side) != in.Graph.Vertices() || (side == nil) != (claimed == nil) {
		return errors.New("its partition does not fit the graph")
	}
	if in.Partition(row.RunID, side).Measure(row); side == nil {
		return nil
	}
	const rounding = 1 - 1e-12
	switch share := *row.Volume * in.Scale / float64(in.Graph.Volume()); {
	case share == 0:
		return errors.New("one side of its cut is empty")
	case *row.Conductance != *claimed:
		return fmt.Errorf("it claims a conductance of %v, but its cut has %v", *claimed, *row.Conductance)
	case share < row.MinShare*rounding:
		return fmt.Errorf("its smaller side has a share of %v, below min_share", share)
	case row.LowerBound != nil && *row.LowerBound > *row.Conductance:
		return fmt.Errorf("its lower bound %v exceeds its conductance %v", *row.LowerBound, *row.Conductance)
	}
	return nil
}
