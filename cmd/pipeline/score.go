package main

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"example.com/pipeline/cmd/pipeline/internal/cutfile"
	"example.com/pipeline/internal/redact"
	"example.com/pipeline/internal/storage"
	"example.com/pipeline/loaders"
	"example.com/pipeline/pipeline"
	"example.com/pipeline/sinks"
)

type scoreCommand struct {
	reader    loaders.Options
	partition cutfile.Options
	asJSON    bool
}

// A scoring is what `score --json` prints for a cut.
type scoring struct {
	Conductance     float64  `json:"conductance"`
	Cut             float64  `json:"cut"`
	Volume          float64  `json:"volume"`
	Size            int      `json:"size"`
	Share           float64  `json:"share"`
	Vertices        int      `json:"vertices"`
	Edges           int      `json:"edges"`
	PartitionFormat string   `json:"partition_format"`
	Warnings        []string `json:"warnings"`
}

// A clusterScoring is what `score --json` prints for a clustering.
type clusterScoring struct {
	Clusters        []scoredCluster `json:"clusters"`
	Vertices        int             `json:"vertices"` // of the whole graph
	Edges           int             `json:"edges"`
	Unassigned      int             `json:"unassigned"`
	PartitionFormat string          `json:"partition_format"`
	Warnings        []string        `json:"warnings"`
}

type scoredCluster struct {
	Cluster     string  `json:"cluster"`
	Conductance float64 `json:"conductance"`
	Cut         float64 `json:"cut"`
	Volume      float64 `json:"volume"`
	Size        int     `json:"size"`
	Density     float64 `json:"density"`
	vertexList
}

func newScoreCommand() *cobra.Command {
	c := &scoreCommand{}
	cmd := &cobra.Command{
		Use:   "score FILE PARTITION",
		Short: "Score a cut or a clustering that was made elsewhere",
		Long: `Score a cut or a clustering of the graph in FILE.

A cut is a METIS part file, with a part number for each vertex, or a list of the
names on one side, one to a line. It is scored in the largest component.

A clustering has a name and its cluster on each line, or one cluster on each
line as MCL and ClusterONE write them. Each is scored in the whole graph.

Either file may be a URL, or - for standard input.`,
		Example: `  pipeline score mesh.graph mesh.graph.part.2
  pipeline score lesmis.gml members.txt --weight weight --json
  pipeline score network.txt out.network.I20`,
		Args: graphAndFile("a partition file"),
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd, args[0], args[1]) },
	}
	cmd.Flags().StringVar(&c.partition.Form, "partition-format", cutfile.Auto, "one of "+strings.Join(cutfile.Forms, ", "))
	cmd.Flags().BoolVar(&c.partition.SkipUnknown, "skip-unknown", false, "leave out a cluster's members that the graph lacks, with a warning")
	cmd.Flags().BoolVar(&c.asJSON, "json", false, "print one JSON object")
	addReaderFlags(cmd, &c.reader)
	completeWith(cmd, "partition-format", cutfile.Forms...)
	return cmd
}

func (c *scoreCommand) run(cmd *cobra.Command, graphFile, partitionFile string) error {
	if !slices.Contains(cutfile.Forms, c.partition.Form) {
		return usageError(fmt.Errorf("--partition-format: %q is unknown; use one of %s", c.partition.Form, strings.Join(cutfile.Forms, ", ")))
	} else if err := checkReaderFlags(c.reader); err != nil {
		return err
	}
	file, err := storage.OpenFile(cmd.Context(), partitionFile)
	if err != nil {
		return err
	}
	defer file.Close()
	in, err := loadGraph(cmd, graphFile, c.reader, wholeGraph) // a cut has its own warning of what it leaves out
	if err != nil {
		return err
	}
	p, err := cutfile.Read(cmd.Context(), file, redact.Location(partitionFile), c.partition, in.Dataset)
	if err != nil {
		return err
	}
	logWarnings(cmd, in, p.Warnings)
	if p.Side == nil {
		return c.scoreClusters(cmd, in, p)
	}
	return c.scoreCut(cmd, in, p)
}

func (c *scoreCommand) scoreCut(cmd *cobra.Command, in *pipeline.Input, p cutfile.Partition) error {
	var run sinks.Run
	in.Partition("", p.Side).Measure(&run)
	s := scoring{
		Conductance: *run.Conductance, Cut: *run.Cut, Volume: *run.Volume, Size: *run.Size,
		Share:    float64(in.Graph.Score(p.Side).Volume) / float64(in.Graph.Volume()),
		Vertices: in.Row.Vertices, Edges: in.Row.Edges, PartitionFormat: p.Form, Warnings: allWarnings(in, p.Warnings),
	}
	if c.asJSON {
		return printJSON(cmd.OutOrStdout(), s)
	}
	return printWrapped(cmd.OutOrStdout(), append([][]string{
		{"conductance", fmt.Sprintf("%.8g = %s / %s", s.Conductance, number(s.Cut), number(s.Volume))},
		{"graph", fmt.Sprintf("%d vertices and %d edges in the largest component", s.Vertices, s.Edges)},
		{"side 1", fmt.Sprintf("%d of the vertices, with %.3g%% of the volume", s.Size, 100*s.Share)},
		{"read as", s.PartitionFormat},
	}, noteRows(cmd, in, s.Warnings)...))
}

func (c *scoreCommand) scoreClusters(cmd *cobra.Command, in *pipeline.Input, p cutfile.Partition) error {
	whole := in.Whole()
	s := clusterScoring{Vertices: whole.InputVertices, Edges: whole.Graph.Edges(), PartitionFormat: p.Form, Warnings: allWarnings(in, p.Warnings)}
	sets := make([][]int, len(p.Clusters))
	for i, cluster := range p.Clusters {
		sets[i] = cluster.Members
		var m sinks.Module
		sinks.Cluster{Graph: whole.Graph, Members: cluster.Members, Scale: whole.Scale}.Measure(&m)
		s.Clusters = append(s.Clusters, scoredCluster{cluster.Name, m.Conductance, m.Cut, m.Volume, m.Size, m.Density, listVertices(whole, cluster.Members)})
	}
	s.Unassigned = unassigned(whole, sets)
	if c.asJSON {
		return printJSON(cmd.OutOrStdout(), s)
	}
	const shown = 3
	rows := [][]string{{"CLUSTER", "SIZE", "CONDUCTANCE", "DENSITY", "MEMBERS"}}
	for _, m := range s.Clusters {
		rows = append(rows, []string{m.Cluster, strconv.Itoa(m.Size), fmt.Sprintf("%.6g", m.Conductance), fmt.Sprintf("%.2f", m.Density), m.shortText(shown)})
	}
	return printListing(cmd.OutOrStdout(), rows, append([][]string{
		{"graph", fmt.Sprintf("%d vertices and %d edges", s.Vertices, s.Edges)},
		{"clusters", fmt.Sprintf("%d; %d of the vertices are in none", len(s.Clusters), s.Unassigned)},
		{"read as", s.PartitionFormat},
	}, noteRows(cmd, in, s.Warnings)...))
}
