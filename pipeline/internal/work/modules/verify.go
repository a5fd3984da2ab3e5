package modules

import (
	"context"
	"fmt"
	"maps"
	"reflect"
	"slices"

	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/fields"
	"example.com/pipeline/pipeline/internal/input"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/work"
	"example.com/pipeline/sinks"
)

// Verify implements work.Kind.
func (k Kind) Verify(ctx context.Context, d work.Dataset, outcome batch.Outcome, found *work.Findings) {
	for i, format := range d.Formats {
		published, err := readModules(ctx, d, format)
		if found.Note(d, err); err != nil {
			continue
		}
		for _, task := range d.Tasks(k) {
			s := searchOf(d, task)
			modules := published[s.Name]
			delete(published, s.Name)
			found.Note(d, s.verify(ctx, d, task, modules, outcome, found))
			if i == 0 {
				found.Modules += len(modules)
				found.SkipCount("the scores of %d modules, and that their searches would find them again", len(modules))
			}
		}
		for _, name := range slices.Sorted(maps.Keys(published)) {
			found.Note(d, fmt.Errorf("modules has rows of the search %q, which the job lacks", name))
		}
	}
}

// A publishedModule is what the tables say of one module.
type publishedModule struct {
	module
	rows []sinks.ModuleMember
}

// readModules returns a dataset's published modules by search, in the table's order.
func readModules(ctx context.Context, d work.Dataset, format sinks.Format) (map[string][]*publishedModule, error) {
	rows, err := batch.ReadRows[sinks.Module](ctx, d.Batch, format, d.In.Row.Dataset)
	if err != nil {
		return nil, err
	}
	bySearch, byID := map[string][]*publishedModule{}, map[string]*publishedModule{}
	for _, row := range rows {
		m := &publishedModule{module: module{Module: row}}
		bySearch[row.Search], byID[row.ModuleID] = append(bySearch[row.Search], m), m
	}
	index := input.Index(d.In.Whole())
	for row, err := range batch.ReadTable[sinks.ModuleMember](ctx, d.Batch, format, d.In.Row.Dataset) {
		m := byID[row.ModuleID]
		switch v, known := index[row.Vertex]; {
		case err != nil:
			return nil, err
		case m == nil:
			return nil, fmt.Errorf("the module %s stands in module_members, but not in modules", row.ModuleID)
		case !known:
			return nil, fmt.Errorf("module_members has the vertex %q, which the graph lacks", row.Vertex)
		default:
			m.Members, m.rows = append(m.Members, v), append(m.rows, row)
		}
	}
	return bySearch, nil
}

// verify holds a search's published modules against the graph, the manifest and its record.
func (s search) verify(ctx context.Context, d work.Dataset, task job.Task, published []*publishedModule, outcome batch.Outcome, found *work.Findings) error {
	problems := len(found.Problems)
	var modules []module
	queries := s.queries(d.AroundLines[s.Name])
	for _, m := range published {
		if err := s.checkModule(m.module, modules); err != nil {
			found.Problem("module %s: %v", m.ModuleID, err)
		} else if m.Around != nil && !s.answers(m.module, queries) {
			found.Problem("module %s: it does not hold the vertices of its query, or around does not name them", m.ModuleID)
		} else if !reflect.DeepEqual(m.rows, slices.Collect(s.cluster(m.module).ModuleMembers())) {
			found.Problem("module %s: a label, degree or cut_degree in module_members is not what the graph gives", m.ModuleID)
		}
		modules = append(modules, m.module)
	}
	if len(found.Problems) > problems {
		return nil
	}
	if sum := s.sumUp(modules); !slices.Contains(outcome.Searches, sum) {
		return fmt.Errorf("search %s has %d modules that leave %d vertices out, which is not what the manifest says", s.Name, sum.Modules, sum.Unassigned)
	}
	stored, err := work.StoredRecord[record](ctx, d, task.PlannedRun)
	if stored == nil {
		return err
	} else if len(stored.Modules) != len(modules) {
		return fmt.Errorf("search %s has %d modules in the table, but %d in its record", s.Name, len(modules), len(stored.Modules))
	}
	for i, m := range modules {
		if !reflect.DeepEqual(m, stored.Modules[i]) {
			found.Problem("module %s: %s", m.ModuleID, fields.Differences(m, "in the tables", stored.Modules[i], "in its record"))
		}
	}
	return nil
}
