package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/pipeline/internal/redact"
	"example.com/pipeline/internal/storage"
	"example.com/pipeline/loaders"
	"example.com/pipeline/pipeline/internal/names"
	"example.com/pipeline/solve"
)

// A ModuleSearch is one search for modules in each dataset. See
// solve.ModuleOptions for the settings.
type ModuleSearch struct {
	Name       string   `json:"name" doc:"The search's name in the tables. Default: modules, or around if it has vertices to search around."`
	MinSize    int      `json:"min_size" min:"2" doc:"The fewest members of a module. Default: 3."`
	MaxSize    int      `json:"max_size" min:"2" doc:"The most members of a module. Default: 100."`
	MaxOverlap *float64 `json:"max_overlap" min:"0" max:"1" doc:"The largest share of a module that may lie in better ones; 0 makes them disjoint. Default: as for pipeline modules."`
	Top        int      `json:"top,omitempty" min:"1" doc:"Keep only so many of the best modules. Default: all."`
	Threads    int      `json:"threads" min:"1" doc:"The cores that the search keeps busy, which do not change its answer. Default: 1."`
	Around     []string `json:"around,omitempty" doc:"Find only the one module that holds these vertices, named by identifier or label."`
	AroundFile string   `json:"around_file,omitempty" doc:"A file with names on each line. Find one module for each line."`
}

// ModuleOptions returns the settings of a search.
func ModuleOptions(s ModuleSearch) solve.ModuleOptions {
	return solve.ModuleOptions{MinSize: s.MinSize, MaxSize: s.MaxSize, MaxOverlap: s.MaxOverlap, Top: s.Top, Threads: s.Threads}
}

// IsAround reports whether a search is for the modules around given vertices.
func IsAround(s ModuleSearch) bool { return len(s.Around) > 0 || s.AroundFile != "" }

func (s ModuleSearch) withDefaults() (ModuleSearch, error) {
	o, err := ModuleOptions(s).Resolve()
	if err != nil {
		return s, err
	}
	if IsAround(s) {
		s.Name = cmp.Or(s.Name, "around")
	}
	s.Name, s.MinSize, s.MaxSize, s.MaxOverlap, s.Threads = cmp.Or(s.Name, "modules"), o.MinSize, o.MaxSize, o.MaxOverlap, o.Threads
	return s, nil
}

func (j *spec) checkSearch(i int) error {
	at := fmt.Sprintf("modules[%d].", i)
	s, err := j.Modules[i].withDefaults()
	if err != nil {
		return j.optionError(at, err)
	}
	if err := names.Check(s.Name); err != nil {
		return j.errorAt(at+"name", err)
	}
	switch {
	case slices.ContainsFunc(j.Modules[:i], func(t ModuleSearch) bool { return names.Fold(t.Name) == names.Fold(s.Name) }):
		return j.errorAt(at+"name", fmt.Errorf("two searches are called %q; give one of them a name", s.Name))
	case len(s.Around) > 0 && s.AroundFile != "":
		return j.errorAt(at+"around_file", errors.New("can't stand beside around; make two searches"))
	case IsAround(s) && s.Top > 0:
		return j.errorAt(at+"top", errors.New("is for a search of the whole graph; a search around vertices gives one module for each query"))
	case slices.ContainsFunc(s.Around, func(name string) bool { return strings.TrimSpace(name) == "" }):
		return j.errorAt(at+"around", errors.New("has an empty name"))
	}
	j.Modules[i].Name = s.Name
	return nil
}

// readAroundFiles returns the lines of each search's around_file. They become
// part of the plan, so that no later step needs the file.
func (j *spec) readAroundFiles(ctx context.Context, jobFile string) (map[string][]string, error) {
	lines := map[string][]string{}
	for i := range j.Modules {
		s := &j.Modules[i]
		if s.AroundFile == "" {
			continue
		}
		location, err := j.locateSideFile(ctx, jobFile, s.AroundFile)
		if err == nil {
			s.AroundFile = redact.Location(location)
			lines[s.Name], err = readLines(ctx, location)
		}
		if err != nil {
			return nil, j.blame(fmt.Sprintf("modules[%d].around_file", i), err)
		}
	}
	return lines, nil
}

func readLines(ctx context.Context, location string) (lines []string, err error) {
	const maxBytes = 4 << 20 // every manifest holds the lines
	file, err := storage.OpenFile(ctx, location)
	if err != nil {
		return nil, err
	}
	defer file.Close()
	name, size := redact.Location(location), 0
	// What the reader guesses needs no warning: a misread name is one that no dataset has.
	_, err = loaders.ReadLines(ctx, file, name, func(_ int, line []byte) {
		if size += len(line) + 1; size <= maxBytes {
			lines = append(lines, string(line))
		}
	})
	switch {
	case err != nil:
		return nil, err
	case size > maxBytes:
		return nil, fmt.Errorf("%s holds over %d MB of names; split it, or use `pipeline modules --around-file`", name, maxBytes>>20)
	case strings.TrimSpace(strings.Join(lines, "")) == "":
		return nil, fmt.Errorf("%s names no vertex", name)
	}
	return lines, nil
}
