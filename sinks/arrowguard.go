package sinks

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/apache/arrow/go/v15/arrow/ipc"
	"github.com/apache/arrow/go/v15/arrow/memory"
	flatbuffers "github.com/google/flatbuffers/go"
)

// openArrow opens a file that may be damaged. The library allocates whatever a
// length in the file asks for, and a process can't recover from a lack of memory.
func openArrow(file *io.SectionReader) (*ipc.FileReader, error) {
	tail := make([]byte, 4+len(ipc.Magic))
	if _, err := file.ReadAt(tail, file.Size()-int64(len(tail))); err != nil {
		return nil, err
	}
	length := int64(binary.LittleEndian.Uint32(tail))
	if string(tail[4:]) != string(ipc.Magic) || length > file.Size() {
		return nil, errors.New("its footer is missing")
	}
	footer := make([]byte, length)
	if _, err := file.ReadAt(footer, file.Size()-int64(len(tail))-length); err != nil {
		return nil, err
	}
	if !plausibleSchema(footer) {
		return nil, errors.New("its footer is damaged")
	}
	return ipc.NewFileReader(file, ipc.WithAllocator(fileAllocator{memory.DefaultAllocator, file.Size()}))
}

// plausibleSchema checks the lengths of the lists in a footer's schema, whose
// columns are never nested.
func plausibleSchema(footer []byte) bool {
	// Offsets into the tables of Arrow's File.fbs and Schema.fbs.
	const footerSchema, schemaFields, schemaMetadata, fieldChildren, fieldMetadata = 6, 6, 8, 14, 16
	at := func(pointer flatbuffers.UOffsetT) *flatbuffers.Table {
		return &flatbuffers.Table{Bytes: footer, Pos: pointer + flatbuffers.GetUOffsetT(footer[pointer:])}
	}
	length := func(t *flatbuffers.Table, slot flatbuffers.VOffsetT) int {
		if t.Offset(slot) == 0 {
			return 0
		}
		return t.VectorLen(flatbuffers.UOffsetT(t.Offset(slot)))
	}
	root := at(0)
	schema := at(root.Pos + flatbuffers.UOffsetT(root.Offset(footerSchema)))
	for i := range length(schema, schemaFields) {
		field := at(schema.Vector(flatbuffers.UOffsetT(schema.Offset(schemaFields))) + flatbuffers.UOffsetT(4*i))
		if length(field, fieldChildren) > 0 || length(field, fieldMetadata) > len(footer) {
			return false
		}
	}
	return length(schema, schemaMetadata) <= len(footer)
}

// A fileAllocator refuses a buffer larger than its file, which only damage can
// ask for. Read turns the panic into an error.
type fileAllocator struct {
	memory.Allocator
	fileSize int64
}

func (a fileAllocator) Allocate(size int) []byte {
	if int64(size) > a.fileSize {
		panic(fmt.Sprintf("a buffer of %d bytes in a file of %d", size, a.fileSize))
	}
	return a.Allocator.Allocate(size)
}
