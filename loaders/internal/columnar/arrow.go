package columnar

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"io"
	"math/big"
	"strconv"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/arrow/array"

	"example.com/pipeline/internal/arrowguard"
	"example.com/pipeline/loaders/internal/fault"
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
	defer fault.Survive("Arrow", &err)
	spooled, err := in.File.Spool()
	if err != nil {
		return err
	}
	file, scales, err := arrowguard.HideNarrowDecimals(spooled)
	if err != nil {
		return damagedArrow(err)
	}
	reader, ended, err := openArrow(in, file)
	if err != nil {
		return damagedArrow(err)
	} else if !ended {
		in.Warn("the Arrow stream lacks its end mark; it may be cut short")
	}
	var columns []*column
	for i, field := range reader.Schema().Fields() {
		columns = append(columns, &column{name: field.Name, kind: field.Type.String(), index: i})
	}
	pandas, _ := reader.Schema().Metadata().GetValue("pandas")
	return readBatches(in, columns, pandas, func(yield func(batch, error) bool) {
		reader, _, err := openArrow(in, io.NewSectionReader(file, 0, file.Size()))
		for err == nil {
			var record arrow.Record
			if record, err = reader.Read(); err == nil && !yield(recordBatch(record, scales), nil) {
				return
			}
		}
		if err != io.EOF { //nolint:errorlint // a wrapped EOF is a batch cut short
			yield(batch{}, damagedArrow(err))
		}
	})
}

func damagedArrow(err error) error {
	return fmt.Errorf("the Arrow file is damaged or cut short: %w", err)
}

type recordReader interface {
	Schema() *arrow.Schema
	Read() (arrow.Record, error)
}

// openArrow also reports whether the data ends as it should.
func openArrow(in *format.Input, file *io.SectionReader) (recordReader, bool, error) {
	most := max(limit.FreeBytes, limit.Expansion*in.File.PackedSize())
	if bytes.HasPrefix(in.File.Head, []byte(arrowFileMagic)) {
		reader, err := arrowguard.OpenFile(file, most)
		return reader, true, err
	}
	return arrowguard.OpenStream(file, most)
}

// recordBatch reads a record, whose narrow decimals have the given scales.
func recordBatch(record arrow.Record, scales map[int]int32) batch {
	return batch{record.NumRows(), func(c *column) (cellReader, error) {
		write, row := arrowWriter(c, record.Column(c.index), scales), -1
		if write == nil {
			return nil, nil
		}
		return func(buf []byte) ([]byte, error) {
			row++
			return write(buf, row), nil
		}, nil
	}}
}

// arrowWriter returns what spells out an array's cells, or nil.
func arrowWriter(of *column, values arrow.Array, scales map[int]int32) func(buf []byte, row int) []byte {
	var write func([]byte, int) []byte
	switch c := values.(type) {
	case *array.Dictionary:
		if entry := arrowWriter(of, c.Dictionary(), scales); entry != nil {
			write = func(buf []byte, row int) []byte { return entry(buf, c.GetValueIndex(row)) }
		}
	case *array.RunEndEncoded:
		if entry := arrowWriter(of, c.Values(), scales); entry != nil {
			return func(buf []byte, row int) []byte { return entry(buf, c.GetPhysicalIndex(row)) }
		}
	case *array.Int64:
		write = func(buf []byte, row int) []byte { return strconv.AppendInt(buf, c.Value(row), 10) }
	case *array.Int32:
		write = func(buf []byte, row int) []byte { return strconv.AppendInt(buf, int64(c.Value(row)), 10) }
	case *array.Int8, *array.Int16, *array.Uint8, *array.Uint16, *array.Uint32, *array.Uint64:
		write = func(buf []byte, row int) []byte { return append(buf, c.ValueStr(row)...) }
	case *array.Float16:
		write = func(buf []byte, row int) []byte { return of.append(buf, halfFloat(c.Value(row).Uint16()), 16) }
	case *array.Float32:
		write = func(buf []byte, row int) []byte { return of.append(buf, float64(c.Value(row)), 32) }
	case *array.Float64:
		write = func(buf []byte, row int) []byte { return of.append(buf, c.Value(row), 64) }
	case *array.Decimal128:
		if t, ok := c.DataType().(arrow.DecimalType); ok {
			write = func(buf []byte, row int) []byte { return appendDecimal(buf, c.Value(row).BigInt(), t.GetScale()) }
		}
	case *array.Decimal256:
		if t, ok := c.DataType().(arrow.DecimalType); ok {
			write = func(buf []byte, row int) []byte { return appendDecimal(buf, c.Value(row).BigInt(), t.GetScale()) }
		}
	case interface{ Value(int) string }:
		write = func(buf []byte, row int) []byte { return appendText(buf, []byte(c.Value(row))) }
	case interface{ Value(int) []byte }:
		write = func(buf []byte, row int) []byte { return appendText(buf, c.Value(row)) }
		if scale, narrow := scales[of.index]; narrow {
			write = func(buf []byte, row int) []byte { return appendDecimal(buf, littleEndian(c.Value(row)), scale) }
		}
	}
	if write == nil {
		return nil
	}
	return func(buf []byte, row int) []byte {
		if values.IsNull(row) {
			return buf
		}
		return write(buf, row)
	}
}

// littleEndian reads a signed integer of 4 or 8 bytes.
func littleEndian(b []byte) *big.Int {
	if len(b) == 4 {
		return big.NewInt(int64(int32(binary.LittleEndian.Uint32(b))))
	}
	return big.NewInt(int64(binary.LittleEndian.Uint64(b)))
}
