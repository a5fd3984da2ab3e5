package columnar

import (
	"bytes"
	"fmt"
	"io"
	"iter"
	"slices"
	"strconv"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/arrow/array"

	"example.com/pipeline/internal/arrowguard"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/limit"
	"example.com/pipeline/loaders/internal/table"
)

// Arrow is a table of edges in Arrow IPC.
var Arrow = format.Format{
	Name: "arrow", Aliases: []string{"feather"}, Options: table.CellOptions, Binary: true, Read: readArrow,
	Recognise: func(in *format.Input) bool {
		return bytes.HasPrefix(in.File.Head, []byte(arrowFileMagic)) || bytes.HasPrefix(in.File.Head, []byte(arrowStreamMagic))
	},
}

const (
	arrowFileMagic   = "ARROW1\x00\x00"
	arrowStreamMagic = "\xff\xff\xff\xff"
)

// readArrow reads Arrow IPC, as a file (Feather 2) or as a stream.
func readArrow(in *format.Input) (err error) {
	defer survive("Arrow", &err)
	spooled, err := in.File.Spool()
	if err != nil {
		return err
	}
	schema, _, err := openArrow(in, spooled)
	if err != nil {
		return fmt.Errorf("the Arrow file is damaged or cut short: %w", err)
	}
	var header []string
	for _, field := range schema.Fields() {
		header = append(header, field.Name)
	}
	return table.ReadCells(in, header, func(wanted []int) iter.Seq2[[][]byte, error] {
		return func(yield func([][]byte, error) bool) {
			_, next, err := openArrow(in, io.NewSectionReader(spooled, 0, spooled.Size()))
			for err == nil {
				var record arrow.Record
				if record, err = next(); err == nil && !yieldRecord(record, wanted, yield) {
					return
				}
			}
			if err != io.EOF { //nolint:errorlint // a wrapped EOF is a batch cut short
				yield(nil, fmt.Errorf("the Arrow file is damaged or cut short: %w", err))
			}
		}
	})
}

func openArrow(in *format.Input, file *io.SectionReader) (*arrow.Schema, func() (arrow.Record, error), error) {
	most := max(limit.FreeBytes, limit.Expansion*in.File.PackedSize())
	head := make([]byte, len(arrowFileMagic))
	if _, err := file.ReadAt(head, 0); err != nil {
		return nil, nil, err
	}
	if string(head) == arrowFileMagic {
		reader, err := arrowguard.OpenFile(file, most)
		if err != nil {
			return nil, nil, err
		}
		return reader.Schema(), reader.Read, nil
	}
	reader, ended, err := arrowguard.OpenStream(file, most)
	if err != nil {
		return nil, nil, err
	}
	if !ended {
		in.Warn("the Arrow stream lacks its end mark; it may be cut short")
	}
	return reader.Schema(), reader.Read, nil
}

func yieldRecord(record arrow.Record, wanted []int, yield func([][]byte, error) bool) bool {
	readers := make([]cellReader, record.NumCols())
	for i, column := range record.Columns() {
		write, row := arrowWriter(column), -1
		if needed := slices.Contains(wanted, i); write == nil && needed {
			yield(nil, unusableColumn(record.ColumnName(i), column.DataType()))
			return false
		} else if write != nil && (needed || wanted == nil) {
			readers[i] = func(buf []byte) ([]byte, error) {
				row++
				return write(buf, row), nil
			}
		}
	}
	return yieldRows(readers, record.NumRows(), yield)
}

// arrowWriter returns what spells out a column's cells, or nil.
func arrowWriter(column arrow.Array) func(buf []byte, row int) []byte {
	var write func([]byte, int) []byte
	switch c := column.(type) {
	case *array.Dictionary:
		if entry := arrowWriter(c.Dictionary()); entry != nil {
			write = func(buf []byte, row int) []byte { return entry(buf, c.GetValueIndex(row)) }
		}
	case *array.Int64:
		write = func(buf []byte, row int) []byte { return strconv.AppendInt(buf, c.Value(row), 10) }
	case *array.Int32:
		write = func(buf []byte, row int) []byte { return strconv.AppendInt(buf, int64(c.Value(row)), 10) }
	case *array.Int8, *array.Int16, *array.Uint8, *array.Uint16, *array.Uint32, *array.Uint64, *array.Float16:
		write = func(buf []byte, row int) []byte { return append(buf, c.ValueStr(row)...) }
	case *array.Float32:
		write = func(buf []byte, row int) []byte { return appendFloat(buf, float64(c.Value(row)), 32) }
	case *array.Float64:
		write = func(buf []byte, row int) []byte { return appendFloat(buf, c.Value(row), 64) }
	case *array.Decimal128:
		if t, ok := c.DataType().(arrow.DecimalType); ok {
			write = func(buf []byte, row int) []byte { return appendDecimal(buf, c.Value(row).BigInt(), t.GetScale()) }
		}
	case interface{ Value(int) string }:
		write = func(buf []byte, row int) []byte { return appendText(buf, []byte(c.Value(row))) }
	case interface{ Value(int) []byte }:
		write = func(buf []byte, row int) []byte { return appendText(buf, c.Value(row)) }
	}
	if write == nil {
		return nil
	}
	return func(buf []byte, row int) []byte {
		if column.IsNull(row) {
			return buf
		}
		return write(buf, row)
	}
}
