package pipeline

import (
	"context"
	"errors"
	"io/fs"
	"time"

	"example.com/pipeline/internal/redact"
	"example.com/pipeline/internal/storage"
	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/fields"
	"example.com/pipeline/pipeline/internal/history"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/names"
)

// A BatchState is how one batch stands.
type BatchState struct {
	Job   string `json:"job"`
	Batch string `json:"batch"`
	// Status is the manifest's, or "unfinished" without one. It is "unreadable"
	// if the manifest is damaged or from a later release, and Error says which.
	Status     Status     `json:"status"`
	StartedAt  *time.Time `json:"started_at"`
	FinishedAt *time.Time `json:"finished_at"`
	RunsDone   int        `json:"runs_done"`
	Runs       int        `json:"runs"`
	Latest     bool       `json:"latest"` // of its job's finished batches, it began last
	Failed     []string   `json:"failed"` // datasets
	Error      string     `json:"error,omitempty"`
}

// Batches returns how each selected batch stands, the newest start first.
func Batches(ctx context.Context, s Selection) ([]BatchState, error) {
	store, err := storage.Open(ctx, s.Output)
	if err != nil {
		return nil, err
	}
	defer store.Close()
	found, err := history.States(ctx, store, batch.Selection(s))
	if err != nil {
		return nil, err
	}
	states := []BatchState{}
	for _, state := range found {
		if state.Latest || !s.Latest {
			states = append(states, fields.Convert[BatchState](state))
		}
	}
	return states, nil
}

// Locate returns the selection of all batches of the job in a file. Unlike
// ReadPlan it does not look for the inputs. Its Output may hold secrets.
func Locate(ctx context.Context, jobFile string, o Overrides) (s Selection, err error) {
	s.Job, s.Output, err = job.Locate(ctx, jobFile, o.Output)
	return s, publicError(err)
}

// Completed returns the manifest of the batch that s names in full if it is
// complete, and otherwise nil. It does not ask whether the job or its inputs
// have changed since.
func Completed(ctx context.Context, s Selection) (*Manifest, error) {
	if s.Output == "" || names.Check(s.Job) != nil || names.Check(s.Batch) != nil {
		return nil, nil // there can be no such batch
	}
	store, err := storage.Open(ctx, s.Output)
	if err != nil {
		return nil, err
	}
	defer store.Close()
	m, err := batch.ReadFolder(ctx, store, batch.Folder(s.Job, s.Batch))
	if errors.Is(err, fs.ErrNotExist) || err == nil && m.Status != batch.StatusComplete {
		return nil, nil //nolint:nilnil // as documented
	} else if err != nil {
		return nil, err
	}
	m.Job.Output = redact.Location(s.Output)
	return publicManifest(m), batch.Stored(store, m).UpdateLatestReport(ctx) // the start that finished it may have died first
}

// PruneOptions say which batches Prune removes.
type PruneOptions struct {
	// Job, if set, leaves the batches of other jobs alone.
	Job string
	// Keep is how many of each job's latest finished batches stay; at least 1.
	Keep int
	// AbandonedAfter, if set, takes a batch that has written nothing for so long
	// to be no longer running. Otherwise every unfinished batch stays.
	AbandonedAfter time.Duration
	// DryRun removes nothing.
	DryRun bool
}

// A PrunedBatch is one that Prune has removed, or would.
type PrunedBatch struct {
	Job   string   `json:"job"`
	Batch string   `json:"batch"`
	Files []string `json:"files"` // below the output
}

// Prune removes old batches from an output, the oldest first, and returns them
// even after an error. It deletes only files that a batch wrote. If it is cut
// short, the next call finishes the work.
func Prune(ctx context.Context, output string, o PruneOptions) ([]PrunedBatch, error) {
	if o.Keep < 1 || o.AbandonedAfter < 0 {
		return nil, &JobError{Err: errors.New("at least one batch must be kept, and no time can be negative")}
	}
	store, err := storage.Open(ctx, output)
	if err != nil {
		return nil, err
	}
	defer store.Close()
	rule, pruned := history.Rule{Keep: o.Keep, AbandonedAfter: o.AbandonedAfter}, []PrunedBatch{}
	expired, err := history.Expired(ctx, store, batch.Selection{Job: o.Job}, rule)
	if err != nil {
		return nil, err
	}
	for _, e := range expired {
		files, err := history.Files(ctx, store, e)
		gone := o.DryRun
		if err == nil && !o.DryRun {
			gone, err = history.Remove(ctx, store, e, rule)
		}
		if err != nil {
			return pruned, err
		} else if gone {
			pruned = append(pruned, PrunedBatch{e.Job, e.Batch, append([]string{}, files...)})
		}
	}
	return pruned, nil
}
