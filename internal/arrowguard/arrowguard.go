// Package arrowguard opens Arrow IPC data that may be damaged. The library
// allocates whatever a length in the data asks for, and a process cannot
// recover from a lack of memory, so the lengths are checked first. Other damage
// may still make the library, or this package, panic: callers must recover.
package arrowguard

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io"

	"github.com/apache/arrow/go/v15/arrow/ipc"
	"github.com/apache/arrow/go/v15/arrow/memory"
	flatbuffers "github.com/google/flatbuffers/go"
)

// Slots in the tables of Arrow's File.fbs, Message.fbs and Schema.fbs.
const (
	footerSchema       = 6
	footerDictionaries = 8
	footerBatches      = 10
	dictionaryData     = 6
	batchVariadics     = 12
	messageKind        = 6
	messageHeader      = 8
	messageBody        = 10
	schemaFields       = 6
	schemaMetadata     = 8
	fieldChildren      = 14
	fieldMetadata      = 16
)

const continuation = "\xff\xff\xff\xff"

var errLengths = errors.New("it lists more fields or buffers than it holds")

// OpenFile opens the file format. No buffer may be larger than most bytes.
func OpenFile(file *io.SectionReader, most int64) (*ipc.FileReader, error) {
	root, err := readFooter(file)
	if err != nil {
		return nil, err
	}
	if !plausibleSchema(root.table(footerSchema)) {
		return nil, errLengths
	}
	for _, blocks := range []flatbuffers.VOffsetT{footerDictionaries, footerBatches} {
		for i := range root.length(blocks) {
			const blockSize = 24 // an offset, the size of a message, and that of its body
			block := root.element(blocks, i, blockSize)
			data, err := read(file, root.GetInt64(block), int64(root.GetUint32(block+8)))
			if err != nil {
				return nil, err
			}
			if !plausibleMessage(follow(bytes.TrimPrefix(data, []byte(continuation))[4:], 0)) {
				return nil, errLengths
			}
		}
	}
	return ipc.NewFileReader(file, ipc.WithAllocator(allocator{memory.DefaultAllocator, most}))
}

func readFooter(file *io.SectionReader) (table, error) {
	tailSize := int64(4 + len(ipc.Magic))
	tail, err := read(file, file.Size()-tailSize, tailSize)
	if err != nil || string(tail[4:]) != string(ipc.Magic) {
		return table{}, errors.New("its footer is missing")
	}
	size := int64(binary.LittleEndian.Uint32(tail))
	footer, err := read(file, file.Size()-tailSize-size, size)
	if err != nil {
		return table{}, err
	}
	return follow(footer, 0), nil
}

// OpenStream opens the stream format, and reports whether it has its end mark.
// No buffer may be larger than most bytes.
func OpenStream(file *io.SectionReader, most int64) (r *ipc.Reader, ended bool, err error) {
	for offset := int64(0); offset < file.Size(); {
		prefix, err := read(file, offset, 8)
		if err != nil || string(prefix[:4]) != continuation {
			return nil, false, errors.New("a message does not start where it should")
		}
		size := int64(binary.LittleEndian.Uint32(prefix[4:]))
		if ended = size == 0; ended {
			if offset+8 < file.Size() {
				return nil, false, errors.New("more follows its end mark")
			}
			break
		}
		data, err := read(file, offset+8, size)
		if err != nil {
			return nil, false, err
		}
		message := follow(data, 0)
		if !plausibleMessage(message) {
			return nil, false, errLengths
		}
		body := message.GetInt64Slot(messageBody, 0)
		if offset += 8 + size; body < 0 || body > file.Size()-offset {
			return nil, false, io.ErrUnexpectedEOF
		}
		offset += body
	}
	r, err = ipc.NewReader(file, ipc.WithAllocator(allocator{memory.DefaultAllocator, most}))
	return r, ended, err
}

func read(file *io.SectionReader, offset, size int64) ([]byte, error) {
	if offset < 0 || size > file.Size()-offset {
		return nil, io.ErrUnexpectedEOF
	}
	data := make([]byte, size)
	_, err := io.ReadFull(io.NewSectionReader(file, offset, size), data)
	return data, err
}

// plausibleMessage checks a schema, or how many buffers a batch of string views claims.
func plausibleMessage(message table) bool {
	header := message.table(messageHeader)
	switch ipc.MessageType(message.GetByteSlot(messageKind, 0)) {
	case ipc.MessageSchema:
		return plausibleSchema(header)
	case ipc.MessageDictionaryBatch:
		header = header.table(dictionaryData)
	default:
	}
	for i := range header.length(batchVariadics) {
		if header.GetUint64(header.element(batchVariadics, i, 8)) > uint64(len(header.Bytes)) {
			return false
		}
	}
	return true
}

// plausibleSchema reports whether a schema's lists could fit in its bytes. One
// budget for them all also ends a cycle among the fields.
func plausibleSchema(schema table) bool {
	budget := len(schema.Bytes) / 4
	var fits func(t table, fields, metadata flatbuffers.VOffsetT, depth int) bool
	fits = func(t table, fields, metadata flatbuffers.VOffsetT, depth int) bool {
		if budget -= t.length(fields) + t.length(metadata); budget < 0 || depth > 64 {
			return false
		}
		for i := range t.length(fields) {
			if !fits(follow(t.Bytes, t.element(fields, i, 4)), fieldChildren, fieldMetadata, depth+1) {
				return false
			}
		}
		return true
	}
	return fits(schema, schemaFields, schemaMetadata, 0)
}

type table struct{ *flatbuffers.Table }

// follow returns the table that a pointer in data points to.
func follow(data []byte, pointer flatbuffers.UOffsetT) table {
	return table{&flatbuffers.Table{Bytes: data, Pos: pointer + flatbuffers.GetUOffsetT(data[pointer:])}}
}

func (t table) table(slot flatbuffers.VOffsetT) table {
	return follow(t.Bytes, t.Pos+flatbuffers.UOffsetT(t.Offset(slot)))
}

func (t table) length(slot flatbuffers.VOffsetT) int {
	if t.Offset(slot) == 0 {
		return 0
	}
	return t.VectorLen(flatbuffers.UOffsetT(t.Offset(slot)))
}

func (t table) element(slot flatbuffers.VOffsetT, i, size int) flatbuffers.UOffsetT {
	return t.Vector(flatbuffers.UOffsetT(t.Offset(slot))) + flatbuffers.UOffsetT(i*size)
}

// An allocator has no other way to refuse than to panic.
type allocator struct {
	memory.Allocator
	most int64
}

func (a allocator) Allocate(size int) []byte { return a.Reallocate(size, nil) }

func (a allocator) Reallocate(size int, b []byte) []byte {
	if int64(size) > a.most {
		panic(fmt.Sprintf("it claims a buffer of %d bytes", size))
	}
	return a.Allocator.Reallocate(size, b)
}
