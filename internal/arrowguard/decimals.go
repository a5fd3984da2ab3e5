package arrowguard

import (
	"encoding/binary"
	"io"

	"github.com/apache/arrow/go/v15/arrow/ipc"
)

// Slots and type numbers in Arrow's Schema.fbs.
const (
	fieldKind       = 8
	fieldType       = 10
	decimalDigits   = 4 // where a fixed-size binary has its width
	decimalScale    = 6
	decimalBits     = 8
	kindDecimal     = 7
	kindFixedBinary = 15
)

// HideNarrowDecimals returns a file or stream whose 32- and 64-bit decimals,
// which are newer than the library, pass for binary values of that width. It
// also returns their scales, by column.
func HideNarrowDecimals(file *io.SectionReader) (*io.SectionReader, map[int]int32, error) {
	offset, schema, err := findSchema(file)
	if err != nil {
		return nil, nil, err
	} else if !plausibleSchema(schema) {
		return nil, nil, errLengths
	}
	scales := map[int]int32{}
	for i := range schema.length(schemaFields) {
		if scale, ok := hideDecimals(follow(schema.Bytes, schema.element(schemaFields, i, 4))); ok {
			scales[i] = scale
		}
	}
	return io.NewSectionReader(overlay{file, offset, schema.Bytes}, 0, file.Size()), scales, nil
}

// findSchema returns the schema that the library reads, and the offset of its bytes.
func findSchema(file *io.SectionReader) (int64, table, error) {
	prefix, err := read(file, 0, 8)
	if err != nil {
		return 0, table{}, err
	}
	if string(prefix[:4]) == continuation {
		data, err := read(file, 8, int64(binary.LittleEndian.Uint32(prefix[4:])))
		if err != nil {
			return 0, table{}, err
		}
		return 8, follow(data, 0).table(messageHeader), nil
	}
	footer, err := readFooter(file)
	if err != nil {
		return 0, table{}, err
	}
	return file.Size() - int64(len(footer.Bytes)+4+len(ipc.Magic)), footer.table(footerSchema), nil
}

func hideDecimals(field table) (scale int32, narrow bool) {
	for i := range field.length(fieldChildren) {
		hideDecimals(follow(field.Bytes, field.element(fieldChildren, i, 4)))
	}
	if field.GetByteSlot(fieldKind, 0) != kindDecimal {
		return 0, false
	}
	decimal := field.table(fieldType)
	bits := decimal.GetInt32Slot(decimalBits, 128)
	narrow = (bits == 32 || bits == 64) && decimal.MutateInt32Slot(decimalDigits, bits/8) && field.MutateByteSlot(fieldKind, kindFixedBinary)
	return decimal.GetInt32Slot(decimalScale, 0), narrow
}

// An overlay is a file with other bytes at one offset.
type overlay struct {
	io.ReaderAt
	offset int64
	data   []byte
}

func (o overlay) ReadAt(p []byte, offset int64) (int, error) {
	n, err := o.ReaderAt.ReadAt(p, offset)
	if from, to := max(offset, o.offset), min(offset+int64(n), o.offset+int64(len(o.data))); from < to {
		copy(p[from-offset:to-offset], o.data[from-o.offset:])
	}
	return n, err
}
