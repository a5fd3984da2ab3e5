package table

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/scan"
)

// Bounds on a sample, from which a table's layout is found.
const (
	sampleRows = 2000
	titleRows  = 50 // how far down a header may stand
)

// A sample is the first rows of a table under one syntax.
type sample struct {
	syntax
	rows         []row
	comments     []row // split without their marks
	cells        bool  // the rows come from cells, not from text
	storedHeader bool  // the format keeps the header apart from them
	whole        bool  // the file has no more rows
	err          error // what stopped the sample early
}

type row struct {
	fields     []string // up to the last that is not empty
	size       int      // with the empty fields after those
	text       string
	line       int
	start, end int  // in the head
	gap        bool // a blank line or a comment follows
}

func (r row) field(i int) string { return fieldAt(r.fields, i) }

func takeSample(t *scan.Text, s syntax, most int) *sample {
	data := t.Head
	if !t.Whole {
		data = data[:bytes.LastIndexByte(data, '\n')+1]
	}
	out := &sample{syntax: s}
	var fields [][]byte
	start := 0
	for line := 1; start < len(data) && len(out.rows) < most; {
		text, size := firstLine(data[start:])
		comment := s.isComment(text)
		var err error
		if comment {
			fields, _, _ = s.split(bytes.TrimLeft(text, s.marks+" "), fields) // a comment may hold anything
		} else if fields, size, err = s.split(data[start:], fields); err != nil {
			if t.Whole || !errors.Is(err, errOpenQuote) {
				out.err = fault.At(line, err)
			}
			return out
		}
		r := row{size: len(fields), line: line, start: start, end: start + size}
		if n := filled(fields); n > 0 {
			r.text, r.fields = string(scan.Trim(text)), make([]string, n)
			for i := range n {
				r.fields[i] = string(fields[i])
			}
		}
		switch {
		case r.fields != nil && !comment:
			out.rows = append(out.rows, r)
		case len(out.rows) > 0:
			out.rows[len(out.rows)-1].gap = true
		}
		if comment && r.fields != nil && len(out.comments) < sampleRows {
			out.comments = append(out.comments, r)
		}
		line += bytes.Count(data[start:r.end], scan.Newline)
		start = r.end
	}
	out.whole = t.Whole && start == len(data)
	return out
}

// body returns the later rows, which lie below any title and header.
func (s *sample) body() []row { return s.rows[min(len(s.rows)/2, titleRows):] }

// most reports whether something holds for over half the body's rows.
func (s *sample) most(holds func(row) bool) bool {
	return 2*countRows(s.body(), holds) > len(s.body())
}

func (s *sample) all(holds func(row) bool) bool {
	return len(s.rows) > 0 && countRows(s.body(), holds) == len(s.body())
}

func countRows(rows []row, holds func(row) bool) (n int) {
	for _, r := range rows {
		if holds(r) {
			n++
		}
	}
	return n
}

// width returns the usual number of fields, at least 2. columns that are
// empty in every row, as spreadsheets leave them, do not count.
func (s *sample) width() int {
	votes, best, widest := map[int]int{}, 2, 2
	for _, r := range slices.Concat(s.body(), s.rows) {
		if len(r.fields) < 2 {
			continue
		}
		widest = max(widest, len(r.fields))
		if votes[r.size]++; votes[r.size] > votes[best] {
			best = r.size
		}
	}
	return min(best, widest)
}

func (s *sample) numeric(column int) bool {
	return s.most(func(r row) bool { return scan.IsNumber(r.field(column)) })
}

// recurs reports whether either of a row's first two fields is among the first
// two of a different row. If not, the row is at best an edge apart from all
// others, so little is lost by taking it for a title or a header.
func (s *sample) recurs(r row) bool {
	return slices.ContainsFunc(s.rows, func(other row) bool {
		return other.text != r.text && slices.ContainsFunc(other.fields[:min(2, len(other.fields))], func(name string) bool {
			return name != "" && (name == r.field(0) || name == r.field(1))
		})
	})
}

// values returns the set of a column's values.
func values(rows []row, column int) map[string]bool {
	set := map[string]bool{}
	for _, r := range rows {
		if value := r.field(column); value != "" {
			set[value] = true
		}
	}
	return set
}

func shared(a, b map[string]bool) (n int) {
	for value := range a {
		if b[value] {
			n++
		}
	}
	return n
}

// plainName keeps only the letters and digits of a column's name, in lower case.
func plainName(name string) string {
	return strings.Map(func(r rune) rune {
		if r < 0x80 && !scan.IsDigit(byte(r)) && !scan.IsLetter(byte(r)) {
			return -1
		}
		return r
	}, strings.ToLower(name))
}
