package cutfile

import (
	"bytes"
	"context"
	"fmt"
	"io"
	"slices"

	"example.com/pipeline/loaders"
)

// The forms of a cut file.
const (
	Auto       = "auto"        // Part or Names, by the content
	Part       = "part"        // a part number for each vertex, in the graph file's order
	SortedPart = "sorted-part" // the same, in the order of the vertices' numbers
	Names      = "names"       // the identifiers or labels on one side
)

// A Cut is a partition of a dataset's largest component.
type Cut struct {
	Side     []bool // true on side 1 (see graph.Graph.Orient)
	Form     string // never Auto
	Warnings []string
}

type line struct {
	number int
	text   string // trimmed, and not empty
}

// A reading is one cut file on its way to a Cut.
type reading struct {
	Cut
	name  string
	data  *loaders.Dataset
	lines []line
}

// Read reads a cut of d. Errors start with name, and the line if one is at fault.
func Read(ctx context.Context, r io.Reader, name, form string, d *loaders.Dataset) (Cut, error) {
	c := &reading{Cut: Cut{Form: form}, name: name, data: d}
	var err error
	c.Warnings, err = loaders.ReadLines(ctx, r, name, func(number int, text []byte) {
		if text = bytes.TrimSpace(text); len(text) > 0 {
			c.lines = append(c.lines, line{number, string(text)})
		}
	})
	if err != nil {
		return Cut{}, err
	}
	for i, warning := range c.Warnings {
		c.Warnings[i] = name + ": " + warning
	}
	if form == Auto {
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
		return Cut{}, err
	}
	c.Side = make([]bool, d.Graph.Vertices())
	for v := range c.Side {
		c.Side[v] = marked[d.Position(v)]
	}
	if !slices.Contains(c.Side, true) || !slices.Contains(c.Side, false) {
		return Cut{}, fmt.Errorf("%s: it leaves the whole of the graph's largest component on one side, so it has no conductance", name)
	}
	if outside := d.InputVertices - len(c.Side); outside > 0 {
		c.warn("only the largest component is scored, which leaves out %d of the graph's %d vertices", outside, d.InputVertices)
	}
	d.Graph.Orient(c.Side)
	return c.Cut, nil
}

func (c *reading) warn(format string, args ...any) {
	c.Warnings = append(c.Warnings, fmt.Sprintf(format, args...))
}

func (c *reading) errorAt(l line, format string, args ...any) error {
	return fmt.Errorf("%s:%d: %s", c.name, l.number, fmt.Sprintf(format, args...))
}
