package main

import (
	"errors"
	"fmt"
	"strconv"

	"github.com/spf13/cobra"

	"example.com/pipeline/loaders"
	"example.com/pipeline/pipeline"
	"example.com/pipeline/sinks"
	"example.com/pipeline/solve"
)

type profileCommand struct {
	budget solve.ProfileOptions
	reader loaders.Options
	asJSON bool
}

// A pointList is what `profile --json` prints.
type pointList struct {
	Points   []listedPoint `json:"points"`
	Vertices int           `json:"vertices"` // of the largest component
	Edges    int           `json:"edges"`
	Warnings []string      `json:"warnings"`
}

type listedPoint struct {
	sinks.ProfilePoint
	vertexList
}

func newProfileCommand() *cobra.Command {
	c := &profileCommand{}
	cmd := &cobra.Command{
		Use:   "profile FILE",
		Short: "Find the best connected set at each size",
		Long: `Find the network community profile of one graph's largest component: for each
doubling of size, the connected set of least conductance. It shows at which sizes
the graph has well-separated groups. FILE is a path, a URL, or - for standard input.`,
		Example: `  pipeline profile network.txt.gz
  pipeline profile network.txt.gz --time-limit 1m --threads 4 --json`,
		Args: oneArgument("a graph file"),
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd, args[0]) },
	}
	o := &c.budget
	addBudgetFlags(cmd, &o.TimeLimit, &o.MaxEvaluations, &o.Seed, &o.Threads)
	cmd.Flags().BoolVar(&c.asJSON, "json", false, "print one JSON object")
	addReaderFlags(cmd, &c.reader)
	return cmd
}

func (c *profileCommand) run(cmd *cobra.Command, location string) error {
	budget, err := c.budget.Resolve()
	if err := errors.Join(checkBudget(cmd, c.budget.TimeLimit, c.budget.MaxEvaluations), flagError(err), flagError(c.reader.Validate())); err != nil {
		return usageError(err)
	}
	in, err := loadGraph(cmd, location, c.reader, largestComponent)
	if err != nil {
		return err
	}
	stop := showClock(cmd, in.Row.Dataset, budget.TimeLimit, func() string { return "" })
	points, err := solve.Profile(cmd.Context(), in.Graph, budget)
	if stop(); err != nil {
		return err
	}
	list := pointList{make([]listedPoint, len(points)), in.Row.Vertices, in.Row.Edges, allWarnings(in, nil)}
	for i, p := range points {
		set := sinks.Cluster{Dataset: in.Row.Dataset, Graph: in.Graph, Members: p.Members, Scale: in.Scale}
		list.Points[i] = listedPoint{set.ProfilePoint(), listVertices(in.Dataset, p.Members)}
	}
	if c.asJSON {
		return printJSON(cmd.OutOrStdout(), list)
	}
	return list.print(cmd, in)
}

func (l *pointList) print(cmd *cobra.Command, in *pipeline.Input) error {
	const shown = 2
	rows, lowest := [][]string{{"SIZE", "CONDUCTANCE", "CUT", "VOLUME", "MEMBERS"}}, 0
	for i, p := range l.Points {
		rows = append(rows, []string{strconv.Itoa(p.Size), fmt.Sprintf("%.6g", p.Conductance), number(p.Cut), number(p.Volume), p.shortText(shown)})
		if p.Conductance < l.Points[lowest].Conductance {
			lowest = i
		}
	}
	reading := "empty: no connected set of two or more vertices was found with at most half of the volume"
	if len(l.Points) > 0 {
		reading = fmt.Sprintf("lowest at %d vertices. The lower the conductance, the better a group of that size stands apart from the rest", l.Points[lowest].Size)
	}
	return printListing(cmd.OutOrStdout(), rows, append([][]string{
		{"graph", fmt.Sprintf("%d vertices and %d edges in the largest component", l.Vertices, l.Edges)},
		{"profile", reading},
	}, noteRows(cmd, in, l.Warnings)...))
}
