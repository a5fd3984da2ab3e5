package loaders

import (
	"example.com/pipeline/graph"
	"example.com/pipeline/loaders/internal/collect"
	"example.com/pipeline/loaders/internal/lookup"
)

// A Dataset is the largest component of a file's graph, with the file's own
// names and an account of how the file was read. It is safe for concurrent use.
type Dataset struct {
	// Graph keeps the file's vertex order: the declared order where the format
	// declares vertices, and otherwise the order of first appearance.
	Graph *graph.Graph

	Format string

	// InputEdges counts the edges as listed, after filters. Less SelfLoops and
	// DuplicateEdges, it is the number of edges in all Components together.
	InputVertices  int
	InputEdges     int
	SelfLoops      int
	DuplicateEdges int
	Components     int

	// Scale is the power of ten by which the file's weights were multiplied to
	// make Graph's integers. It is 1 for an unweighted graph.
	Scale float64
	// WeightsRounded says that no such power fitted, so that Graph has the file's
	// weights only to the nearest multiple of 1/Scale.
	WeightsRounded bool

	// Warnings tell of whatever was skipped or guessed, without the file's name.
	Warnings []string
	// Hints tell of what the file offers and the options did not ask for. Unlike
	// a warning, a hint casts no doubt on the graph.
	Hints   []string
	Reading Reading

	names     collect.Names
	directory *lookup.Directory
	positions []int32
	whole     func() (*graph.Graph, []int32) // nil if Graph is all there is
}

// A Reading says how a file was understood.
type Reading struct {
	Wrappers     []string       `json:"wrappers,omitempty"` // outermost first
	Member       string         `json:"member,omitempty"`
	Sheet        string         `json:"sheet,omitempty"`
	Parts        int            `json:"parts,omitempty"` // the files of a folder
	Encoding     string         `json:"encoding,omitempty"`
	Delimiter    string         `json:"delimiter,omitempty"`
	Columns      []string       `json:"columns,omitempty"` // the header, if there is one
	SourceColumn string         `json:"source_column,omitempty"`
	TargetColumn string         `json:"target_column,omitempty"`
	Bipartite    bool           `json:"bipartite,omitempty"` // each vertex is named COLUMN:ID
	Weight       string         `json:"weight,omitempty"`
	ScoreColumn  string         `json:"score_column,omitempty"`
	FirstEdges   [][2]string    `json:"first_edges,omitempty"`
	Skipped      map[string]int `json:"skipped,omitempty"`  // rows that gave no edge, by reason
	Labelled     int            `json:"labelled,omitempty"` // the vertices that Relabel named
}

// Name returns the file's identifier for vertex v of Graph.
func (d *Dataset) Name(v int) string { return d.names.Name(d.Position(v)) }

// Label returns a friendlier name for vertex v of Graph, or "" if the file has none.
func (d *Dataset) Label(v int) string { return d.directory.Label(d.Position(v)) }

// Position returns the place of vertex v of Graph, from 0, among all the
// InputVertices in the file's order. It increases with v.
func (d *Dataset) Position(v int) int { return int(d.positions[v]) }

// InputName returns the identifier of the vertex at a position below
// InputVertices, whether or not it lies in the largest component.
func (d *Dataset) InputName(position int) string { return d.names.Name(position) }
