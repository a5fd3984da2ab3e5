// Package cutfile reads and writes a cut in the two forms that other tools
// use: a METIS part file, and a list of the names on one side. It also reads
// their clusterings.
package cutfile

import (
	"bufio"
	"bytes"
	"io"
	"strconv"
	"strings"

	"example.com/pipeline/internal/printable"
	"example.com/pipeline/loaders"
)

// WritePart writes a line for each vertex of the input file, in that file's
// order: 1 on side 1, and 0 on side 0 or outside the largest component.
func WritePart(w io.Writer, d *loaders.Dataset, side []bool) error {
	lines := bytes.Repeat([]byte("0\n"), d.InputVertices)
	for v, in := range side {
		if in {
			lines[2*d.Position(v)] = '1'
		}
	}
	_, err := w.Write(lines)
	return err
}

// WriteNames writes a line for each vertex on side 1. A name that a line can't
// hold as it is stands in double quotes, with backslash escapes.
func WriteNames(w io.Writer, d *loaders.Dataset, side []bool) error {
	buffered := bufio.NewWriter(w)
	for v, in := range side {
		if !in {
			continue
		}
		name := d.Name(v)
		if name == "" || name != strings.Trim(strings.TrimSpace(name), "\"\ufeff") || name != printable.String(name) {
			name = strconv.Quote(name)
		}
		if _, err := buffered.WriteString(name + "\n"); err != nil {
			return err
		}
	}
	return buffered.Flush()
}
