package table

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"strings"

	"example.com/pipeline/loaders/internal/collect"
	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/limit"
	"example.com/pipeline/loaders/internal/slice"
)

// Cells yields the rows of a table that is not text, each time from the first.
// A cell is written as text, and a null is empty. A row is only valid until the next.
//
// Given nil, it yields every column, with empty cells in those of a type that
// cannot be written. Otherwise only the wanted columns need be filled, each at
// its own index, and one that cannot be written is an error.
type Cells func(wanted []int) iter.Seq2[[][]byte, error]

// ReadCells reads a table of cells as Read does one of text. The header is nil
// if the format does not store one apart; it is then looked for among the rows.
func ReadCells(in *format.Input, header []string, cells Cells) error {
	if t, ok := in.Table.(*table); ok {
		return t.readCellPart(in, header, cells)
	}
	s, err := sampleCells(cells)
	if err != nil {
		return err
	} else if len(s.rows) == 0 {
		for _, err := range cells([]int{0, 1}[:min(2, len(header))]) { // the columns may be of no usable type
			return cmp.Or(err, fmt.Errorf("%w: every row is blank", fault.ErrNoEdges))
		}
		return fmt.Errorf("%w: the table has no rows", fault.ErrNoEdges)
	}
	top := top{header: &row{fields: header, size: len(header)}, rows: s.rows}
	if header == nil {
		if top = s.findTop(in.Options); len(top.rows) == 0 {
			return fmt.Errorf("%w: nothing follows the header", fault.ErrNoEdges)
		}
	} else if len(header) < 2 {
		return fmt.Errorf("a table of edges needs two columns, and this has [%s]", fault.QuoteAll(header))
	}
	s.storedHeader = header != nil
	if is, err := readIfMatrix(in, s, top, cells.each); is {
		return err
	}
	if last := len(header) - 1; last >= 3 && !isCell(s.rows[0].field(last)) && isCell(s.rows[0].field(0)) {
		if is, err := readIfMatrixLabelledLast(in, header, cells); is {
			return err
		}
	}
	t, err := layOut(in, s, top)
	if err != nil {
		return err
	}
	if t.storedHeader = header != nil; header == nil {
		err = checkTop(in, s, top, t)
	} else if last := slices.Max(t.wanted(len(header))); last >= len(header) {
		err = fmt.Errorf("there is no column %d; there are %s", last+1, fault.QuoteAll(header))
	}
	first := 1
	if header == nil {
		first = top.rows[0].line
	}
	if in.Table = t; err != nil {
		return err
	}
	return t.readCells(in, cells(t.wanted(s.widest())), first)
}

func sampleCells(cells Cells) (*sample, error) {
	s := &sample{syntax: syntax{delimiter: '\t'}, cells: true, whole: true}
	number, size := 0, 0
	for fields, err := range cells(nil) {
		if number++; err != nil {
			return nil, fmt.Errorf("row %d: %w", number, err)
		}
		if len(s.rows) == sampleRows || size > limit.HeadBytes && len(s.rows) > 0 {
			s.whole = false
			break
		}
		r := row{size: len(fields), line: number}
		for _, field := range fields[:filled(fields)] {
			r.fields = append(r.fields, string(field))
		}
		r.text = strings.Join(r.fields, "\t")
		if size += len(r.text) + 1; r.fields != nil {
			s.rows = append(s.rows, r)
		} else if len(s.rows) > 0 {
			s.rows[len(s.rows)-1].gap = true
		} else if number > maxBlankRows {
			break
		}
	}
	return s, nil
}

// maxBlankRows are searched for a table's first row: as many as a worksheet has.
const maxBlankRows = 1 << 20

// widest returns the most fields in a row.
func (s *sample) widest() (n int) {
	for _, r := range s.rows {
		n = max(n, r.size)
	}
	return n
}

// wanted returns the columns that are read, in a table with so many.
func (t *table) wanted(width int) []int {
	columns := []int{t.source, t.target, t.weight, t.unused}
	if t.options.MinScore != nil {
		columns = append(columns, t.score)
	}
	if t.proteins != nil {
		columns = append(columns, t.proteins.columns()...)
	}
	slices.Sort(columns)
	return slice.Filter(slices.Compact(columns), func(c int) bool { return c >= 0 && (c < width || c == t.source || c == t.target || c == t.weight) })
}

// readCells reads the rows from the one with the number first.
func (t *table) readCells(in *format.Input, rows iter.Seq2[[][]byte, error], first int) error {
	// A table's own compression can make a bomb too, so a row counts as an edge's bytes.
	const batchRows, edgeBytes = 4096, 8
	b, number := new(batch), 0
	b.reset(nil, 0, in.Decimals)
	for fields, err := range rows {
		if number++; err == nil && number >= first {
			b.line, b.fields = number, append(b.fields[:0], fields...)
			err = t.addCells(b)
		}
		if err != nil {
			return fmt.Errorf("row %d: %w", number, err)
		}
		if number%batchRows == 0 {
			if err := cmp.Or(in.File.Allow(edgeBytes*int64(number)), t.take(in, b)); err != nil {
				return err
			}
			b.reset(nil, 0, in.Decimals)
		}
	}
	return t.take(in, b)
}

func (t *table) addCells(b *batch) error {
	switch {
	case t.storedHeader:
	case filled(b.fields) == 0:
		return nil
	case t.repeatsHeader(b.fields):
		b.tally.Note(collect.RepeatedHeader, b.line)
		return nil
	}
	for len(b.fields) <= max(t.source, t.target) {
		b.fields = append(b.fields, nil)
	}
	return t.addRow(b)
}

// each visits every column of every row.
func (cells Cells) each(visit func(number int, fields [][]byte) error) error {
	number := 0
	for fields, err := range cells(nil) {
		if number++; err == nil {
			err = visit(number, fields)
		}
		if err != nil {
			return fmt.Errorf("row %d: %w", number, err)
		}
	}
	return nil
}
