package table

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"example.com/pipeline/loaders/internal/collect"
	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/limit"
	"example.com/pipeline/loaders/internal/scan"
	"example.com/pipeline/loaders/internal/slice"
)

// A table is the layout of a text with one edge in each row. Once found, it is
// only read, by many goroutines.
type table struct {
	syntax
	columns
	options collect.Options
	width   int // of a usual row
	least   int // a row with fewer fields is damaged

	headed       bool // the header is a row, not a comment
	storedHeader bool // and the format stores it apart from the rows
	numericNames bool
	wordyThird   bool   // the third column is text
	attribute    []byte // the weight's key among networkx's attributes
	score        int    // the column that min_score applies to
	proteins     proteinTable
	counts       counts
	headerRow    []string // as it was written
}

// Read reads every format that is a table of text, and finds which it is
// unless the user stated that.
func Read(in *format.Input) error {
	text := in.Text
	if t, ok := in.Table.(*table); ok {
		return t.readPart(in)
	}
	s, err := findSyntax(text, in.Format, in.Options)
	switch {
	case err != nil:
		return err
	case len(s.rows) < 2 && s.err != nil:
		return s.err
	case len(s.rows) == 0 && !s.whole:
		return fault.Atf(1, "no row ends within the first %d MiB, which is the limit for comments and the first line", limit.HeadBytes>>20)
	case len(s.rows) == 0:
		return fmt.Errorf("%w: every line is blank or a comment (the comment option says what starts one)", fault.ErrNoEdges)
	}
	top := s.findTop(in.Options)
	if len(top.rows) == 0 {
		return cmp.Or(s.err, fmt.Errorf("%w: nothing follows the header", fault.ErrNoEdges))
	}
	counts := findCounts(s, &top, in.Options)
	t, err := layOut(in, s, top)
	if err != nil {
		return err
	}
	if err := checkTop(in, s, top, t); err != nil {
		return err
	}
	start, line := top.rows[0].start, top.rows[0].line
	if h := top.header; h != nil { // what looks like a comment below it may be an edge
		start, line = h.end, h.line+bytes.Count(text.Head[h.start:h.end], scan.Newline)
	}
	for _, c := range s.comments {
		if c.start < start && startsWithSheetError([]byte(c.text)) {
			in.Tally.Note(collect.MissingEnd, c.line)
		}
	}
	in.Table, t.counts = t, counts
	return readRows(in, t, text.From(start), line)
}

// layOut finds the format and the columns.
func layOut(in *format.Input, s *sample, top top) (*table, error) {
	o, first := in.Options, top.rows[0]
	t := &table{syntax: s.syntax, options: o, width: s.width(), columns: columns{weight: -1}, score: -1}
	if t.headed = top.header != nil; t.headed {
		t.header, t.headerRow = s.alignHeader(*top.header, first), top.header.fields
	} else if o.Header == nil || *o.Header {
		t.header = s.commentedHeader(first)
	}
	if t.headed && t.delimiter != ' ' {
		t.width = max(len(t.header), min(top.header.size, t.width))
	}
	database := proteinFormat(s, t.header)
	if !s.cells {
		in.Format = cmp.Or(in.Format, database, t.plainFormat(in.Ext()))
		in.Reading.Delimiter, database = delimiterName(t.delimiter), in.Format
	}
	proteins := slices.Contains(databases, database)
	if in.Reading.Weight = o.Weight; !proteins && o.Taxon != 0 {
		return nil, fmt.Errorf("taxon: does not apply to the %s format, unless the table is from a database of proteins", in.Format)
	} else if !s.cells && o.Sheet != "" {
		return nil, fmt.Errorf("sheet: does not apply to the %s format", in.Format)
	}
	in.Decimals.DoubtPoints = t.delimiter == ';'

	sure, err := true, error(nil)
	if proteins {
		err = t.layOutProteins(database)
	} else if !t.layOutCytoscape() {
		sure, err = t.layOutEnds(s, top)
	}
	if err == nil {
		err = t.layOutValues(s)
	}
	t.least = max(t.least, t.source+1, t.target+1)
	t.trailers = t.trailers && t.least <= 2
	t.numericNames, t.wordyThird = s.numeric(t.source) && s.numeric(t.target), t.width > 2 && !s.numeric(2)
	describeColumns(in, &t.columns, sure)
	return t, err
}

func (t *table) plainFormat(ext string) string {
	switch {
	case t.delimiter == '\t' && (t.headed || ext == ".tsv"):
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
