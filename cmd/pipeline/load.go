package main

import (
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/pipeline/loaders"
	"example.com/pipeline/pipeline"
)

// A scope is the part of a graph that a command works on.
type scope int

const (
	largestComponent scope = iota
	wholeGraph
)

// loadGraph reads a command's graph, and logs what the reader has to say.
func loadGraph(cmd *cobra.Command, location string, o loaders.Options, s scope) (*pipeline.Input, error) {
	in, err := pipeline.Load(cmd.Context(), location, o)
	if err != nil {
		return nil, err
	}
	if s == wholeGraph { // then a small largest component is no cause for concern
		in.Warnings = slices.DeleteFunc(in.Warnings, func(w string) bool { return strings.HasPrefix(w, "the largest component has only") })
	}
	logWarnings(cmd, in, in.Warnings)
	for _, hint := range in.Hints {
		newLogger(cmd).Info(hint, "source", in.Row.Source)
	}
	if in.Reading.Labelled > 0 && cmd.Flag("json").Changed { // the text says so itself
		newLogger(cmd).Info(labelled(in), "source", in.Row.Source)
	}
	return in, nil
}

func labelled(in *pipeline.Input) string {
	return fmt.Sprintf("the labels named %d of the %d vertices", in.Reading.Labelled, in.InputVertices)
}

func logWarnings(cmd *cobra.Command, in *pipeline.Input, warnings []string) {
	for _, warning := range warnings {
		newLogger(cmd).Warn(warning, "source", in.Row.Source)
	}
}

// allWarnings returns the reader's warnings and some more. It is never nil, so
// that JSON always has a list.
func allWarnings(in *pipeline.Input, more []string) []string {
	return append(append([]string{}, in.Warnings...), more...)
}

// noteRows returns the rows that end a command's text: how many vertices the
// labels named, and the warnings. A terminal has just shown those, but a file
// that keeps the result must keep them too.
func noteRows(cmd *cobra.Command, in *pipeline.Input, warnings []string) (rows [][]string) {
	if in.Reading.Labelled > 0 {
		rows = append(rows, []string{"labels", strings.TrimPrefix(labelled(in), "the labels ")})
	}
	if len(warnings) > 0 && isTerminal(cmd.OutOrStdout()) && isTerminal(cmd.ErrOrStderr()) {
		return append(rows, []string{"warnings", fmt.Sprintf("%d, above", len(warnings))})
	}
	for _, warning := range warnings {
		rows = append(rows, []string{"warning", warning})
	}
	return rows
}
