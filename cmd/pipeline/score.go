package main

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/pipeline/cmd/pipeline/internal/cutfile"
	"example.com/pipeline/internal/redact"
	"example.com/pipeline/internal/storage"
	"example.com/pipeline/loaders"
	"example.com/pipeline/pipeline"
	"example.com/pipeline/sinks"
)

var partitionFormats = []string{cutfile.Auto, cutfile.Part, cutfile.SortedPart, cutfile.Names}

type scoreCommand struct {
	reader loaders.Options
	form   string
	asJSON bool
}

// A scoring is what `score --json` prints.
type scoring struct {
	Conductance     float64 `json:"conductance"`
	Cut             float64 `json:"cut"`
	Volume          float64 `json:"volume"`
	Size            int     `json:"size"`
	Share           float64 `json:"share"`
	Vertices        int     `json:"vertices"`
	Edges           int     `json:"edges"`
	PartitionFormat string  `json:"partition_format"`
}

func newScoreCommand() *cobra.Command {
	c := &scoreCommand{}
	cmd := &cobra.Command{
		Use:   "score FILE PARTITION",
		Short: "Score a cut that was made elsewhere",
		Long: `Score a cut of the largest component of the graph in FILE. PARTITION is a METIS part
file, with a part number for each vertex, or a list of the names on one side, one to
a line. Either file may be a URL, or - for standard input.`,
		Example: `  pipeline score mesh.graph mesh.graph.part.2
  pipeline score lesmis.gml members.txt --weight weight --json`,
		Args: func(_ *cobra.Command, args []string) error {
			if len(args) != 2 || slices.Contains(args, "") {
				return errors.New("score takes two arguments: a graph file and a partition file")
			} else if args[0] == "-" && args[1] == "-" {
				return errors.New("only one of the two files can be standard input")
			}
			return nil
		},
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd, args[0], args[1]) },
	}
	cmd.Flags().StringVar(&c.form, "partition-format", cutfile.Auto, "one of "+strings.Join(partitionFormats, ", "))
	cmd.Flags().BoolVar(&c.asJSON, "json", false, "print one JSON object")
	addReaderFlags(cmd, &c.reader)
	completeWith(cmd, "partition-format", partitionFormats...)
	return cmd
}

func (c *scoreCommand) run(cmd *cobra.Command, graphFile, partitionFile string) error {
	if !slices.Contains(partitionFormats, c.form) {
		return usageError(fmt.Errorf("--partition-format: %q is unknown; use one of %s", c.form, strings.Join(partitionFormats, ", ")))
	} else if err := checkReaderFlags(c.reader); err != nil {
		return err
	}
	partition, err := storage.OpenFile(cmd.Context(), partitionFile)
	if err != nil {
		return err
	}
	defer partition.Close()
	in, err := pipeline.Load(cmd.Context(), graphFile, c.reader)
	if err != nil {
		return err
	}
	cut, err := cutfile.Read(cmd.Context(), partition, redact.Location(partitionFile), cutfile.Options{Form: c.form}, in.Dataset)
	for _, warning := range slices.Concat(in.Warnings, cut.Warnings) {
		newLogger(cmd).Warn(warning, "source", in.Row.Source)
	}
	if err != nil {
		return err
	}
	var run sinks.Run
	in.Partition("", cut.Side).Measure(&run)
	s := scoring{
		Conductance: *run.Conductance, Cut: *run.Cut, Volume: *run.Volume, Size: *run.Size,
		Share:    float64(in.Graph.Score(cut.Side).Volume) / float64(in.Graph.Volume()),
		Vertices: in.Row.Vertices, Edges: in.Row.Edges, PartitionFormat: cut.Form,
	}
	if c.asJSON {
		return printJSON(cmd.OutOrStdout(), s)
	}
	return printTable(cmd.OutOrStdout(), [][]string{
		{"conductance", fmt.Sprintf("%.8g = %s / %s", s.Conductance, number(s.Cut), number(s.Volume))},
		{"graph", fmt.Sprintf("%d vertices and %d edges in the largest component", s.Vertices, s.Edges)},
		{"side 1", fmt.Sprintf("%d of the vertices, with %.3g%% of the volume", s.Size, 100*s.Share)},
		{"read as", s.PartitionFormat},
	})
}
