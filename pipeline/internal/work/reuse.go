package work

import (
	"context"

	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/fault"
	"example.com/pipeline/pipeline/internal/job"
)

// Reusable returns the record of this very run in the job's last batch, if the
// job asks for reuse and neither the graph nor the run's entry has changed.
// The record must pass check; otherwise the result is nil, and the run is due.
func Reusable[R any](ctx context.Context, r Run, check func(*batch.Earlier, *R) error) (*R, error) {
	d := r.Dataset
	earlier, err := d.Earlier(ctx, d.Index)
	if earlier == nil || !job.SameRun(d.Plan, earlier.Plan, r.Task.PlannedRun) || !job.SameReading(d.Datasets[d.Index], earlier.Dataset) ||
		earlier.Outcome.Graph.SHA256 != d.In.Row.SHA256 || batch.StampOf(earlier.Outcome).OtherGraph(d.In.Stamp()) != "" {
		return nil, err
	}
	record, err := batch.ReadJSON[R](ctx, d.Store, earlier.RunKey(r.Task.PlannedRun))
	if err == nil {
		err = check(earlier, record)
	}
	switch {
	case err == nil:
		return record, nil
	case !fault.IsLasting(err):
		return nil, err
	}
	d.Log.Info("a run can't be reused, and is done again", "run_id", earlier.RunID(r.Task.PlannedRun), "reason", err)
	return nil, nil
}
