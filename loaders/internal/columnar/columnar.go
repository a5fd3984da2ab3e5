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

	"example.com/pipeline/loaders/internal/fault"
)

// A cellReader appends a column's next cell to buf, and nothing for a null.
type cellReader func(buf []byte) ([]byte, error)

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
