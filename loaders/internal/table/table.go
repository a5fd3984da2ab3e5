package table

import (
	"bytes"
	"cmp"
	"fmt"
	"slices"
	"strings"

	"example.com/pipeline/loaders/internal/collect"
	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/limit"
	"example.com/pipeline/loaders/internal/scan"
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
	unused       int // a column of weights that no option asks for
	onlyMIscore  bool
	prefixes     [2]string // before the names of each end, in a bipartite table
	named        bool      // the header names the ends
	konect       bool
	found        *findings // written only as batches are taken, in order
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
	if is, err := readIfMatrix(in, s, top, func(visit func(int, [][]byte) error) error { return s.eachRow(text, visit) }); is {
		return err
	}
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
	t := &table{syntax: s.syntax, options: o, width: s.width(), columns: columns{weight: -1}, score: -1, unused: -1, konect: s.isKONECT(), found: new(findings)}
	if t.headed = top.header != nil; t.headed {
		t.header, t.headerRow = alignHeader(*top.header, top.rows, s.storedHeader), top.header.fields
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
		sure, err = t.layOutEnds(in, s, top)
	}
	if err == nil {
		err = t.layOutValues(in, s, top.rows)
	}
	if err == nil {
		err = t.layOutSides(in, s, top.rows)
	}
	t.least = max(t.least, t.source+1, t.target+1)
	t.trailers = t.trailers && t.least <= 2
	t.numericNames, t.wordyThird = s.numeric(t.source) && s.numeric(t.target), t.width > 2 && !s.numeric(2)
	describeColumns(in, &t.columns, sure || in.Reading.Bipartite)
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
func alignHeader(header row, rows []row, stored bool) []string {
	switch first := rows[0]; {
	case stored:
	case header.fields[0] == "" && isMITABHeader(header.fields[1:]) && len(first.field(0)) > 1 && strings.ContainsAny(first.field(0), ":-"):
		return header.fields[1:] // DIP's stray tab
	case lacksRowNames(header, rows):
		return append([]string{""}, header.fields...)
	}
	return header.fields
}

func (t *table) layOutEnds(in *format.Input, s *sample, top top) (sure bool, err error) {
	if t.options.SourceColumn != "" {
		return t.findEnds(t.options, t.width, 0)
	}
	_, _, named := namedEnds(t.header)
	t.named = named
	if err := s.lookalike(top, named, in.Ext()); err != nil {
		return false, err
	}
	if sure, err = t.findEnds(t.options, t.width, t.indexColumns(top.rows)); !sure && err == nil {
		for t.target+1 < t.width && len(values(top.rows, t.source)) == 0 { // a sheet's empty margin
			t.source, t.target = t.source+1, t.target+1
		}
		sure, err = s.checkEnds(top.rows, &t.columns)
	}
	if err == nil && !t.konect {
		err = t.judgeEnds(in, top.rows, named)
	}
	return sure, err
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
