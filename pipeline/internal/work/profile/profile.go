// Package profile is the kind of work that finds a graph's community profile:
// the best connected set at each size.
package profile

import (
	"context"
	"errors"
	"fmt"
	"iter"
	"reflect"
	"slices"

	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/fields"
	"example.com/pipeline/pipeline/internal/input"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/schedule"
	"example.com/pipeline/pipeline/internal/work"
	"example.com/pipeline/sinks"
	"example.com/pipeline/solve"
)

// Kind implements work.Kind.
type Kind struct{}

// A record is a finished profile. The table has no members, so only the record
// lets its figures be recounted.
type record struct {
	FormatVersion int     `json:"format_version"`
	RunID         string  `json:"run_id"`
	ReusedFrom    string  `json:"reused_from,omitempty"`
	Points        []point `json:"points"`
}

type point struct {
	sinks.ProfilePoint
	Members []int `json:"members"`
}

func (r *record) Details() []any {
	if r.ReusedFrom != "" {
		return []any{"points", len(r.Points), "reused_from", r.ReusedFrom}
	}
	return []any{"points", len(r.Points)}
}

func (r *record) rows() iter.Seq[sinks.ProfilePoint] {
	return func(yield func(sinks.ProfilePoint) bool) {
		for _, p := range r.Points {
			if !yield(p.ProfilePoint) {
				return
			}
		}
	}
}

// check refuses a record that is not the named run's, or has a point that is not as it says.
func (r *record) check(in *input.Input, runID string) error {
	if r.RunID != runID {
		return fmt.Errorf("it holds the profile %s", r.RunID)
	}
	for _, p := range r.Points {
		err := work.CheckSet(in.Graph, p.Members)
		if err == nil {
			if what := fields.Differences(p.ProfilePoint, "as stated", recount(in, p.Members), "by a recount", "reused_from"); what != "" {
				err = errors.New(what)
			}
		}
		if err != nil {
			return fmt.Errorf("the profile's set of %d vertices: %w", p.Size, err)
		}
	}
	return nil
}

func recount(in *input.Input, members []int) sinks.ProfilePoint {
	return sinks.Cluster{Dataset: in.Row.Dataset, Graph: in.Graph, Members: members, Scale: in.Scale}.ProfilePoint()
}

// Name implements work.Kind.
func (Kind) Name() string { return job.KindProfile }

// Tables implements work.Kind.
func (Kind) Tables(p *job.Plan) []string {
	if p.Profile == nil {
		return nil
	}
	return []string{batch.TableOf[sinks.ProfilePoint]()}
}

func optionsOf(r work.Run) solve.ProfileOptions {
	o := job.ProfileOptions(*r.Dataset.Profile)
	if o.Seed = r.Task.Seed; o.MaxEvaluations == 0 { // otherwise the thread count is part of a repeatable result
		o.Threads = min(o.Threads, r.Cores)
	}
	return o
}

// Needs takes a profile to need what a search for the best cut does.
func (Kind) Needs(r work.Run) schedule.Claim {
	threads, size := optionsOf(r).Threads, r.Dataset.In.Row
	return schedule.Claim{Cores: threads, Run: solve.Memory(size.Vertices, size.Edges, solve.Options{Threads: threads})}
}

// Run implements work.Kind.
func (Kind) Run(ctx context.Context, r work.Run) (work.Record, error) {
	in, id := r.Dataset.In, r.Dataset.RunID(r.Task.PlannedRun)
	copied, err := work.Reusable(ctx, r, func(earlier *batch.Earlier, old *record) error {
		return old.check(in, earlier.RunID(r.Task.PlannedRun))
	})
	if err != nil {
		return nil, err
	} else if copied != nil {
		copied.ReusedFrom, copied.RunID = copied.RunID, id
		for i := range copied.Points {
			copied.Points[i].ReusedFrom = &copied.ReusedFrom
		}
		return copied, nil
	}
	points, err := solve.Profile(ctx, in.Graph, optionsOf(r))
	if err != nil {
		return nil, r.Fail(ctx, err)
	}
	done := &record{FormatVersion: batch.FormatVersion, RunID: id}
	for _, p := range points {
		done.Points = append(done.Points, point{recount(in, p.Members), p.Members})
	}
	return done, nil
}

// Check implements work.Kind.
func (k Kind) Check(ctx context.Context, d work.Dataset) (work.Publisher, error) {
	records, err := work.ReadRecords(ctx, d, k, func(task job.Task, r *record) error { return r.check(d.In, d.RunID(task.PlannedRun)) })
	return func(ctx context.Context, outcome *batch.Outcome) error {
		if outcome.ProfilePoints = len(records[0].Points); records[0].ReusedFrom != "" {
			outcome.Reused++
		}
		return batch.WriteTable(ctx, d.Batch, outcome.Name, records, (*record).rows)
	}, err
}

// Verify implements work.Kind.
func (k Kind) Verify(ctx context.Context, d work.Dataset, outcome batch.Outcome, found *work.Findings) {
	run := d.Tasks(k)[0].PlannedRun
	stored, err := work.StoredRecord[record](ctx, d, run)
	if stored != nil {
		err = stored.check(d.In, d.RunID(run))
	} else if err == nil {
		found.Skip("the profile of dataset %s, whose sets are no longer in the batch's folder", outcome.Name)
	}
	found.Note(d, err)
	for _, format := range d.Formats {
		switch rows, err := batch.ReadRows[sinks.ProfilePoint](ctx, d.Batch, format, outcome.Name); {
		case err != nil:
			found.Note(d, err)
		case len(rows) != outcome.ProfilePoints:
			found.Note(d, fmt.Errorf("profile has %d rows, but %d by the manifest", len(rows), outcome.ProfilePoints))
		case stored != nil && !reflect.DeepEqual(rows, slices.Collect(stored.rows())):
			found.Note(d, errors.New("the rows of profile are not those of the sets in its record"))
		}
	}
}
