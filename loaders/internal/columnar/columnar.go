// Package columnar reads Parquet and Arrow. Each yields its cells as text, so
// that 7 is one vertex whether a column holds integers, floats or strings.
package columnar

import (
	"encoding/json"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/table"
)

// A column describes one of a file's columns.
type column struct {
	name, kind string
	index      int // in the file
	floats
}

// A cellReader appends a column's next cell to buf, and nothing for a null.
type cellReader func(buf []byte) ([]byte, error)

// A batch is a row group or a record batch.
type batch struct {
	rows int64
	// open returns a column's reader, which is nil if its type is of no use.
	open func(*column) (cellReader, error)
}

// readBatches reads a table. The metadata is what pandas stored with it, if anything.
func readBatches(in *format.Input, columns []*column, pandas string, batches iter.Seq2[batch, error]) error {
	if _, err := strconv.Atoi(in.Options.Weight); err != nil && in.Options.SourceColumn == "" { // a number means the file's order
		columns = indexFirst(columns, pandas)
	}
	var header []string
	for _, c := range columns {
		header = append(header, c.name)
	}
	err := table.ReadCells(in, header, func(wanted []int) iter.Seq2[[][]byte, error] {
		return func(yield func([][]byte, error) bool) {
			for b, err := range batches {
				var readers []cellReader
				if err == nil {
					readers, err = b.readers(columns, wanted)
				}
				if err != nil {
					yield(nil, err)
					return
				} else if !yieldRows(readers, b.rows, yield) {
					return
				}
			}
		}
	})
	for _, c := range columns {
		if c.rounded != 0 && (c.name == in.Reading.SourceColumn || c.name == in.Reading.TargetColumn) {
			in.Warn("column %s holds ids as floats, and %.0f is beyond their precision; different ids may have been rounded to one name, so write them as integers or text", fault.Quote(c.name), c.rounded)
		}
	}
	return err
}

// indexFirst puts a pandas index where pandas shows it, if it holds ends: it is
// stored last, and groupby leaves both ends there.
func indexFirst(columns []*column, pandas string) []*column {
	var metadata struct {
		Index []any `json:"index_columns"`
	}
	if json.Unmarshal([]byte(pandas), &metadata) != nil {
		return columns
	}
	var index, rest []*column
	for _, c := range columns {
		if slices.ContainsFunc(metadata.Index, func(name any) bool { return name == c.name }) {
			index = append(index, c)
		} else {
			rest = append(rest, c)
		}
	}
	if len(index) == 1 { // often the rows' numbers
		pair := len(rest) > 1 && rest[0].kind == rest[1].kind
		if pair || strings.HasPrefix(index[0].name, "__index_level_") && len(rest) > 1 {
			return columns
		}
	}
	return slices.Concat(index, rest)
}

// readers opens the wanted columns or, given nil, all that are of use.
func (b batch) readers(columns []*column, wanted []int) (readers []cellReader, err error) {
	readers = make([]cellReader, len(columns))
	for i, c := range columns {
		needed := slices.Contains(wanted, i)
		if !needed && wanted != nil {
			continue
		}
		if readers[i], err = b.open(c); err != nil {
			return nil, err
		} else if readers[i] == nil && needed {
			return nil, fmt.Errorf("column %s is of type %s, which is neither a number nor text; set source_column, target_column or weight to another", fault.Quote(c.name), fault.Quote(c.kind))
		}
	}
	return readers, nil
}

// yieldRows yields so many rows from the readers, which are nil for the columns
// that are not read. It reports whether more are wanted.
func yieldRows(readers []cellReader, rows int64, yield func([][]byte, error) bool) bool {
	cells := make([][]byte, len(readers))
	for range rows {
		for i, read := range readers {
			var err error
			if read != nil {
				cells[i], err = read(cells[i][:0])
			}
			if err != nil {
				yield(nil, err)
				return false
			}
		}
		if !yield(cells, nil) {
			return false
		}
	}
	return true
}
