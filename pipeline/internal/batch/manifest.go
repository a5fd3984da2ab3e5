package batch

import (
	"context"
	"encoding/json"
	"fmt"
	"path"
	"slices"
	"time"

	"example.com/pipeline/internal/storage"
	"example.com/pipeline/pipeline/internal/input"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/sinks"
)

// FormatVersion is that of every JSON file in a batch's folder. Adding a key
// leaves it alone; it grows only if an older release would misread the file.
const FormatVersion = 1

// laterPlanVersion is that of a plan.json with keys that the first release did
// not know. One of its workers would pass over them, and do other work.
const laterPlanVersion = 2

// storedPlan returns the content of plan.json.
func (b *Batch) storedPlan() *Manifest {
	m := b.manifest()
	if job.HasLaterKeys(b.Plan) {
		m.FormatVersion = laterPlanVersion
	}
	return m
}

// A Status says how far a batch or a dataset has come.
type Status string

// The statuses.
const (
	StatusComplete   Status = "complete"   // a batch: every dataset is published
	StatusPartial    Status = "partial"    // a batch: some datasets failed, the others are published
	StatusPublished  Status = "published"  // a dataset: its tables are written
	StatusFailed     Status = "failed"     // a dataset, or every dataset of a batch
	StatusUnfinished Status = "unfinished" // what a shard leaves; never stored
)

// A Manifest is the account of a finished batch, and the last file it writes.
type Manifest struct {
	FormatVersion int       `json:"format_version"`
	Version       string    `json:"version"` // of the program
	Batch         string    `json:"batch"`
	Status        Status    `json:"status,omitempty"`
	StartedAt     time.Time `json:"started_at"`
	FinishedAt    time.Time `json:"finished_at,omitzero"`
	Job           job.Plan  `json:"job"`
	Tables        []string  `json:"tables,omitempty"` // that the batch publishes
	Datasets      []Outcome `json:"datasets,omitempty"`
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

// StampOf returns the stamp of a published dataset.
func StampOf(o Outcome) input.Stamp {
	return input.Stamp{Graph: *o.Graph, GraphDigest: o.GraphDigest, LabelsSHA256: o.LabelsSHA256}
}

// Location returns the path or URL of a file in the batch's folder, such as
// "manifest.json".
func (m *Manifest) Location(file string) string {
	return storage.Join(m.Job.Output, Folder(m.Job.Name, m.Batch)+"/"+file)
}

// Folder returns the key of the folder of a job's batch.
func Folder(name, id string) string { return "_batches/" + name + "/" + id }

// ReadManifest reads the manifest of a finished batch.
func ReadManifest(ctx context.Context, store *storage.Store, name, id string) (*Manifest, error) {
	return readStored(ctx, store, Folder(name, id)+"/manifest.json")
}

// readStored reads a manifest or a plan.json, and fills in what the release
// that wrote it did not know.
func readStored(ctx context.Context, store *storage.Store, key string) (*Manifest, error) {
	m, err := ReadJSON[Manifest](ctx, store, key)
	if err != nil {
		return nil, err
	}
	job.FillDefaults(&m.Job)
	if m.Tables == nil {
		m.Tables = slices.Clone(firstTables)
	}
	return m, nil
}

// firstTables are those of a batch that lists none.
var firstTables = []string{"graphs", "runs", "assignments", "cut_edges", "traces"}

// A FormatError says that a stored file can't be understood.
type FormatError struct{ error }

// ReadJSON reads a stored file, unless a later release wrote it.
func ReadJSON[T any](ctx context.Context, store *storage.Store, key string) (*T, error) {
	data, err := store.ReadAll(ctx, key)
	if err != nil {
		return nil, err
	}
	var header struct {
		FormatVersion int `json:"format_version"`
	}
	value, readable := new(T), FormatVersion
	if path.Base(key) == "plan.json" {
		readable = laterPlanVersion
	}
	if err = json.Unmarshal(data, &header); header.FormatVersion > readable {
		return nil, FormatError{fmt.Errorf("%s has format version %d, but this release reads up to %d; upgrade pipeline", store.Location(key), header.FormatVersion, readable)}
	} else if err == nil && header.FormatVersion < 1 {
		return nil, FormatError{fmt.Errorf("%s is damaged: it has no format_version", store.Location(key))}
	} else if err == nil {
		err = json.Unmarshal(data, value)
	}
	if err != nil {
		return nil, FormatError{fmt.Errorf("%s is damaged: %w", store.Location(key), err)}
	}
	return value, nil
}
