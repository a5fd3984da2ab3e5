package columnar

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"math/big"
	"strconv"

	"github.com/parquet-go/parquet-go"
	parquetformat "github.com/parquet-go/parquet-go/format"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/scan"
	"example.com/pipeline/loaders/internal/table"
)

// Parquet is a table of edges in Apache Parquet.
var Parquet = format.Format{
	Name: "parquet", Options: table.CellOptions, Binary: true, Read: readParquet,
	// A gene may be called PAR1, but no text goes on with a control character.
	Recognise: func(in *format.Input) bool {
		return bytes.HasPrefix(in.File.Head, []byte(parquetMagic)) && scan.HasControl(in.File.Head)
	},
}

const parquetMagic = "PAR1"

type parquetFile struct {
	*parquet.File
	leaves []parquetformat.SchemaElement // by a column's index
	allow  func(size int64) error
}

func readParquet(in *format.Input) (err error) {
	defer fault.Survive("Parquet", &err)
	spooled, err := in.File.Spool()
	if err != nil {
		return err
	}
	var tail [8]byte // the footer's size, and the magic again
	if _, err := spooled.ReadAt(tail[:], spooled.Size()-8); err != nil || string(tail[4:]) != parquetMagic || int64(binary.LittleEndian.Uint32(tail[:])) > spooled.Size() {
		return errors.New("the Parquet file is cut short: its footer is missing")
	}
	file, err := parquet.OpenFile(spooled, spooled.Size(), parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true))
	if err != nil {
		return fmt.Errorf("the Parquet file is damaged: %w", err)
	}
	f := &parquetFile{File: file, allow: in.File.Allow}
	for _, element := range file.Metadata().Schema {
		if element.Type.Valid && element.NumChildren.V == 0 {
			f.leaves = append(f.leaves, element)
		}
	}
	var columns []*column
	for i, c := range file.Root().Columns() {
		if columns = append(columns, &column{name: c.Name(), kind: "nested", index: i}); c.Leaf() && !c.Repeated() {
			columns[i].kind = c.Type().String()
		}
	}
	pandas, _ := file.Lookup("pandas")
	return readBatches(in, columns, pandas, func(yield func(batch, error) bool) {
		for group := range file.RowGroups() {
			if !f.yieldRowGroup(group, yield) {
				return
			}
		}
	})
}

func (f *parquetFile) yieldRowGroup(group int, yield func(batch, error) bool) bool {
	var opened []io.Closer
	defer func() {
		for _, values := range opened {
			values.Close()
		}
	}()
	return yield(batch{f.RowGroups()[group].NumRows(), func(c *column) (cellReader, error) {
		stored := f.Root().Columns()[c.index]
		if c.kind == "nested" {
			return nil, nil
		}
		write := parquetWriter(c, stored.Type(), f.leaves[stored.Index()])
		if write == nil {
			return nil, nil
		}
		chunk, err := f.chunk(group, stored)
		if err != nil {
			return nil, fmt.Errorf("the Parquet file is damaged: %w", err)
		}
		values := parquet.NewColumnChunkValueReader(chunk)
		opened = append(opened, values)
		return parquetCells(values, write), nil
	}}, nil)
}

func parquetCells(chunk parquet.ValueReader, write func([]byte, parquet.Value) []byte) cellReader {
	values, next := make([]parquet.Value, 0, 1024), 0
	return func(buf []byte) ([]byte, error) {
		if next == len(values) {
			n, err := chunk.ReadValues(values[:cap(values)])
			if n == 0 || err != nil && !errors.Is(err, io.EOF) {
				return nil, fmt.Errorf("the Parquet file is damaged: %w", err)
			}
			values, next = values[:n], 0
		}
		if next++; values[next-1].IsNull() {
			return buf, nil
		}
		return write(buf, values[next-1]), nil
	}
}

// parquetWriter returns what spells out a type's values, or nil.
func parquetWriter(c *column, t parquet.Type, leaf parquetformat.SchemaElement) func([]byte, parquet.Value) []byte {
	var logical any = leaf.LogicalType.Value
	if t.LogicalType() != nil {
		logical = t.LogicalType().Value
	}
	kind := t.Kind()
	switch logical := logical.(type) {
	case *parquetformat.DecimalType:
		return func(buf []byte, v parquet.Value) []byte { return appendDecimal(buf, unscaled(v), logical.Scale) }
	case *parquetformat.Float16Type:
		return func(buf []byte, v parquet.Value) []byte {
			return c.append(buf, halfFloat(binary.LittleEndian.Uint16(v.ByteArray())), 16)
		}
	case *parquetformat.UUIDType:
		return func(buf []byte, v parquet.Value) []byte {
			b := v.ByteArray()
			return fmt.Appendf(buf, "%x-%x-%x-%x-%x", b[:4], b[4:6], b[6:8], b[8:10], b[10:])
		}
	case *parquetformat.IntType:
		if !logical.IsSigned && kind == parquet.Int32 {
			return func(buf []byte, v parquet.Value) []byte { return strconv.AppendUint(buf, uint64(v.Uint32()), 10) }
		} else if !logical.IsSigned {
			return func(buf []byte, v parquet.Value) []byte { return strconv.AppendUint(buf, v.Uint64(), 10) }
		}
	case *parquetformat.DateType, *parquetformat.TimeType, *parquetformat.TimestampType:
		return nil
	}
	switch kind {
	case parquet.Int32:
		return func(buf []byte, v parquet.Value) []byte { return strconv.AppendInt(buf, int64(v.Int32()), 10) }
	case parquet.Int64:
		return func(buf []byte, v parquet.Value) []byte { return strconv.AppendInt(buf, v.Int64(), 10) }
	case parquet.Float:
		return func(buf []byte, v parquet.Value) []byte { return c.append(buf, float64(v.Float()), 32) }
	case parquet.Double:
		return func(buf []byte, v parquet.Value) []byte { return c.append(buf, v.Double(), 64) }
	case parquet.ByteArray, parquet.FixedLenByteArray:
		return func(buf []byte, v parquet.Value) []byte { return appendText(buf, v.ByteArray()) }
	default:
		return nil
	}
}

// unscaled returns a decimal's digits, which may be big-endian two's complement.
func unscaled(v parquet.Value) *big.Int {
	switch v.Kind() {
	case parquet.Int32:
		return big.NewInt(int64(v.Int32()))
	case parquet.Int64:
		return big.NewInt(v.Int64())
	default:
		b := v.ByteArray()
		n := new(big.Int).SetBytes(b)
		if len(b) > 0 && b[0] >= 0x80 {
			n.Sub(n, new(big.Int).Lsh(big.NewInt(1), uint(8*len(b))))
		}
		return n
	}
}
