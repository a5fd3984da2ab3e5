package cutfile

import (
	"context"
	"fmt"
	"io"
	"slices"
	"strings"

	"example.com/pipeline/loaders"
)

// The forms of a file. The first three after Auto hold a cut, and the others a clustering.
const (
	Auto       = "auto"        // any but SortedPart and Membership, by the content
	Part       = "part"        // a part number for each vertex, in the graph file's order
	SortedPart = "sorted-part" // the same, in the order of the vertices' numbers
	Names      = "names"       // the identifiers or labels on one side
	Clusters   = "clusters"    // the names in one cluster on each line
	Table      = "table"       // a name and its cluster on each line
	Membership = "membership"  // as Part, with any number of parts
)

// Forms lists the forms.
var Forms = []string{Auto, Part, SortedPart, Names, Clusters, Table, Membership}

// Options say how to read a file.
type Options struct {
	Form string
	// SkipUnknown leaves out a cluster's members that the graph lacks, with a warning.
	SkipUnknown bool
}

// A Partition is a cut of a dataset's largest component, or a clustering of its
// whole graph.
type Partition struct {
	Side     []bool // true on side 1 (see graph.Graph.Orient); nil for a clustering
	Clusters []Cluster
	Form     string // never Auto
	Warnings []string
}

type line struct {
	number int
	text   string // trimmed, and not empty
}

// A reading is one file on its way to a Partition.
type reading struct {
	Partition
	name        string
	data        *loaders.Dataset
	raw         []string // every line, as it is
	lines       []line
	skipUnknown bool
}

// Read reads a partition of d. Errors start with name, and the line if one is at fault.
func Read(ctx context.Context, r io.Reader, name string, o Options, d *loaders.Dataset) (Partition, error) {
	c := &reading{Partition: Partition{Form: o.Form}, name: name, data: d, skipUnknown: o.SkipUnknown}
	var err error
	c.Warnings, err = loaders.ReadLines(ctx, r, name, func(number int, text []byte) {
		c.raw = append(c.raw, string(text))
		if trimmed := strings.TrimSpace(c.raw[len(c.raw)-1]); trimmed != "" {
			c.lines = append(c.lines, line{number, trimmed})
		}
	})
	if err != nil {
		return Partition{}, err
	}
	for i, warning := range c.Warnings {
		c.Warnings[i] = name + ": " + warning
	}
	// Whatever can be read as a cut is one.
	if asCut := *c; slices.Contains([]string{Auto, Part, SortedPart, Names}, o.Form) {
		asCut.lines = slices.Clone(c.lines)
		if err := asCut.readCut(); err == nil {
			return asCut.Partition, nil
		} else if o.Form != Auto || !c.looksLikeClustering() {
			return Partition{}, err
		}
	}
	if err := c.readClustering(); err != nil {
		return Partition{}, err
	}
	return c.Partition, nil
}

func (c *reading) readCut() error {
	if c.Form == Auto {
		if c.Form = Names; c.looksLikePart() {
			c.Form = Part
		}
	}
	read := c.readPart
	if c.Form == Names {
		read = c.readNames
	}
	marked, err := read()
	if err != nil {
		return err
	}
	d := c.data
	c.Side = make([]bool, d.Graph.Vertices())
	for v := range c.Side {
		c.Side[v] = marked[d.Position(v)]
	}
	if !slices.Contains(c.Side, true) || !slices.Contains(c.Side, false) {
		return fmt.Errorf("%s: it leaves the whole of the graph's largest component on one side, so it has no conductance", c.name)
	}
	if outside := d.InputVertices - len(c.Side); outside > 0 {
		c.warn("only the largest component is scored, which leaves out %d of the graph's %d vertices", outside, d.InputVertices)
	}
	d.Graph.Orient(c.Side)
	return nil
}

func (c *reading) warn(format string, args ...any) {
	c.Warnings = append(c.Warnings, fmt.Sprintf(format, args...))
}

func (c *reading) errorAt(l line, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %s", c.name, l.number, fmt.Sprintf(format, args...))
}
