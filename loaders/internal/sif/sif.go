// Package sif reads Cytoscape's simple interaction format, and the extended SIF
// of Pathway Commons.
package sif

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"

	"example.com/pipeline/loaders/internal/collect"
	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/limit"
	"example.com/pipeline/loaders/internal/scan"
)

// Format is SIF: on each line a source, a relation and any number of targets.
var Format = format.Format{Name: "sif", Recognise: recognise, Read: read}

var (
	// The relations in Cytoscape's manual, and those of Pathway Commons.
	knownRelation = regexp.MustCompile(`^(?:pp|pd|pr|rc|cr|gl|pm|mp|interacts[- _]with|in-complex-with|neighbor-of|reacts-with|catalysis-precedes|chemical-affects|used-to-produce|consumption-controlled-by|controls-[a-z-]+)$`)
	extendedStart = regexp.MustCompile(`(?i)^\s*PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\s`)
	// SIF has no header, but a table that is saved as SIF often keeps one.
	header   = regexp.MustCompile(`(?i)^\S*(?:source|from|node|gene|protein|interactor|participant)\S*\s+\S*(?:interaction|relation|type|edge)\S*\s+\S*(?:target|to|node|gene|protein|interactor|participant)`)
	fraction = regexp.MustCompile(`^(?:[-+]?\d*[.,]\d+(?:[eE][-+]?\d+)?|[-+]?\d[eE]-\d+)$`)
)

// recognise goes by the extension or, without it, by well-known relations.
func recognise(in *format.Input) bool {
	start := in.Start()
	if in.Tabular() || extendedStart.Match(start) {
		return !in.Tabular()
	}
	if !in.Text.Whole || len(start) <= len(in.Text.Head) { // the last line may be cut
		start = start[:bytes.LastIndexByte(start[:len(start)-1], '\n')+1]
	}
	r, known, widths := newReader(in), true, map[int]bool{}
	for line := range bytes.Lines(start) {
		if fields := r.split(line); len(fields) > 1 && !isComment(fields) {
			widths[len(fields)] = true
			known = known && len(fields) > 2 && knownRelation.Match(fields[1])
		}
	}
	if in.Ext() == ".sif" {
		return len(widths) > 1 || len(widths) == 1 && !widths[2]
	}
	// Lines that all have the same further fields are a table with more columns.
	return known && (len(widths) > 1 || widths[3])
}

type reader struct {
	*format.Input
	tabs     bool // fields are split at tabs, so names may hold spaces
	extended bool // only the third field is a target
	started  bool
	finished bool // at the table of participants that ends an extended file
	fields   [][]byte

	// Lines with several targets, and those of them that end in a bare number after a name.
	long, numbered int
}

func newReader(in *format.Input) *reader {
	r := &reader{Input: in, extended: extendedStart.Match(in.Start())}
	for line := range bytes.Lines(in.Text.Head) {
		r.tabs = r.tabs || bytes.IndexByte(scan.Trim(line), '\t') >= 0
	}
	return r
}

func read(in *format.Input) error {
	if in.Weighted() {
		return errors.New("weight: SIF has no weights; for a table with more columns, set source_column to 1 and target_column to 3")
	}
	r := newReader(in)
	if _, err := in.Text.EachLine(r.readLine); err != nil {
		return err
	}
	if r.long > 1 && r.numbered == r.long {
		in.Warn("every line with a fourth field ends in a number, which SIF makes a vertex; if that column is a weight, set source_column to 1 and target_column to 3")
	}
	return nil
}

func (r *reader) readLine(number int, line []byte) error {
	fields := r.split(line)
	switch {
	case r.finished || len(fields) == 0 || isComment(fields):
		return nil
	case r.extended && bytes.EqualFold(fields[0], []byte("PARTICIPANT")):
		r.finished = true
		return nil
	case !r.started && header.Match(scan.Trim(line)) && !bytes.ContainsAny(line, "0123456789") || r.extended && extendedStart.Match(append(line[:len(line):len(line)], '\n')):
		r.started = true
		if len(fields) > 3 && !r.extended {
			return errors.New("this is a table with more columns than SIF has; set source_column to 1 and target_column to 3")
		}
		return nil
	}
	r.started = true
	if r.extended {
		fields = fields[:min(3, len(fields))]
	}
	if err := r.check(line, fields); err != nil {
		return err
	}
	return r.add(number, fields)
}

// check refuses a line that SIF's rules would read as another graph than its writer meant.
func (r *reader) check(line []byte, fields [][]byte) error {
	last := fields[len(fields)-1]
	switch {
	case len(fields) > limit.Columns:
		return fmt.Errorf("the line has more than the limit of %d fields", limit.Columns)
	case len(fields) == 2:
		return fmt.Errorf("a SIF line has a source, a relation and targets, but this has only %s and %s; the file may be cut short", fault.Quote(fields[0]), fault.Quote(fields[1]))
	case len(fields) == 1 && r.tabs && hasRelation(line), !r.tabs && bytes.IndexByte(scan.Trim(line), '\t') >= 0:
		return errors.New("some lines are split by tabs and others by spaces; use tabs throughout")
	case len(fields) > 3 && fraction.Match(last) && !fraction.Match(fields[0]):
		return fmt.Errorf("%s would be a vertex in SIF; if that column is a weight or a score, set source_column to 1 and target_column to 3", fault.Quote(last))
	case len(fields) > 3:
		r.long++
		_, endsInNumber := scan.Digits(bytes.TrimPrefix(last, []byte("-")))
		if _, startsWithNumber := scan.Digits(fields[0]); endsInNumber && !startsWithNumber {
			r.numbered++
		}
	}
	return nil
}

func (r *reader) add(number int, fields [][]byte) error {
	if len(fields[0]) == 0 {
		r.Tally.Note(collect.MissingEnd, number)
		return nil
	}
	var source int32
	for i, name := range fields {
		if i == 1 || len(name) == 0 {
			if i == 2 && r.extended {
				r.Tally.Note(collect.MissingEnd, number)
			}
			continue
		}
		if err := collect.CheckName(name); err != nil {
			return err
		}
		if v := r.Vertices.Vertex(name); i == 0 {
			source = v
		} else if err := r.AddEdge(source, v, nil, number); err != nil {
			return err
		}
	}
	return r.CheckSize()
}

// split returns a line's fields, which are valid until the next call.
func (r *reader) split(line []byte) [][]byte {
	r.fields = r.fields[:0]
	for line = bytes.TrimRight(line, " \t\n"); len(line) > 0 && len(r.fields) <= limit.Columns; {
		var field []byte
		if r.tabs {
			field, line, _ = bytes.Cut(line, []byte{'\t'})
			if field = scan.Trim(field); len(field) > 1 && field[0] == '"' && field[len(field)-1] == '"' {
				field = field[1 : len(field)-1]
			}
		} else {
			field, line = scan.QuotedWord(line)
		}
		r.fields = append(r.fields, field)
	}
	return r.fields
}

// isComment reports whether a line starts with # and is no interaction of a vertex so named.
func isComment(fields [][]byte) bool {
	return bytes.HasPrefix(fields[0], []byte("#")) && (len(fields) < 3 || !knownRelation.Match(fields[1]))
}

// hasRelation reports whether a line, split at spaces, is an interaction.
func hasRelation(line []byte) bool {
	words := bytes.Fields(line)
	return len(words) > 2 && knownRelation.Match(words[1])
}
