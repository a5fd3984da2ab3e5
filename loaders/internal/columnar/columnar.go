// Package columnar reads Parquet and Arrow. Each yields its cells as text, so
// that 7 is one vertex whether a column holds integers, floats or strings.
package columnar

import (
	"encoding/hex"
	"fmt"
	"math"
	"math/big"
	"strconv"
	"unicode/utf8"

	"example.com/pipeline/loaders/internal/collect"
	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/limit"
	"example.com/pipeline/loaders/internal/table"
)

// A cellReader appends a column's next cell to buf, and nothing for a null.
type cellReader func(buf []byte) ([]byte, error)

// pickColumns returns the source, the target and, if it is wanted, the weight.
func pickColumns(in *format.Input, header []string) ([]int, error) {
	if len(header) < 2 {
		return nil, fmt.Errorf("a table of edges needs two columns, and this has [%s]", fault.QuoteAll(header))
	}
	c := table.Columns{Header: header, Weight: -1}
	sure, err := c.FindEnds(in.Options, len(header))
	picked := []int{c.Source, c.Target}
	if err == nil && in.Weighted() {
		err = c.FindWeight(in.Options.Weight)
		picked = append(picked, c.Weight)
	}
	if err != nil {
		return nil, err
	}
	for _, column := range picked {
		if column >= len(header) {
			return nil, fmt.Errorf("there is no column %d; there are %s", column+1, fault.QuoteAll(header))
		}
	}
	table.DescribeColumns(in, &c, sure)
	return picked, nil
}

// readCells reads so many more rows from the picked columns.
func readCells(in *format.Input, readers []cellReader, rows int64) error {
	// A table's own compression can make a bomb too.
	const edgeBytes = 8
	done := in.Edges.Count + in.Tally.Skipped()
	if err := in.File.Allow(edgeBytes * (int64(done) + min(rows, limit.Unpacked))); err != nil {
		return err
	}
	var cells [3][]byte
	for row := done + 1; row <= done+int(rows); row++ {
		for i, read := range readers {
			var err error
			if cells[i], err = read(cells[i][:0]); err != nil {
				return fmt.Errorf("row %d: %w", row, err)
			}
		}
		if err := addCells(in, &cells, row); err != nil {
			return fmt.Errorf("row %d: %w", row, err)
		}
	}
	return nil
}

func addCells(in *format.Input, cells *[3][]byte, row int) error {
	if row%(1<<16) == 0 {
		if err := in.File.Allow(0); err != nil {
			return err
		}
	}
	if len(cells[0]) == 0 || len(cells[1]) == 0 {
		in.Tally.Note(collect.MissingEnd, row)
		return nil
	}
	var ends [2]int32
	for i := range ends {
		if err := collect.CheckName(cells[i]); err != nil {
			return err
		}
		ends[i] = in.Vertices.Vertex(cells[i])
	}
	return in.AddEdge(ends[0], ends[1], cells[2], row)
}

// appendFloat writes whole numbers as such, and NaN as a null: pandas turns a
// column of integers with a gap into floats.
func appendFloat(buf []byte, x float64, bits int) []byte {
	switch {
	case math.IsNaN(x):
		return buf
	case x == math.Trunc(x) && math.Abs(x) < 1e18:
		return strconv.AppendInt(buf, int64(x), 10)
	}
	return strconv.AppendFloat(buf, x, 'g', -1, bits)
}

// appendDecimal writes unscaled / 10^scale.
func appendDecimal(buf []byte, unscaled *big.Int, scale int32) []byte {
	if buf = unscaled.Append(buf, 10); scale != 0 {
		buf = strconv.AppendInt(append(buf, 'e'), -int64(scale), 10)
	}
	return buf
}

func unusableColumn(name string, kind any) error {
	return fmt.Errorf("column %s is of type %s, which is neither a number nor text; set source_column, target_column or weight to another", fault.Quote(name), fault.Quote(fmt.Sprint(kind)))
}

// survive turns a library's panic over a damaged file into an error.
func survive(format string, err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("the %s file is damaged: %v", format, cause)
	}
}

// appendText writes bytes that are not UTF-8 in hexadecimal, since names end up
// in columns of strings.
func appendText(buf, text []byte) []byte {
	if utf8.Valid(text) {
		return append(buf, text...)
	}
	return hex.AppendEncode(append(buf, `\x`...), text)
}
