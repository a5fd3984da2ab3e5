package loaders

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"
)

// A table is the layout of a text with one edge in each row. Once found, it is
// only read, by many goroutines.
type table struct {
	syntax
	columns
	options Options
	width   int // of a usual row
	least   int // a row with fewer fields is damaged

	headed       bool // the header is a row, not a comment
	numericNames bool
	wordyThird   bool   // the third column is text
	attribute    []byte // the weight's key among networkx's attributes
	score        int    // the column that min_score applies to
	proteins     proteinTable
}

// readTable reads every format that is a table of text. The format is "" unless
// the user stated it.
func (l *loader) readTable(text *text, format string) error {
	s, err := findSyntax(text, format, l.options)
	switch {
	case err != nil:
		return err
	case len(s.rows) < 2 && s.err != nil:
		return s.err
	case len(s.rows) == 0 && !s.whole:
		return errorAt(1, "no row ends within the first %d MiB, which is the limit for comments and the first line", headBytes>>20)
	case len(s.rows) == 0:
		return fmt.Errorf("%w: every line is blank or a comment (the comment option says what starts one)", errNoEdges)
	}
	top := s.findTop(l.options)
	if len(top.rows) == 0 {
		return cmp.Or(s.err, fmt.Errorf("%w: nothing follows the header", errNoEdges))
	}
	counts := findCounts(s, &top, l.options)
	t, err := l.layOut(s, top, format)
	if err != nil {
		return err
	}
	if err := l.checkTop(s, top, t); err != nil {
		return err
	}
	start, line := top.rows[0].start, top.rows[0].line
	if h := top.header; h != nil { // what looks like a comment below it may be an edge
		start, line = h.end, h.line+bytes.Count(text.head[h.start:h.end], newline)
	}
	for _, c := range s.comments {
		if c.start < start && startsWithSheetError([]byte(c.text)) {
			l.tally.note(missingEnd, c.line)
		}
	}
	if err := l.readRows(t, text.from(start), line); err != nil {
		return err
	}
	if t.proteins == nil {
		l.checkNames()
		l.checkCounts(counts)
	}
	return nil
}

// layOut finds the format and the columns.
func (l *loader) layOut(s *sample, top top, format string) (*table, error) {
	o, first := l.options, top.rows[0]
	t := &table{syntax: s.syntax, options: o, width: s.width(), columns: columns{weight: -1}, score: -1}
	if t.headed = top.header != nil; t.headed {
		t.header = s.alignHeader(*top.header, first)
	} else if o.Header == nil || *o.Header {
		t.header = s.commentedHeader(first)
	}
	if t.headed && t.delimiter != ' ' {
		t.width = max(len(t.header), min(top.header.size, t.width))
	}
	f, _ := formatNamed(cmp.Or(format, proteinFormat(s, t.header), t.plainFormat(l.hint)))
	if err := l.choose(f); err != nil {
		return nil, err
	}
	l.dataset.Reading.Delimiter = delimiterName(t.delimiter)
	l.decimals.doubtPoints = t.delimiter == ';'

	sure, err := true, error(nil)
	if slices.Contains(f.options, "taxon") {
		err = t.layOutProteins(f.name)
	} else if !t.layOutCytoscape() {
		sure, err = t.layOutEnds(s, top)
	}
	if err == nil {
		err = t.layOutValues(s)
	}
	t.least = max(t.least, t.source+1, t.target+1)
	t.trailers = t.trailers && t.least <= 2
	t.numericNames, t.wordyThird = s.numeric(t.source) && s.numeric(t.target), t.width > 2 && !s.numeric(2)
	l.describeColumns(&t.columns, sure)
	return t, err
}

func (t *table) plainFormat(hint string) string {
	switch {
	case t.delimiter == '\t' && (t.headed || extension(hint) == ".tsv"):
		return "tsv"
	case t.delimiter == '\t' || t.delimiter == ' ':
		return "edgelist"
	}
	return "csv"
}

// alignHeader puts each name above its column.
func (s *sample) alignHeader(header, first row) []string {
	switch {
	case header.fields[0] == "" && isMITABHeader(header.fields[1:]) && len(first.field(0)) > 1 && strings.ContainsAny(first.field(0), ":-"):
		return header.fields[1:] // DIP's stray tab
	case len(first.fields) == len(header.fields)+1 && strings.HasPrefix(first.text, `"`) && s.namesRows():
		return append([]string{""}, header.fields...) // R's write.table
	}
	return header.fields
}

