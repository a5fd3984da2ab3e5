package batch

import (
	"context"
	"errors"
	"io/fs"

	"example.com/pipeline/internal/redact"
	"example.com/pipeline/pipeline/internal/fault"
	"example.com/pipeline/pipeline/internal/parallel"
)

type outcomeRecord struct {
	FormatVersion int `json:"format_version"`
	Outcome
}

// Absorb records err if it concerns only the dataset, and otherwise returns it.
func (b *Batch) Absorb(ctx context.Context, dataset int, err error) error {
	cause, ok := errors.AsType[fault.DatasetError](err)
	if !ok {
		return err
	} else if ctx.Err() != nil {
		return ctx.Err()
	}
	outcome := Outcome{Name: b.Datasets[dataset].Name, Status: StatusFailed, Error: redact.Text(cause.Error())}
	b.Log.Error("dataset failed", "dataset", outcome.Name, "error", outcome.Error)
	return b.Write(ctx, b.DatasetKey("failed", dataset), outcomeRecord{FormatVersion, outcome})
}

// MarkPublished records that a dataset's tables are written.
func (b *Batch) MarkPublished(ctx context.Context, dataset int, outcome Outcome) error {
	return b.Write(ctx, b.DatasetKey("published", dataset), outcomeRecord{FormatVersion, outcome})
}

// ForgetFailure lets a dataset be tried again.
func (b *Batch) ForgetFailure(ctx context.Context, dataset int) error {
	return b.Store.Delete(ctx, b.DatasetKey("failed", dataset))
}

// Outcomes reads what became of each dataset. Success outranks any failure.
func (b *Batch) Outcomes(ctx context.Context) ([]Outcome, error) {
	outcomes := make([]Outcome, len(b.Datasets))
	return outcomes, parallel.Do(ctx, len(outcomes), func(ctx context.Context, i int) error {
		outcomes[i] = Outcome{Name: b.Datasets[i].Name, Status: StatusUnfinished}
		for _, folder := range []string{"published", "failed"} {
			record, err := ReadJSON[outcomeRecord](ctx, b.Store, b.DatasetKey(folder, i))
			if err == nil {
				outcomes[i] = record.Outcome
			}
			if !errors.Is(err, fs.ErrNotExist) {
				return err
			}
		}
		return nil
	})
}
