package pipeline

import (
	"encoding/json"
	"testing"

	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/job"
)

// Copying panics if a field or its JSON key is on one side only.
func TestExportedTypesMatchTheirTwins(t *testing.T) {
	stored := &batch.Manifest{
		Status:   batch.StatusPartial,
		Datasets: []batch.Outcome{{Searches: []batch.SearchOutcome{{Modules: 3}}}},
		Job: job.Plan{
			Datasets: []job.Dataset{job.Moved(job.Dataset{Source: "https://host/a"}, "https://u:secret@host/a")},
			Solvers:  []job.Solver{{TimeLimit: 1e9}}, Modules: []job.ModuleSearch{{Top: 2}}, Profile: &job.Profile{Threads: 2},
		},
	}
	public := publicManifest(stored)
	want, _ := json.Marshal(stored)
	if got, err := json.Marshal(public); err != nil || string(got) != string(want) {
		t.Errorf("got %s, want %s: %v", got, want, err)
	}
	if got := job.LocationOf(public.Job.twin().Datasets[0]); got != "https://u:secret@host/a" {
		t.Errorf("the dataset is read from %s", got)
	}
}
