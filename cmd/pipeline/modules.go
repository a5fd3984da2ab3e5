package main

import (
	"cmp"
	"errors"
	"fmt"
	"runtime"
	"strconv"

	"github.com/spf13/cobra"

	"example.com/pipeline/loaders"
	"example.com/pipeline/pipeline"
	"example.com/pipeline/sinks"
	"example.com/pipeline/sinks/export"
	"example.com/pipeline/solve"
)

type modulesCommand struct {
	search  solve.ModuleOptions
	around  aroundFlags
	reader  loaders.Options
	exports exportFiles
	asJSON  bool
}

// A moduleList is what `modules --json` prints.
type moduleList struct {
	Modules    []listedModule `json:"modules"`
	Vertices   int            `json:"vertices"` // of the whole graph
	Edges      int            `json:"edges"`
	Unassigned int            `json:"unassigned"` // the vertices in none of Modules
	Warnings   []string       `json:"warnings"`
}

type listedModule struct {
	sinks.Module
	vertexList
}

func newModulesCommand() *cobra.Command {
	c := &modulesCommand{}
	cmd := &cobra.Command{
		Use:   "modules FILE",
		Short: "Find the modules of one graph, or the one around some vertices",
		Long: `Find the modules of one graph: small connected groups, such as protein complexes,
that are tied more closely within than to the rest. They are listed best first.
With --around, find the one module that holds the given vertices, named by
identifier or label. FILE is a path, a URL, or - for standard input.`,
		Example: `  pipeline modules network.txt.gz --top 10
  pipeline modules network.tsv --weight score -o modules.csv -o modules.cx2
  pipeline modules network.txt --labels genes.tsv --around TP53,MDM2`,
		Args: oneArgument("a graph file"),
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd, args[0]) },
	}
	var err error
	c.search, err = c.search.Resolve()
	cobra.CheckErr(err)
	flags, o := cmd.Flags(), &c.search
	o.Threads = 0
	flags.Var((*countFlag)(&o.MinSize), "min-size", "the fewest members of a module")
	flags.Var((*countFlag)(&o.MaxSize), "max-size", "the most members of a module")
	flags.Float64Var(o.MaxOverlap, "max-overlap", *o.MaxOverlap, "the largest `share` of a module that may lie in better ones; 0 makes them disjoint")
	flags.Var((*countFlag)(&o.Top), "top", "keep only so many of the best modules (default: all)")
	flags.Var((*countFlag)(&o.Threads), "threads", "the number of cores to keep busy, which does not change the answer (default: all)")
	flags.BoolVar(&c.asJSON, "json", false, "print one JSON object")
	c.around.addFlags(cmd)
	c.exports.addFlags(cmd)
	addReaderFlags(cmd, &c.reader)
	cmd.MarkFlagsMutuallyExclusive("around", "around-file", "top")
	return cmd
}

// resolve checks the flags before the file is read.
func (c *modulesCommand) resolve(cmd *cobra.Command, location string) (err error) {
	c.search.Threads = cmp.Or(c.search.Threads, runtime.GOMAXPROCS(0))
	if c.search, err = c.search.Resolve(); err == nil {
		err = c.reader.Validate()
	}
	return errors.Join(flagError(err), c.around.check(location), c.exports.check(cmd.Context(), []string{location, c.reader.Labels, string(c.around.file)}))
}

