package cut

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"strconv"
	"time"

	"example.com/pipeline/certificate"
	"example.com/pipeline/internal/version"
	"example.com/pipeline/pipeline/internal/input"
	"example.com/pipeline/sinks"
	"example.com/pipeline/solve"
)

// Solve is one run. A batch on any engine and `pipeline solve` all call it. The
// row's figures are recounted from the graph, and it is named as the only run of
// its algorithm; a batch renames it.
func Solve(ctx context.Context, in *input.Input, o solve.Options) (sinks.Run, solve.Result, error) {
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
	if err := check(in, &row, result.Side); err != nil {
		return row, result, fmt.Errorf("%s with seed %d has a bug: %w", o.Algorithm, o.Seed, err)
	}
	if result.Certificate != nil {
		vertices := make([]string, in.Graph.Vertices())
		for v := range vertices {
			vertices[v] = in.Name(v)
		}
		result.Certificate = certificate.WithNames(result.Certificate, vertices, strconv.FormatFloat(in.Scale, 'f', -1, 64))
	}
	return row, result, nil
}

// measure sets the figures of a run that follow from its partition.
func measure(in *input.Input, row *sinks.Run, side []bool) {
	in.Partition(row.RunID, side).Measure(row)
	if row.Pieces, row.WeightsRounded = nil, new(in.WeightsRounded); side != nil {
		row.Pieces = new(in.Graph.Pieces(side))
	}
}

// unknownTo returns the columns that the release which wrote a row did not have.
func unknownTo(row sinks.Run) []string {
	if row.WeightsRounded == nil {
		return []string{"pieces", "weights_rounded"}
	}
	return nil
}

// check recounts a run's figures from the graph, and refuses any claim that
// the partition does not bear out.
func check(in *input.Input, row *sinks.Run, side []bool) error {
	claimed := row.Conductance
	if side != nil && len(side) != in.Graph.Vertices() || (side == nil) != (claimed == nil) {
		return errors.New("its partition does not fit the graph")
	}
	if measure(in, row, side); side == nil {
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
