package main

import (
	"runtime/debug"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/pipeline/internal/redact"
	"example.com/pipeline/pipeline"
	"example.com/pipeline/sinks/export"
)

type exportCommand struct {
	options pipeline.ExportOptions
	files   exportFiles
}

func newExportCommand() *cobra.Command {
	c := &exportCommand{}
	cmd := &cobra.Command{
		Use:   "export OUT -o FILE",
		Short: "Write a batch's cut or modules for another tool",
		Long: `Write one dataset's published cut or modules as a table, a network or gene sets.
OUT is a job's output folder or bucket URL. The result is the best cut in the latest
batch that has the dataset, unless --solver, --search, --job or --batch picks another.
The input is read again. If it has changed, a format with edges is refused.`,
		Example: `  pipeline export out --dataset human -o cut.graphml
  pipeline export out --dataset human --search complexes -o modules.cx2 -o modules.gmt`,
		Args:              oneArgument("a job's output folder"),
		ValidArgsFunction: completeFolder,
		RunE:              func(cmd *cobra.Command, args []string) error { return c.run(cmd, args[0]) },
	}
	flags, o := cmd.Flags(), &c.options
	flags.StringVar(&o.Dataset, "dataset", "", "the dataset's `NAME`, unless the batch has only one")
	flags.StringVar(&o.Solver, "solver", "", "export the best cut of the solver with this `NAME`")
	flags.StringVar(&o.Search, "search", "", "export the modules of the search with this `NAME`")
	flags.Var((*locationFlag)(&o.Input), "input", "where the job's input has moved to")
	addSelectionFlags(cmd, &o.Selection)
	c.files.addFlags(cmd)
	cmd.MarkFlagsMutuallyExclusive("solver", "search")
	cmd.MarkFlagsOneRequired("output", "background")
	return cmd
}

func (c *exportCommand) run(cmd *cobra.Command, output string) error {
	formats, err := c.files.formats()
	if err == nil {
		err = checkOutputs(cmd.Context(), nil, c.files.locations())
	}
	if err != nil {
		return usageError(err)
	}
	c.options.Output, c.options.NeedsInput = output, slices.ContainsFunc(formats, export.Format.HasEdges) || c.files.background != ""
	// The heap is mostly arrays of numbers, which cost the collector little, and
	// left to its own pace it would let the heap double.
	defer debug.SetGCPercent(debug.SetGCPercent(20))
	found, err := pipeline.Export(cmd.Context(), c.options)
	if err != nil {
		return err
	}
	for _, warning := range found.Warnings {
		newLogger(cmd).Warn(warning, "dataset", found.Dataset)
	}
	if err := checkOutputs(cmd.Context(), found.Inputs, c.files.locations()); err != nil {
		return usageError(err)
	}
	if err := c.files.write(cmd.Context(), found.Result); err != nil || isQuiet(cmd) {
		return err
	}
	return printWrapped(cmd.OutOrStdout(), c.summary(found))
}

func (c *exportCommand) summary(found *pipeline.Exported) [][]string {
	result := "the cut of the solver " + found.Solver
	if found.Search != "" {
		result = "the modules of the search " + found.Search
	}
	rows := [][]string{{"Batch:", found.Job + "/" + found.Batch}, {"Dataset:", found.Dataset}, {"Result:", result}}
	var others []string
	for _, search := range found.Searches {
		if search != found.Search {
			others = append(others, "--search"+noBreak+search)
		}
	}
	if len(others) > 0 {
		rows = append(rows, []string{"Also there:", strings.Join(others, ", ")})
	}
	for _, location := range c.files.locations() {
		if location != "" {
			rows = append(rows, []string{"Written:", redact.Location(location)})
		}
	}
	return rows
}