func (c *modulesCommand) run(cmd *cobra.Command, location string) error {
	if err := c.resolve(cmd, location); err != nil {
		return usageError(err)
	}
	warnings, err := c.around.read(cmd.Context())
	if err != nil {
		return err
	}
	in, err := loadGraph(cmd, location, c.reader, wholeGraph)
	if err != nil {
		return err
	}
	logWarnings(cmd, in, warnings)
	whole := in.Whole()
	queries, err := c.around.queries(whole)
	if err != nil {
		return err
	}
	found, err := c.find(cmd, in.Row.Dataset, whole, queries)
	if err != nil {
		return err
	}

	list := moduleList{Modules: make([]listedModule, len(found)), Vertices: in.InputVertices, Edges: whole.Graph.Edges(), Warnings: allWarnings(in, warnings)}
	sets, exported := make([][]int, len(found)), make([]export.Module, len(found))
	for i, m := range found {
		row := sinks.Module{Dataset: in.Row.Dataset, Search: "modules", Rank: i + 1, Score: m.Score}
		if queries != nil {
			row.Search, row.Around = "around", &queries[i].names
		}
		row.ModuleID = row.Search + "/" + row.Dataset + "/" + strconv.Itoa(row.Rank)
		sinks.Cluster{Graph: whole.Graph, Members: m.Members, Scale: whole.Scale}.Measure(&row)
		list.Modules[i] = listedModule{row, listVertices(whole, m.Members)}
		sets[i], exported[i] = m.Members, export.Module{ID: row.ModuleID, Rank: row.Rank, Conductance: row.Conductance, Members: m.Members}
	}
	list.Unassigned = unassigned(whole, sets)
	// The files come first, as a reader such as head may close the output early.
	if c.exports.wanted() {
		err = c.exports.write(cmd.Context(), in.ExportModules(exported))
	}
	return errors.Join(err, c.print(cmd, in, &list))
}

// find searches under a bar of the work done.
func (c *modulesCommand) find(cmd *cobra.Command, title string, whole *loaders.Dataset, queries []query) ([]solve.Module, error) {
	display := newDisplay(cmd)
	defer display.close()
	o := c.search
	o.Name, o.Progress = whole.Name, showShare(display, title)
	if queries == nil {
		return solve.Modules(cmd.Context(), whole.Graph, o)
	}
	return modulesAround(cmd.Context(), whole, o, queries)
}

func (c *modulesCommand) print(cmd *cobra.Command, in *pipeline.Input, list *moduleList) error {
	if c.asJSON {
		return printJSON(cmd.OutOrStdout(), list)
	}
	// On a terminal, a long list would push the best modules out of sight.
	const screenful = 15
	shown, around := list.Modules, len(list.Modules) > 0 && list.Modules[0].Around != nil
	if isTerminal(cmd.OutOrStdout()) && !around && c.search.Top == 0 {
		shown = shown[:min(len(shown), screenful)]
	}
	rows := [][]string{{"RANK", "SIZE", "SCORE", "CONDUCTANCE", "MEMBERS"}}
	for _, m := range shown {
		row := []string{strconv.Itoa(m.Rank), strconv.Itoa(m.Size), fmt.Sprintf("%.3f", m.Score), fmt.Sprintf("%.4f", m.Conductance), m.shortText(m.Size)}
		if around {
			rows[0][0], row[4] = "QUERY", "around "+*m.Around+": "+m.text(m.Size)
		}
		rows = append(rows, row)
	}
	count := fmt.Sprintf("%d; %d of the vertices are in none", len(list.Modules), list.Unassigned)
	switch {
	case around:
		count = fmt.Sprintf("%d; a score near 1 means that no clear module holds the query", len(list.Modules))
	case len(list.Modules) == 0:
		count = fmt.Sprintf("0; all %d vertices are in none, as no group of %d to %d stands apart from the rest. "+
			"Try other sizes, or --around a vertex", list.Unassigned, c.search.MinSize, c.search.MaxSize)
	case c.search.Top == len(list.Modules):
		count = fmt.Sprintf("the best %d; %d of the vertices are in none of them", len(list.Modules), list.Unassigned)
	case len(shown) < len(list.Modules):
		count += fmt.Sprintf(". The best %d are shown: --top shows more, and -o FILE.csv writes all", len(shown))
	}
	notes := append([][]string{
		{"graph", fmt.Sprintf("%d vertices and %d edges", list.Vertices, list.Edges)},
		{"modules", count},
	}, noteRows(cmd, in, list.Warnings)...)
	return printListing(cmd.OutOrStdout(), rows, notes)
}
