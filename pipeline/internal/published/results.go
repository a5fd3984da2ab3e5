package published

import (
	"context"
	"fmt"
	"slices"

	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/input"
	"example.com/pipeline/pipeline/internal/work/cut"
	"example.com/pipeline/sinks"
	"example.com/pipeline/sinks/export"
)

// A listing is a cut or modules as the tables have them. Its vertices are
// numbered in the order in which the tables name them.
type listing struct {
	dataset *Dataset
	text    []byte // each vertex's name and label, without a string for each
	ends    []int  // of those in text, after a 0
	sets    []set  // the modules, or side 1
	side0   []int  // nil for modules
}

type set struct {
	export.Module
	size        int
	cut, volume float64
}

func (d *Dataset) newListing() *listing { return &listing{dataset: d, ends: []int{0}} }

func (r *listing) vertices() int      { return len(r.ends) / 2 }
func (r *listing) name(v int) string  { return string(r.text[r.ends[2*v]:r.ends[2*v+1]]) }
func (r *listing) label(v int) string { return string(r.text[r.ends[2*v+1]:r.ends[2*v+2]]) }

// add returns the number of a new vertex.
func (r *listing) add(name string, label *string) int {
	r.text = append(r.text, name...)
	r.ends = append(r.ends, len(r.text))
	if label != nil {
		r.text = append(r.text, *label...)
	}
	r.ends = append(r.ends, len(r.text))
	return r.vertices() - 1
}

// Cut reads a solver's best cut. The input may be nil, here and in Modules: then
// there are only the vertices that the tables name.
func (d *Dataset) Cut(ctx context.Context, in *input.Input, solver string) (*export.Result, error) {
	run := d.Best[slices.IndexFunc(d.Best, func(r sinks.Run) bool { return r.Solver == solver })]
	if run.Conductance == nil || run.Size == nil || run.Cut == nil || run.Volume == nil {
		return nil, fmt.Errorf("the solver %s found no cut of %s that gives each side a share of %v", solver, d.Name, run.MinShare)
	}
	if in != nil {
		if side := cut.StoredSide(ctx, d.Batch, in, run); side != nil {
			return in.ExportCut(side), nil
		}
	}
	r, side1 := d.newListing(), set{export.Module{ID: run.RunID}, *run.Size, *run.Cut, *run.Volume}
	for row, err := range batch.ReadTable[sinks.Assignment](ctx, d.Batch, d.Batch.Formats[0], d.Name) {
		switch {
		case err != nil:
			return nil, err
		case row.RunID != run.RunID:
		case row.Side == 1:
			side1.Members = append(side1.Members, r.add(row.Vertex, row.Label))
		default:
			r.side0 = append(r.side0, r.add(row.Vertex, row.Label))
		}
	}
	if r.sets = []set{side1}; r.vertices() != d.Graph.Vertices || r.side0 == nil {
		return nil, d.mismatch(run.RunID)
	}
	return r.on(in)
}

// Modules reads a search's modules, in the order of their ranks.
func (d *Dataset) Modules(ctx context.Context, in *input.Input, search string) (*export.Result, error) {
	r, places := d.newListing(), map[string]int{}
	for row, err := range batch.ReadTable[sinks.Module](ctx, d.Batch, d.Batch.Formats[0], d.Name) {
		if err != nil {
			return nil, err
		} else if row.Search == search {
			places[row.ModuleID] = len(r.sets)
			r.sets = append(r.sets, set{export.Module{ID: row.ModuleID, Rank: row.Rank, Conductance: row.Conductance}, row.Size, row.Cut, row.Volume})
		}
	}
	numbers := map[string]int{}
	for row, err := range batch.ReadTable[sinks.ModuleMember](ctx, d.Batch, d.Batch.Formats[0], d.Name) {
		if err != nil {
			return nil, err
		}
		place, wanted := places[row.ModuleID]
		if !wanted {
			continue
		}
		if _, met := numbers[row.Vertex]; !met {
			numbers[row.Vertex] = r.add(row.Vertex, row.Label)
		}
		r.sets[place].Members = append(r.sets[place].Members, numbers[row.Vertex])
	}
	return r.on(in)
}

func (d *Dataset) mismatch(what string) error {
	return fmt.Errorf("the tables of %s/%s disagree with each other, or with the input, about %.200s; pipeline verify tells more", d.Batch.Name, d.Batch.ID, what)
}
