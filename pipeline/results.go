package pipeline

import (
	"context"
	"path"
	"time"

	"example.com/pipeline/internal/storage"
	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/fields"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/verify"
	"example.com/pipeline/sinks"
)

// A Manifest is the account of a finished batch, and the last file it writes.
type Manifest struct {
	FormatVersion int       `json:"format_version"`
	Version       string    `json:"version"` // of the program
	Batch         string    `json:"batch"`
	Status        Status    `json:"status,omitempty"`
	StartedAt     time.Time `json:"started_at"`
	FinishedAt    time.Time `json:"finished_at,omitzero"`
	Job           Plan      `json:"job"`
	Tables        []string  `json:"tables,omitempty"` // that the batch publishes
	Datasets      []Outcome `json:"datasets,omitempty"`
}

// Location returns the path or URL of a file in the batch's folder, such as
// "manifest.json".
func (m *Manifest) Location(file string) string {
	return (&batch.Manifest{Batch: m.Batch, Job: job.Plan{Name: m.Job.Name, Output: m.Job.Output}}).Location(file)
}

// publicManifest copies a manifest, or nil, from its twin in package batch.
func publicManifest(twin *batch.Manifest) *Manifest {
	m := fields.Convert[*Manifest](twin)
	if m != nil {
		m.Job = *publicPlan(&twin.Job)
	}
	return m
}

// An Outcome is what became of one dataset.
type Outcome struct {
	Name     string       `json:"name"`
	Status   Status       `json:"status"`
	Error    string       `json:"error,omitempty"`
	Warnings []string     `json:"warnings,omitempty"`
	Graph    *sinks.Graph `json:"graph,omitempty"` // with the input's hash
	Best     []sinks.Run  `json:"best,omitempty"`  // for each solver, its best run, or its first if none found a cut
	// Bounds has each solver's run with the highest lower bound, unless it is in Best.
	Bounds        []sinks.Run     `json:"bounds,omitempty"`
	Searches      []SearchOutcome `json:"searches,omitempty"`
	ProfilePoints int             `json:"profile_points,omitempty"`
	Reused        int             `json:"reused,omitempty"`       // runs of any kind that an earlier batch did
	GraphDigest   string          `json:"graph_digest,omitempty"` // of the graph that the reader saw
	LabelsSHA256  string          `json:"labels_sha256,omitempty"`
}

// A SearchOutcome sums up one search for modules in one dataset.
type SearchOutcome struct {
	Name       string `json:"name"`
	Modules    int    `json:"modules"`
	Unassigned int    `json:"unassigned"` // the input's vertices that are in none
}

// A Status says how far a batch or a dataset has come.
type Status string

// The statuses.
const (
	StatusComplete   = Status(batch.StatusComplete)   // a batch: every dataset is published
	StatusPartial    = Status(batch.StatusPartial)    // a batch: some datasets failed, the others are published
	StatusPublished  = Status(batch.StatusPublished)  // a dataset: its tables are written
	StatusFailed     = Status(batch.StatusFailed)     // a dataset, or every dataset of a batch
	StatusUnfinished = Status(batch.StatusUnfinished) // what a shard leaves; never stored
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
