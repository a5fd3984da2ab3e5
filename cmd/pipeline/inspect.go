package main

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"example.com/pipeline/loaders"
	"example.com/pipeline/pipeline"
	"example.com/pipeline/sinks"
)

// An inspection is what `inspect --json` prints.
type inspection struct {
	sinks.Graph
	ComponentShare float64         `json:"component_share"` // of the input's vertices
	WeightScale    float64         `json:"weight_scale"`
	Reading        loaders.Reading `json:"reading"`
	Warnings       []string        `json:"warnings"`
	Hints          []string        `json:"hints,omitempty"`

	repeats string
}

func newInspectCommand() *cobra.Command {
	var reader loaders.Options
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "inspect FILE",
		Short: "Show how a graph file is read",
		Long: `Show how a graph file is understood, what is dropped and why, and how much of it
the largest component holds. FILE is a path, a URL, or - for standard input.`,
		Example: `  pipeline inspect network.txt.gz
  pipeline inspect 9606.protein.links.v12.0.txt.gz --min-score 700 --json
  pipeline inspect sheet.csv --source-column gene --target-column partner --weight 4`,
		Args: oneArgument("a graph file"),
		RunE: func(cmd *cobra.Command, args []string) error {
			if err := checkReaderFlags(reader); err != nil {
				return err
			}
			in, err := pipeline.Load(cmd.Context(), args[0], reader)
			if err != nil {
				return err
			}
			for _, warning := range in.Warnings {
				newLogger(cmd).Warn(warning, "source", in.Row.Source)
			}
			for _, hint := range in.Hints {
				newLogger(cmd).Info(hint, "source", in.Row.Source)
			}
			i := inspection{in.Row, float64(in.Row.Vertices) / float64(in.InputVertices), in.Scale, in.Reading, append([]string{}, in.Warnings...), in.Hints, reader.Repeats}
			if asJSON {
				return printJSON(cmd.OutOrStdout(), i)
			}
			return printTable(cmd.OutOrStdout(), i.rows())
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	addReaderFlags(cmd, &reader)
	return cmd
}

func (i *inspection) rows() (rows [][]string) {
	add := func(key, value string) {
		if value != "" {
			rows = append(rows, []string{key, value})
		}
	}
	r := i.Reading
	add("source", i.Source)
	add("wrappers", strings.Join(r.Wrappers, ", "))
	add("member", r.Member)
	add("format", i.Format)
	add("sheet", r.Sheet)
	if r.Parts > 0 {
		add("parts", strconv.Itoa(r.Parts))
	}
	add("encoding", r.Encoding)
	add("delimiter", r.Delimiter)
	if add("columns", strings.Join(r.Columns[:min(len(r.Columns), 8)], ", ")); len(r.Columns) > 8 {
		add("", fmt.Sprintf("and %d more", len(r.Columns)-8))
	}
	if r.SourceColumn != "" {
		add("ends", fmt.Sprintf("columns %q and %q", r.SourceColumn, r.TargetColumn))
	}
	add("scores", r.ScoreColumn)
	if r.Bipartite {
		add("bipartite", "each vertex is named COLUMN:ID")
	}
	switch rule := map[string]string{"sum": "sum", "mean": "mean"}[i.repeats]; {
	case !i.Weighted:
		add("weights", "ignored")
	case r.Weight == "":
		add("weights", "how often each edge is listed")
	default:
		add("weights", fmt.Sprintf("%q, in steps of %g; of repeats, the %s", r.Weight, 1/i.WeightScale, cmp.Or(rule, "largest")))
	}
	if r.Labelled > 0 {
		add("labels", fmt.Sprintf("named %d of %d vertices", r.Labelled, i.InputVertices))
	}
	key := "first edges"
	for _, e := range r.FirstEdges {
		add(key, strconv.Quote(e[0])+" - "+strconv.Quote(e[1]))
		key = ""
	}
	for _, reason := range slices.Sorted(maps.Keys(r.Skipped)) {
		add("rows skipped", fmt.Sprintf("%d, as %s", r.Skipped[reason], reason))
	}
	add("read", fmt.Sprintf("%d vertices and %d edges, in %.2fs", i.InputVertices, i.InputEdges, i.LoadSeconds))
	add("self-loops dropped", strconv.Itoa(i.SelfLoops))
	add("repeats merged", strconv.Itoa(i.DuplicateEdges))
	add("components", strconv.Itoa(i.Components))
	add("largest component", fmt.Sprintf("%d vertices (%s) and %d edges (%s)",
		i.Vertices, percentOf(i.Vertices, i.InputVertices), i.Edges, percentOf(i.Edges, i.InputEdges-i.SelfLoops-i.DuplicateEdges)))
	return rows
}

// percentOf rounds down, so that only the whole is 100%.
func percentOf(part, whole int) string {
	return fmt.Sprintf("%g%%", math.Floor(1000*float64(part)/float64(whole))/10)
}