// namesRows reports whether the first column has a different value in each row,
// and that value is a number.
func (s *sample) namesRows() bool {
	return s.numeric(0) && len(values(s.rows, 0)) == len(s.rows)
}

func (t *table) layOutEnds(s *sample, top top) (sure bool, err error) {
	if t.options.SourceColumn == "" {
		_, _, named := namedEnds(t.header)
		if err := s.lookalike(top, named); err != nil {
			return false, err
		}
	}
	if sure, err = t.findEnds(t.options, t.width); sure || err != nil {
		return sure, err
	}
	for t.target+1 < t.width && len(values(top.rows, t.source)) == 0 { // a sheet's empty margin
		t.source, t.target = t.source+1, t.target+1
	}
	return s.checkEnds(top.rows, &t.columns)
}

// layOutValues finds the score and the weight.
func (t *table) layOutValues(s *sample) error {
	if t.score < 0 {
		t.score = t.column("combinedscore", "score")
	}
	if t.options.MinScore != nil && t.score < 0 {
		return errors.New("min_score: no column is called score or combined_score")
	}
	wanted, last := t.options.Weight, t.width-1
	if wanted == "" {
		return nil
	}
	err := t.findWeight(wanted)
	switch _, mitab := t.proteins.(mitabTable); {
	case err == nil:
	case s.most(func(r row) bool { return strings.HasPrefix(r.field(last), "{") }):
		t.weight, t.attribute = last, []byte(wanted)
	case t.score >= 0 && (mitab || strings.EqualFold(wanted, "score")):
		t.weight = t.score
	case !t.headed && t.least <= 2 && t.target == 1 && strings.EqualFold(wanted, "weight") && (t.width == 3 || s.isKONECT()):
		t.weight = 2
	default:
		return err
	}
	return nil
}

// column returns the first column that has one of the plain names, or -1.
func (t *table) column(names ...string) int {
	for _, name := range names {
		if i := slices.IndexFunc(t.header, func(h string) bool { return plainName(h) == name }); i >= 0 {
			return i
		}
	}
	return -1
}

// checkTop tells the user what was made of the lines at the top, where that is
// not beyond doubt.
func (l *loader) checkTop(s *sample, top top, t *table) error {
	first := top.rows[0]
	doubtful := filter(s.comments, func(c row) bool { return c.line < first.line && !t.headed && t.mayBeEdge([]byte(c.text)) })
	if i := slices.IndexFunc(doubtful, s.namesAreMarked); i >= 0 {
		return errorAt(doubtful[i].line, ambiguousComment, quote(doubtful[i].text))
	} else if len(doubtful) > 0 {
		l.warn("line %d, %s, was taken for a comment; set comment to none if it is an edge", doubtful[0].line, quote(doubtful[0].text))
	}
	if titles := filter(top.titles, func(r row) bool { return !excelHint.MatchString(r.text + "\n") }); len(titles) > 0 {
		l.warn("skipped %s above the edges, first line %d: %s", plural(len(titles), "line"), titles[0].line, quote(titles[0].text))
	}
	switch {
	case l.options.Header != nil || t.proteins != nil:
	case t.headed && !t.numericNames && t.source+t.target == 1 && s.recurs(*top.header):
		l.warn("line %d was taken for a header, though a vertex has one of its names; set header to false if it is an edge", top.header.line)
	case t.header == nil && l.dataset.Format != "edgelist" && !t.numericNames && len(top.rows) > 2 && !s.recurs(first):
		l.warn("line %d was taken for an edge, though no other near it has its names; set header to true if it is a header", first.line)
	}
	return nil
}

// namesAreMarked reports whether a comment at the top shares its names with
// the rows, or starts like them.
func (s *sample) namesAreMarked(comment row) bool {
	return s.recurs(comment) && !isNumber(comment.field(1)) || slices.ContainsFunc(append(s.rows[:len(s.rows):len(s.rows)], comment), func(r row) bool {
		return r.field(1) != "" && strings.Contains(s.marks, r.field(1)[:1])
	})
}
