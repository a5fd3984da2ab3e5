// Package vna reads the ties of NetDraw's VNA files.
package vna

import (
	"bytes"
	"errors"
	"fmt"
	"iter"
	"regexp"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/limit"
	"example.com/pipeline/loaders/internal/table"
)

// Format is VNA: sections of node data, node properties and tie data, each a
// table below a line that starts with a star.
var Format = format.Format{
	Name: "vna", Options: table.CellOptions, Read: read,
	Recognise: func(in *format.Input) bool { return start.Match(in.Start()) },
}

var (
	start   = regexp.MustCompile(`(?i)^\s*\*\s*(node|tie)[ \t]+(data|properties)\s`)
	section = regexp.MustCompile(`(?i)^\s*\*\s*(node|tie)[ \t]+(data|properties)\s*$`)
)

// read gives the table reader the tie data, with every other line left blank so
// that rows keep their numbers.
func read(in *format.Input) error {
	var ties []byte
	inside, before := false, 0
	_, err := in.Text.EachLine(func(number int, line []byte) error {
		if bytes.IndexByte(line, '*') >= 0 && section.Match(line) {
			m := section.FindSubmatch(bytes.ToLower(line))
			if inside, line = string(m[1]) == "tie" && string(m[2]) == "data", nil; inside && ties == nil {
				before, ties = number-1, []byte{}
			}
		}
		if inside {
			ties = append(ties, line...)
		}
		if ties != nil {
			ties = append(ties, '\n')
		}
		if len(ties) > limit.Ties {
			return fmt.Errorf("the VNA ties are longer than the limit of %d MiB; save them as CSV", limit.Ties>>20)
		}
		return nil
	})
	if err != nil {
		return err
	} else if ties == nil {
		return fmt.Errorf("%w: the VNA file has no *Tie data", fault.ErrNoEdges)
	}
	return table.ReadCells(in, nil, func([]int) iter.Seq2[[][]byte, error] {
		return func(yield func([][]byte, error) bool) {
			for range before {
				if !yield(nil, nil) {
					return
				}
			}
			for line := range bytes.Lines(ties) {
				if !yield(split(line)) {
					return
				}
			}
		}
	})
}

// split cuts a line at spaces, tabs and commas, except inside quotes.
func split(line []byte) (fields [][]byte, err error) {
	const separators = " \t,\n"
	for len(fields) <= limit.Columns {
		if line = bytes.TrimLeft(line, separators); len(line) == 0 {
			return fields, nil
		}
		field, closed := line, true
		if line[0] == '"' {
			field, line, closed = bytes.Cut(line[1:], []byte{'"'})
		} else if end := bytes.IndexAny(line, separators); end >= 0 {
			field, line = line[:end], line[end:]
		} else {
			line = nil
		}
		if !closed {
			return nil, errors.New("a quote is never closed")
		}
		fields = append(fields, field)
	}
	return nil, fmt.Errorf("the row has more than the limit of %d columns", limit.Columns)
}
