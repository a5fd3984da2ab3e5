package pipeline

import (
	"context"
	"path"

	"example.com/pipeline/internal/storage"
	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/verify"
)

// A Manifest is the account of a finished batch, and the last file it writes.
//
//	FormatVersion         int
//	Version               string // of the program
//	Batch                 string
//	Status                Status
//	StartedAt, FinishedAt time.Time
//	Job                   Plan
//	Tables                []string // that the batch publishes
//	Datasets              []Outcome
//
// Its method Location(file string) string returns the path or URL of a file in
// the batch's folder, such as "manifest.json".
type Manifest = batch.Manifest

// An Outcome is what became of one dataset.
//
//	Name     string
//	Status   Status
//	Error    string
//	Warnings []string
//	Graph    *sinks.Graph // with the input's hash
//	Best     []sinks.Run  // for each solver, its best run, or its first if none found a cut
//	Bounds   []sinks.Run  // for each solver, its run with the highest bound, unless that is in Best
//	Searches []SearchOutcome
//	ProfilePoints int
//	Reused   int // runs of any kind that were copied from an earlier batch
//	GraphDigest, LabelsSHA256 string // what the reader saw, for resuming and verifying
type Outcome = batch.Outcome

// A SearchOutcome sums up one search for modules in one dataset.
//
//	Name       string
//	Modules    int
//	Unassigned int // the input's vertices that are in none
type SearchOutcome = batch.SearchOutcome

// A Status is a string that says how far a batch or a dataset has come.
type Status = batch.Status

// The statuses.
const (
	StatusComplete   = batch.StatusComplete   // a batch: every dataset is published
	StatusPartial    = batch.StatusPartial    // a batch: some datasets failed, the others are published
	StatusPublished  = batch.StatusPublished  // a dataset: its tables are written
	StatusFailed     = batch.StatusFailed     // a dataset, or every dataset of a batch
	StatusUnfinished = batch.StatusUnfinished // what a shard leaves; never stored
)

// A Verdict is what Verify found in one batch.
type Verdict struct {
	Job          string   `json:"job"`
	Batch        string   `json:"batch"`
	Inputs       int      `json:"inputs"`       // reread, with the published hash
	Partitions   int      `json:"partitions"`   // recounted
	Modules      int      `json:"modules"`      // recounted
	Certificates int      `json:"certificates"` // accepted by the checker
	Problems     []string `json:"problems"`     // empty if the batch is good
	Unchecked    []string `json:"unchecked"`    // what could not be rechecked, and why
}

// Verify rereads the inputs of the selected batches, checks their hashes, and
// recounts every stored partition, module and profile against the published
// figures. It runs the checker on every certificate. If input is set,
// the files are sought there and not where the job found them.
//
// A mismatch is no error; it is one of a verdict's Problems.
func Verify(ctx context.Context, s Selection, input string) ([]Verdict, error) {
	store, err := storage.Open(ctx, s.Output)
	if err != nil {
		return nil, err
	}
	defer store.Close()
	finished, unfinished, err := batch.Selection(s).Find(ctx, store)
	if err != nil {
		return nil, err
	}
	var verdicts []Verdict
	for _, m := range finished {
		found := verify.Batch(ctx, store, m, input)
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		v := newVerdict(m.Job.Name, m.Batch)
		v.Inputs, v.Partitions, v.Problems = found.Inputs, found.Partitions, append(v.Problems, found.Problems...)
		v.Modules, v.Certificates = found.Modules, found.Certificates
		v.Unchecked = append(found.Unchecked(), "times and counts of evaluations, and that a seed leads to its cut")
		verdicts = append(verdicts, v)
	}
	for _, name := range unfinished {
		v := newVerdict(path.Dir(name), path.Base(name))
		v.Unchecked = append(v.Unchecked, "the whole batch, which is not finished")
		verdicts = append(verdicts, v)
	}
	return verdicts, nil
}

func newVerdict(name, id string) Verdict {
	return Verdict{Job: name, Batch: id, Problems: []string{}, Unchecked: []string{}}
}
