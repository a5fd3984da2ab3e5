package modules

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/pipeline/sinks"
	"example.com/pipeline/solve"
)

// around finds a module for each query, whose number is its rank. A job's names
// need not all be in each of its datasets, so a name that fits no one vertex is
// left out, and a query that no module can answer gives none; both are warnings.
func (s search) around(ctx context.Context, o solve.ModuleOptions, lines []string) (modules []module, warnings []string, err error) {
	finder, err := solve.NewModuleFinder(s.whole.Graph, o)
	if err != nil {
		return nil, nil, err
	}
	const shown = 10 // a message about an unknown name reads every name in the graph
	faults := 0
	warn := func(format string, args ...any) {
		if faults++; faults <= shown {
			warnings = append(warnings, "search "+s.Name+": "+fmt.Sprintf(format, args...))
		}
	}
	queries := s.queries(lines)
	if len(queries) == 0 {
		warn("%s names no vertex", s.AroundFile)
	}
	for i, query := range queries {
		vertices, asked := s.find(query, func(err error) { warn("left a name out: %v", err) })
		if o.Progress(i, len(queries)); vertices == nil {
			continue
		}
		m, err := finder.Around(ctx, vertices)
		if _, apart := errors.AsType[*solve.JoinError](err); apart {
			warn("%.200s: %v", asked, err)
			continue
		} else if err != nil {
			return nil, nil, err
		}
		modules = append(modules, s.recount(module{sinks.Module{Rank: i + 1, Score: m.Score, Around: &asked}, m.Members}))
	}
	if faults > shown {
		warnings = append(warnings, fmt.Sprintf("search %s: %d more names or queries were left out", s.Name, faults-shown))
	}
	return modules, warnings, nil
}

// queries returns the names in around, or those on each line of around_file.
func (s search) queries(lines []string) [][]string {
	if s.AroundFile == "" {
		return [][]string{s.Around}
	}
	return slices.DeleteFunc(s.whole.SplitNames(lines), func(names []string) bool { return names == nil })
}

// find returns the vertices of a query, and their names joined by commas.
func (s search) find(query []string, leftOut func(error)) (vertices []int, asked string) {
	var found []string
	for _, name := range query {
		if v, err := s.whole.Find(name); err != nil {
			leftOut(err)
		} else {
			vertices, found = append(vertices, v), append(found, name)
		}
	}
	return vertices, strings.Join(found, ",")
}

// answers reports whether a module names and holds the vertices of the query of its rank.
func (s search) answers(m module, queries [][]string) bool {
	if m.Rank < 1 || m.Rank > len(queries) {
		return false
	}
	vertices, asked := s.find(queries[m.Rank-1], func(error) {})
	return asked == *m.Around && !slices.ContainsFunc(vertices, func(v int) bool { return !slices.Contains(m.Members, v) })
}
