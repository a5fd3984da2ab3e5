package report

import (
	"cmp"
	"fmt"
	"hash/maphash"
	"slices"
	"strings"

	"example.com/pipeline/sinks"
)

const (
	// maxModules bounds one search's list, and moduleBytes all of a page's
	// together, at what a phone opens in a second or two.
	maxModules  = 20_000
	moduleBytes = 8_000_000
	// previewModules and previewMembers bound what is listed without a script.
	previewModules = 20
	previewMembers = 8
)

// A search is the modules that one entry of a job found in one dataset.
type search struct {
	Name    string
	Section *section
	Modules list[*module] // best first
	Covered int           // vertices in at least one module
}

type module struct {
	sinks.Module
	members []member // in the order of their names
	sketch  *moduleSketch
}

// readSearches reads a dataset's searches, in their order of appearance.
func (s *section) readSearches(d Dataset) error {
	named := func(name string) *search {
		if i := slices.IndexFunc(s.Searches, func(found *search) bool { return found.Name == name }); i >= 0 {
			return s.Searches[i]
		}
		best := top[*module]{limit: maxModules, compare: func(a, b *module) int { return a.Rank - b.Rank }}
		s.Searches = append(s.Searches, &search{Name: name, Section: s, Modules: list[*module]{top: best}})
		return s.Searches[len(s.Searches)-1]
	}
	for _, name := range d.Searches {
		named(name)
	}
	searchOf := map[string]*search{} // by module_id
	for row, err := range rowsOf(d.Modules) {
		if err != nil {
			return err
		}
		searchOf[row.ModuleID] = named(row.Search)
		searchOf[row.ModuleID].Modules.top.add(&module{Module: row})
		s.noteReuse(row.ReusedFrom)
	}
	listed := map[string]*module{}
	for _, found := range s.Searches {
		found.Modules.finish()
		for _, m := range found.Modules.Rows {
			listed[m.ModuleID] = m
		}
	}
	if err := readModuleMembers(d, searchOf, listed); err != nil {
		return err
	}
	sketches, err := readModuleSketches(d.ModuleSketches)
	if err != nil {
		return err
	}
	for id, m := range listed {
		if len(m.members) != m.Size {
			return fmt.Errorf("module %s has size %d, but %d members; try pipeline verify", id, m.Size, len(m.members))
		}
		slices.SortFunc(m.members, func(a, b member) int { return cmp.Compare(a.Name, b.Name) })
		if sketch, ok := sketches[id]; ok {
			if m.sketch = &sketch; len(sketch.Neighbours) > maxNeighbours || len(sketch.Edges) != pairBytes(m.Size+len(sketch.Neighbours)) {
				return fmt.Errorf("the sketch of module %s is damaged", id)
			}
		}
	}
	return nil
}

// readModuleMembers fills the listed modules, and counts the vertices that each search covers.
func readModuleMembers(d Dataset, searchOf map[string]*search, listed map[string]*module) error {
	type membership struct {
		search *search
		name   uint64 // a hash, so that a million names need not be held
	}
	seed, seen := maphash.MakeSeed(), map[membership]bool{}
	for row, err := range rowsOf(d.ModuleMembers) {
		if err != nil {
			return err
		}
		if key := (membership{searchOf[row.ModuleID], maphash.String(seed, row.Vertex)}); key.search != nil && !seen[key] {
			seen[key] = true
			key.search.Covered++
		}
		if m := listed[row.ModuleID]; m != nil {
			m.members = append(m.members, member{vertexOf(row.Vertex, row.Label), row.Degree, row.CutDegree})
		}
	}
	return nil
}

// Uncovered returns the number of the input's vertices that are in no module.
func (s *search) Uncovered() int { return s.Section.Graph.InputVertices - s.Covered }

// Around reports whether the modules were asked for by their members.
func (s *search) Around() bool { return len(s.Modules.Rows) > 0 && s.Modules.Rows[0].Around != nil }

// Preview returns the best few modules.
func (s *search) Preview() []*module {
	return s.Modules.Rows[:min(len(s.Modules.Rows), previewModules)]
}

// Names returns the first few members, those most tied to the others first.
func (m *module) Names() string {
	members := slices.SortedStableFunc(slices.Values(m.members), func(a, b member) int {
		return cmp.Compare(b.Degree-b.CutDegree, a.Degree-a.CutDegree)
	})
	var names []string
	for _, v := range members[:min(len(members), previewMembers)] {
		names = append(names, shorten(cmp.Or(v.Label, v.Name), maxName))
	}
	if len(members) > previewMembers {
		names = append(names, "…")
	}
	return strings.Join(names, ", ")
}

// trimModules drops the last modules of the longest searches until all fit into moduleBytes.
func trimModules(searches []*search) {
	var sizes [][]int
	for _, s := range searches {
		sizes = append(sizes, s.Data().sizes())
	}
	limit := rowsThatFit(sizes, moduleBytes)
	for _, s := range searches {
		s.Modules.trim(limit)
	}
}
