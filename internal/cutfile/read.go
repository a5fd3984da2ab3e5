package cutfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"example.com/pipeline/loaders"
)

// The forms of a cut file.
const (
	Auto       = "auto"        // Part or Names, by the content
	Part       = "part"        // a part number for each vertex, in the graph file's order
	SortedPart = "sorted-part" // the same, in the order of the vertices' numbers
	Names      = "names"       // the identifiers or labels on one side
)

const maxLineBytes = 16 << 20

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
func Read(r io.Reader, name, form string, d *loaders.Dataset) (Cut, error) {
	c := &reading{Cut: Cut{Form: form}, name: name, data: d}
	if err := c.readLines(r); err != nil {
		return Cut{}, err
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

func (c *reading) readLines(r io.Reader) error {
	scanner := bufio.NewScanner(transform.NewReader(r, unicode.BOMOverride(transform.Nop)))
	scanner.Buffer(nil, maxLineBytes)
	scanner.Split(scanLines)
	l := line{number: 1}
	for ; scanner.Scan(); l.number++ {
		if l.text = strings.TrimSpace(scanner.Text()); !utf8.ValidString(l.text) || strings.Contains(l.text, "\x00") {
			return c.errorAt(l, "this is not UTF-8 text; unpack the file, or save it as UTF-8")
		} else if l.text != "" {
			c.lines = append(c.lines, l)
		}
	}
	switch err := scanner.Err(); {
	case errors.Is(err, bufio.ErrTooLong):
		return c.errorAt(l, "the line is longer than %d bytes", maxLineBytes)
	case err != nil:
		return err
	case len(c.lines) == 0:
		return fmt.Errorf("%s: it is empty", c.name)
	}
	return nil
}

// scanLines is bufio.ScanLines, but a lone carriage return ends a line too.
func scanLines(data []byte, atEOF bool) (advance int, token []byte, err error) {
	if i := bytes.IndexAny(data, "\r\n"); i >= 0 && data[i] == '\r' && i+1 < len(data) && data[i+1] != '\n' {
		return i + 1, data[:i], nil
	}
	return bufio.ScanLines(data, atEOF)
}
