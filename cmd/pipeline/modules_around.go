package main

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/pipeline/internal/redact"
	"example.com/pipeline/internal/storage"
	"example.com/pipeline/loaders"
	"example.com/pipeline/solve"
)

// aroundFlags hold the queries of modules, one in each line.
type aroundFlags struct {
	lines []string
	file  fileFlag
}

// A query asks for the module around some vertices.
type query struct {
	place    string // where it was asked, to start an error
	names    string // joined by commas
	vertices []int
}

func (a *aroundFlags) addFlags(cmd *cobra.Command) {
	cmd.Flags().StringArrayVar(&a.lines, "around", nil, "find the one module that holds these `NAMES`, such as TP53,MDM2; repeat it for another module")
	cmd.Flags().Var(&a.file, "around-file", "as --around for each line of this file")
}

func (a *aroundFlags) check(graphFile string) error {
	if slices.ContainsFunc(a.lines, func(line string) bool { return strings.TrimSpace(line) == "" }) {
		return errors.New("--around: it is empty")
	} else if a.file == "-" && graphFile == "-" {
		return errors.New("only one of the two files can be standard input")
	}
	return nil
}

// read takes the lines from the file, if there is one.
func (a *aroundFlags) read(ctx context.Context) (warnings []string, err error) {
	if a.file == "" {
		return nil, nil
	}
	file, err := storage.OpenFile(ctx, string(a.file))
	if err != nil {
		return nil, err
	}
	defer file.Close()
	name := redact.Location(string(a.file))
	warnings, err = loaders.ReadLines(ctx, file, name, func(_ int, line []byte) { a.lines = append(a.lines, string(line)) })
	for i, warning := range warnings {
		warnings[i] = name + ": " + warning
	}
	return warnings, err
}

// queries finds the vertices that the lines name. It is nil if no flag was given.
// The error tells of several bad names at once, so that a list is mended in one go.
func (a *aroundFlags) queries(whole *loaders.Dataset) (queries []query, err error) {
	const reported = 10
	var faults []error
	more, unknown := 0, false
	for i, names := range whole.SplitNames(a.lines) {
		q := query{place: fmt.Sprintf("%s:%d", redact.Location(string(a.file)), i+1)}
		if a.file == "" {
			if q.place = "--around"; names == nil { // a flag holds no heading or comment
				names = []string{a.lines[i]}
			}
		} else if names == nil {
			continue
		}
		for _, name := range names {
			v, err := whole.Find(name)
			if err != nil && len(faults) < reported {
				faults = append(faults, fmt.Errorf("%s: %w", q.place, err))
			} else if err != nil {
				more++
			}
			if fault, ok := errors.AsType[*loaders.NameError](err); ok && len(fault.Matches) == 0 {
				unknown = true
			}
			q.vertices = append(q.vertices, v)
		}
		q.names = strings.Join(names, ",")
		queries = append(queries, q)
	}
	if a.file != "" && queries == nil {
		return nil, fmt.Errorf("%s: it names no vertex", redact.Location(string(a.file)))
	}
	if more > 0 {
		faults = append(faults, fmt.Errorf("and %d more", more))
	}
	if unknown && whole.Reading.Labelled == 0 {
		faults = append(faults, errors.New("to ask by other names, such as gene symbols, give a table of them with --labels"))
	}
	return queries, errors.Join(faults...)
}

func modulesAround(ctx context.Context, whole *loaders.Dataset, o solve.ModuleOptions, queries []query) ([]solve.Module, error) {
	finder, err := solve.NewModuleFinder(whole.Graph, o)
	if err != nil {
		return nil, err
	}
	found := make([]solve.Module, len(queries))
	for i, q := range queries {
		if found[i], err = finder.Around(ctx, q.vertices); err != nil {
			return nil, fmt.Errorf("%s: %.200s: %w", q.place, q.names, err)
		}
		o.Progress(i+1, len(queries))
	}
	return found, nil
}
