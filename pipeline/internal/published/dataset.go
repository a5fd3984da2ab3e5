// Package published reads one result of a finished batch back from its tables,
// for export.
package published

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"example.com/pipeline/internal/storage"
	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/input"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/verify"
	"example.com/pipeline/sinks"
)

// A Dataset is one that a batch has published.
type Dataset struct {
	batch.Outcome
	Batch *batch.Batch

	manifest *batch.Manifest
	index    int
}

// Find returns the named dataset of the last batch that has it. An empty name
// stands for the only dataset of the last batch.
func Find(store *storage.Store, finished []*batch.Manifest, name string) (*Dataset, error) {
	for _, m := range slices.Backward(finished) {
		i := slices.IndexFunc(m.Datasets, func(o batch.Outcome) bool { return o.Name == name || name == "" && len(m.Datasets) == 1 })
		if i < 0 {
			continue
		}
		if o := m.Datasets[i]; o.Status != batch.StatusPublished {
			return nil, fmt.Errorf("the dataset %s failed in the batch %s/%s, so pick an earlier one with --batch: %s", o.Name, m.Job.Name, m.Batch, o.Error)
		}
		return &Dataset{Outcome: m.Datasets[i], Batch: batch.Stored(store, m), manifest: m, index: i}, nil
	}
	last := finished[len(finished)-1]
	var names []string
	for _, o := range last.Datasets {
		names = append(names, o.Name)
	}
	if name == "" {
		return nil, fmt.Errorf("the batch %s/%s has several datasets, so pick one with --dataset: %s", last.Job.Name, last.Batch, list(names))
	}
	return nil, fmt.Errorf("no batch has a dataset %q; the latest, %s/%s, has %s", name, last.Job.Name, last.Batch, list(names))
}

func list(names []string) string {
	const most = 20
	if len(names) == 0 {
		return "none"
	} else if len(names) > most {
		return fmt.Sprintf("%s and %d more", strings.Join(names[:most], ", "), len(names)-most)
	}
	return strings.Join(names, ", ")
}

// Searches returns the names of the job's searches for modules.
func (d *Dataset) Searches() (names []string) {
	for _, search := range d.Batch.Modules {
		names = append(names, search.Name)
	}
	return names
}

// Inputs returns where the dataset and its labels are read from.
func (d *Dataset) Inputs(moved string) []string {
	planned := d.Batch.Datasets[d.index]
	inputs := []string{job.LocationOf(planned), job.LabelsOf(planned)}
	if moved != "" {
		inputs = append(inputs, storage.Join(moved, planned.Path))
	}
	return inputs
}

// Choose checks the name of a solver or of a search, or chooses one if both are empty.
func (d *Dataset) Choose(solver, search string) (string, string, error) {
	var solvers []string
	var best *sinks.Run
	for i, run := range d.Best {
		if solvers = append(solvers, run.Solver); best == nil || run.Conductance != nil && (best.Conductance == nil || *run.Conductance < *best.Conductance) {
			best = &d.Best[i]
		}
	}
	switch searches := d.Searches(); {
	case solver != "" && search != "":
		return "", "", fmt.Errorf("pick the solver %q or the search %q, not both", solver, search)
	case solver != "" && !slices.Contains(solvers, solver):
		return "", "", fmt.Errorf("the job %s has no solver %q; it has %s", d.Batch.Name, solver, list(solvers))
	case search != "" && !slices.Contains(searches, search):
		return "", "", fmt.Errorf("the job %s has no search %q; it has %s", d.Batch.Name, search, list(searches))
	case solver != "" || search != "":
		return solver, search, nil
	case best != nil:
		return best.Solver, "", nil
	case len(searches) > 0:
		return "", searches[0], nil
	}
	return "", "", fmt.Errorf("the job %s finds neither a cut nor modules", d.Batch.Name)
}

// Reread loads the input, which must be what the batch read.
func (d *Dataset) Reread(ctx context.Context, moved string) (*input.Input, error) {
	return verify.Reread(ctx, d.Batch, d.manifest, d.index, moved)
}
