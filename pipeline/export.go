package pipeline

import (
	"context"

	"example.com/pipeline/internal/storage"
	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/published"
	"example.com/pipeline/sinks/export"
)

// ExportOptions pick one result of a published batch.
type ExportOptions struct {
	// Selection narrows the batches, of which the latest that has Dataset is taken.
	Selection
	// Dataset may be empty if the latest batch has only one.
	Dataset string
	// Solver picks that solver's best cut, and Search that search's modules. With
	// neither, the result is the best cut of all or, in a job without solvers,
	// the modules of its first search.
	Solver, Search string
	// Input, if set, is where the job's input has moved to.
	Input string
	// NeedsInput makes an input that is gone or changed an error. Without it, that
	// is a warning, and the result has only the vertices that the tables name.
	NeedsInput bool
}

// An Exported is a published result, ready to be written for another tool.
type Exported struct {
	*export.Result
	Job, Batch, Dataset string
	Solver, Search      string   // one is set
	Searches            []string // all that the job has
	Inputs              []string // the files that the dataset is read from
	Warnings            []string
}

// Export reads a cut or modules from a batch, rereads the input, and
// recounts the one from the other.
func Export(ctx context.Context, o ExportOptions) (*Exported, error) {
	store, err := storage.Open(ctx, o.Output)
	if err != nil {
		return nil, err
	}
	defer store.Close()
	o.Latest = o.Dataset == ""
	finished, _, err := batch.Selection(o.Selection).Find(ctx, store)
	if err != nil {
		return nil, err
	}
	d, err := published.Find(store, finished, o.Dataset)
	if err != nil {
		return nil, err
	}
	e := &Exported{Job: d.Batch.Name, Batch: d.Batch.ID, Dataset: d.Name, Searches: d.Searches(), Inputs: d.Inputs(o.Input)}
	if e.Solver, e.Search, err = d.Choose(o.Solver, o.Search); err != nil {
		return nil, err
	}
	in, err := d.Reread(ctx, o.Input)
	if err != nil && (o.NeedsInput || ctx.Err() != nil) {
		return nil, err
	} else if err != nil {
		e.Warnings = []string{err.Error() + "; so the export has only the vertices that the tables name, without degrees"}
	}
	if e.Search != "" {
		e.Result, err = d.Modules(ctx, in, e.Search)
	} else {
		e.Result, err = d.Cut(ctx, in, e.Solver)
	}
	if err != nil {
		return nil, err
	}
	return e, nil
}

// ExportCut marks a cut, such as the Side that Solve gives, on the whole graph.
func (in *Input) ExportCut(side []bool) *export.Result { return in.loaded().ExportCut(side) }

// ExportModules marks modules on the whole graph, whose vertices their members are.
func (in *Input) ExportModules(modules []export.Module) *export.Result {
	return export.Modules(in.loaded().Network(), modules)
}
