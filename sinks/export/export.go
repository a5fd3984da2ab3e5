// Package export writes a cut, or modules, in the formats of other tools:
// tables for spreadsheets, GraphML and CX2 for network viewers, and gene sets
// for enrichment. The files are described in docs/export.md.
//
// Every writer streams, and needs memory for the vertices but none for the edges.
package export

import (
	"bufio"
	"cmp"
	"errors"
	"fmt"
	"io"
	"path"
	"slices"
	"strings"

	"example.com/pipeline/graph"
)

// A Format is a kind of file, and that file's extension.
type Format string

// The formats.
const (
	CSV     Format = "csv"
	TSV     Format = "tsv"
	GraphML Format = "graphml"
	CX2     Format = "cx2"
	GMT     Format = "gmt"
	// Background is the list of the names that could have been in a set of GMT,
	// one to a line. No file's name implies it.
	Background Format = "background"
)

// FormatOf returns the format that a file's name asks for.
func FormatOf(name string) (Format, error) {
	f := Format(strings.ToLower(strings.TrimPrefix(path.Ext(name), ".")))
	if !slices.Contains([]Format{CSV, TSV, GraphML, CX2, GMT}, f) {
		return "", errors.New("the name must end in .csv, .tsv, .graphml, .cx2 or .gmt")
	}
	return f, nil
}

// HasEdges reports whether the format holds the network itself.
func (f Format) HasEdges() bool { return f == GraphML || f == CX2 }

// A Network is a whole graph with its names. Several goroutines call Name and
// Label at once.
type Network struct {
	Title    string
	Vertices int
	// Name returns a vertex's identifier in the input file.
	Name func(v int) string
	// Label returns a vertex's friendlier name, or "". It may be nil.
	Label func(v int) string
	// Graph may be nil for a format without edges. Degrees are then left empty.
	Graph *graph.Graph
	// Scale is what the file's weights were multiplied by to give those of
	// Graph. Zero means one.
	Scale float64
}

// A Module is a set of vertices, with its figures from the table modules.
type Module struct {
	ID          string
	Rank        int // from 1
	Conductance float64
	Members     []int
}

// A Result is a network with a cut or modules marked on it.
type Result struct {
	network Network
	isCut   bool
	// sets are the modules or, for a cut, side 1 and side 0, with the side for a rank.
	sets []Module
	// The sets that hold vertex v are homes[starts[v]:starts[v+1]], in rising order.
	starts []int
	homes  []int32
	// only[v] is the one set that holds v, or none, or several. It spares most
	// edges a look at those lists, and is small enough to stay in the cache.
	only []int32
}

const none, several = -1, -2

// Cut marks the two sides of a cut. A vertex on neither lies outside the
// component that was cut.
func Cut(n Network, side1, side0 []int) *Result {
	r := Modules(n, []Module{{ID: "side_1", Rank: 1, Members: side1}, {ID: "side_0", Members: side0}})
	r.isCut = true
	return r
}

// Modules marks modules, which may overlap. Where a vertex can show only one,
// it shows the first.
func Modules(n Network, modules []Module) *Result {
	r := &Result{network: n, sets: modules, starts: make([]int, n.Vertices+2)}
	for _, m := range modules {
		for _, v := range m.Members {
			r.starts[v+2]++
		}
	}
	for v := 2; v < len(r.starts); v++ {
		r.starts[v] += r.starts[v-1]
	}
	// Filling moves each start to the next vertex's, and so into its place.
	r.homes, r.only = make([]int32, r.starts[len(r.starts)-1]), slices.Repeat([]int32{none}, n.Vertices)
	for i, m := range modules {
		for _, v := range m.Members {
			r.homes[r.starts[v+1]] = int32(i)
			r.starts[v+1]++
			if r.only[v] == none {
				r.only[v] = int32(i)
			} else {
				r.only[v] = several
			}
		}
	}
	return r
}

// Write writes the result in a format.
func (r *Result) Write(w io.Writer, f Format) error {
	write, known := map[Format]func(*bufio.Writer) error{
		CSV:        func(w *bufio.Writer) error { return r.writeTable(w, ',') },
		TSV:        func(w *bufio.Writer) error { return r.writeTable(w, '\t') },
		GraphML:    r.writeGraphML,
		CX2:        r.writeCX2,
		GMT:        r.writeGMT,
		Background: r.writeBackground,
	}[f]
	if !known {
		return fmt.Errorf("the format %q is unknown", f)
	} else if f.HasEdges() && r.network.Graph == nil {
		return fmt.Errorf("%s needs the graph's edges", f)
	}
	buffered := bufio.NewWriterSize(w, 64<<10)
	if err := write(buffered); err != nil {
		return err
	}
	return buffered.Flush()
}

func (r *Result) homesOf(v int) []int32 { return r.homes[r.starts[v]:r.starts[v+1]] }

func (r *Result) label(v int) string {
	if r.network.Label == nil {
		return ""
	}
	return r.network.Label(v)
}

// shownName returns a vertex's label or, failing that, its identifier.
func (r *Result) shownName(v int) string { return cmp.Or(r.label(v), r.network.Name(v)) }
