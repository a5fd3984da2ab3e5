package table

import (
	"slices"
	"strings"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/scan"
	"example.com/pipeline/loaders/internal/slice"
)

// checkTop tells the user what was made of the lines at the top, where that is
// not beyond doubt.
func checkTop(in *format.Input, s *sample, top top, t *table) error {
	first := top.rows[0]
	doubtful := slice.Filter(s.comments, func(c row) bool { return c.line < first.line && !t.headed && t.mayBeEdge([]byte(c.text)) })
	if i := slices.IndexFunc(doubtful, s.namesAreMarked); i >= 0 {
		return fault.Atf(doubtful[i].line, ambiguousComment, fault.Quote(doubtful[i].text))
	} else if len(doubtful) > 0 {
		in.Warn("line %d, %s, was taken for a comment; set comment to none if it is an edge", doubtful[0].line, fault.Quote(doubtful[0].text))
	}
	if titles := slice.Filter(top.titles, func(r row) bool { return !excelHint.MatchString(r.text + "\n") }); len(titles) > 0 {
		in.Warn("skipped %s above the edges, first line %d: %s", fault.Plural(len(titles), "line"), titles[0].line, fault.Quote(titles[0].text))
	}
	switch {
	case in.Options.Header != nil || t.proteins != nil:
	case t.headed && countsUp(t.headerRow):
		in.Warn("line %d, %s, was taken for the header that pandas gives columns without names; set header to false if it is an edge", top.header.line, fault.Quote(top.header.text))
	case t.header == nil && len(first.fields) > 3 && countsUp(first.fields):
		in.Warn("line %d, %s, was taken for an edge; set header to true if it is the header that pandas gives columns without names", first.line, fault.Quote(first.text))
	case t.headed && len(t.header) > len(t.headerRow) && !strings.HasPrefix(first.text, `"`) && shared(values(top.rows, t.source), values(top.rows, t.target)) == 0,
		t.headed && len(t.header) == len(first.fields)-1 && t.delimiter == ' ' && profileOf(top.rows, nil, t.target+1).kind != fractions && len(top.rows) > 3 && len(values(top.rows, 0)) == len(top.rows):
		in.Warn("the header is one field shorter than the rows, as when R writes their names first; check that the columns %d and %d are the ends", t.source+1, t.target+1)
	case t.headed && !t.numericNames && t.source+t.target == 1 && s.recurs(*top.header):
		in.Warn("line %d was taken for a header, though a vertex has one of its names; set header to false if it is an edge", top.header.line)
	case t.header == nil && in.Format != "edgelist" && !t.numericNames && len(top.rows) > 2 && !s.recurs(first):
		in.Warn("line %d was taken for an edge, though no other near it has its names; set header to true if it is a header", first.line)
	}
	return nil
}

// namesAreMarked reports whether a comment at the top shares its names with
// the rows, or starts like them.
func (s *sample) namesAreMarked(comment row) bool {
	return s.recurs(comment) && !scan.IsNumber(comment.field(1)) || slices.ContainsFunc(append(s.rows[:len(s.rows):len(s.rows)], comment), func(r row) bool {
		return r.field(1) != "" && strings.Contains(s.marks, r.field(1)[:1])
	})
}
