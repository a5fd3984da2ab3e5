package published

import (
	"context"
	"fmt"
	"slices"

	"example.com/pipeline/loaders"
	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/sinks"
	"example.com/pipeline/sinks/export"
)

// Cut returns a solver's best cut.
func (d *Dataset) Cut(ctx context.Context, solver string) (*export.Result, error) {
	run := d.Best[slices.IndexFunc(d.Best, func(r sinks.Run) bool { return r.Solver == solver })]
	if run.Conductance == nil {
		return nil, fmt.Errorf("the solver %s found no cut of %s that gives each side a share of %v", solver, d.Name, run.MinShare)
	}
	vertices := d.newNumbering()
	var side1, side0 []int
	for row, err := range batch.ReadTable[sinks.Assignment](ctx, d.Batch, d.Batch.Formats[0], d.Name) {
		if err != nil {
			return nil, err
		} else if row.RunID != run.RunID {
			continue
		}
		v, ok := vertices.number(row.Vertex, row.Label)
		if !ok {
			return nil, d.mismatch("the vertex " + row.Vertex)
		} else if row.Side == 1 {
			side1 = append(side1, v)
		} else {
			side0 = append(side0, v)
		}
	}
	if len(side1) != *run.Size || len(side1)+len(side0) != d.Graph.Vertices || !vertices.bearsOut(side1, *run.Cut, *run.Volume) {
		return nil, d.mismatch("the cut " + run.RunID)
	}
	return export.Cut(vertices.network(d.Name), side1, side0), nil
}

// Modules returns a search's modules, in the order of their ranks.
func (d *Dataset) Modules(ctx context.Context, search string) (*export.Result, error) {
	var rows []sinks.Module
	members := map[string][]int{}
	for row, err := range batch.ReadTable[sinks.Module](ctx, d.Batch, d.Batch.Formats[0], d.Name) {
		if err != nil {
			return nil, err
		} else if row.Search == search {
			rows, members[row.ModuleID] = append(rows, row), nil
		}
	}
	vertices := d.newNumbering()
	for row, err := range batch.ReadTable[sinks.ModuleMember](ctx, d.Batch, d.Batch.Formats[0], d.Name) {
		if err != nil {
			return nil, err
		} else if _, wanted := members[row.ModuleID]; !wanted {
			continue
		}
		v, ok := vertices.number(row.Vertex, row.Label)
		if !ok {
			return nil, d.mismatch("the vertex " + row.Vertex)
		}
		members[row.ModuleID] = append(members[row.ModuleID], v)
	}
	modules := make([]export.Module, len(rows))
	for i, row := range rows {
		m := export.Module{ID: row.ModuleID, Rank: row.Rank, Conductance: row.Conductance, Members: members[row.ModuleID]}
		if modules[i] = m; len(m.Members) != row.Size || !vertices.bearsOut(m.Members, row.Cut, row.Volume) {
			return nil, d.mismatch("the module " + row.ModuleID)
		}
	}
	return export.Modules(vertices.network(d.Name), modules), nil
}

func (d *Dataset) mismatch(what string) error {
	return fmt.Errorf("the tables of %s/%s disagree with each other, or with the input, about %.200s; pipeline verify tells more", d.Batch.Name, d.Batch.ID, what)
}

// A numbering turns the tables' names into the vertices of the input's whole
// graph or, without the input, numbers them as they come.
type numbering struct {
	whole *loaders.Dataset
	next  int // the vertex after the last one that was found in order

	numbers       map[string]int
	names, labels []string
}

func (d *Dataset) newNumbering() *numbering {
	if d.in == nil {
		return &numbering{numbers: map[string]int{}}
	}
	return &numbering{whole: d.in.Whole()}
}

func (n *numbering) number(name string, label *string) (v int, ok bool) {
	if n.whole == nil {
		if v, ok = n.numbers[name]; !ok {
			v, n.numbers[name] = len(n.names), len(n.names)
			n.names, n.labels = append(n.names, name), append(n.labels, "")
		}
		if label != nil {
			n.labels[v] = *label
		}
		return v, true
	}
	// Assignments are in the graph's order, which spares indexing its names.
	for n.next < n.whole.Graph.Vertices() {
		if n.next++; n.whole.Name(n.next-1) == name {
			return n.next - 1, true
		}
	}
	v, err := n.whole.Find(name)
	return v, err == nil && n.whole.Name(v) == name
}

// bearsOut reports whether the input, if it is at hand, gives a set these figures.
func (n *numbering) bearsOut(members []int, cut, volume float64) bool {
	if n.whole == nil {
		return true
	}
	var m sinks.Module
	sinks.Cluster{Graph: n.whole.Graph, Members: members, Scale: n.whole.Scale}.Measure(&m)
	return m.Cut == cut && m.Volume == volume
}

func (n *numbering) network(title string) export.Network {
	if w := n.whole; w != nil {
		return export.Network{Title: title, Graph: w.Graph, Vertices: w.Graph.Vertices(), Name: w.Name, Label: w.Label, Scale: w.Scale}
	}
	return export.Network{Title: title, Vertices: len(n.names), Name: func(v int) string { return n.names[v] }, Label: func(v int) string { return n.labels[v] }}
}
