package table

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/scan"
)

// readPart reads a later part of a folder with the layout of the first. A part
// may repeat the header, or lack it.
func (t *table) readPart(in *format.Input) error {
	if t.storedHeader {
		return errors.New("this part is text, unlike the first")
	}
	s := takeSample(in.Text, t.syntax, titleRows)
	if len(s.rows) == 0 {
		return readRows(in, t, in.Text.From(0), 1)
	}
	switch first := s.rows[0]; {
	case t.headed && slices.Equal(first.fields, t.headerRow):
		return readRows(in, t, in.Text.From(first.end), first.line+bytes.Count(in.Text.Head[first.start:first.end], scan.Newline))
	case t.options.Header != nil && !*t.options.Header:
	case s.findTop(t.options).header != nil, t.headed && !s.recurs(first) && slices.ContainsFunc(first.fields, t.isColumnName), isNodeHeader(first.fields):
		return fault.At(first.line, t.otherColumns(first.fields))
	}
	return readRows(in, t, in.Text.From(0), 1)
}

func (t *table) isColumnName(name string) bool {
	return !scan.IsNumber(name) && name != "" && slices.Contains(t.headerRow, name)
}

// readCellPart is readPart for cells.
func (t *table) readCellPart(in *format.Input, header []string, cells Cells) error {
	if !t.storedHeader || header == nil {
		return fmt.Errorf("this part is %s; the parts of a folder must be all text, all Parquet or all Arrow", in.Format)
	} else if !slices.Equal(header, t.headerRow) {
		return t.otherColumns(header)
	}
	return t.readCells(in, cells(t.wanted(len(header))), 1)
}

func (t *table) otherColumns(header []string) error {
	return fmt.Errorf("this part has the columns [%s], and the first has [%s], so they are not one table", fault.QuoteAll(header), fault.QuoteAll(t.headerRow))
}

// PartitionedEnd returns the column in a path such as src=7/part-0.csv, if its
// name is that of an end. Such a column is in the path alone.
func PartitionedEnd(path string) string {
	for folder := range strings.SplitSeq(path, "/") {
		if column, _, ok := strings.Cut(folder, "="); ok && slices.Contains([]string{"src", "dst", "target", "from", "to", "node1", "node2"}, plainName(column)) {
			return column
		}
	}
	return ""
}

// isNodeHeader reports whether a row is the header of a table of vertices.
func isNodeHeader(fields []string) bool {
	return plainName(fields[0]) == "id" && attributeName.MatchString(plainName(fieldAt(fields, 1)))
}
