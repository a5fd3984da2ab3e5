package sinks

import (
	"errors"
	"fmt"
	"io"
	"iter"
	"reflect"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/arrow/array"
	"github.com/apache/arrow/go/v15/arrow/memory"
)

// batchRows bounds a record batch, and with it the memory of a Writer.
const batchRows = 1 << 14

// A recordWriter stores record batches in one file.
type recordWriter interface {
	Write(arrow.Record) error
	Close() error
}

// A codec is one file format. Its read calls visit with batches of the given
// schema, and stops at the first error.
type codec struct {
	create func(io.Writer, *arrow.Schema) (recordWriter, error)
	read   func(file *io.SectionReader, schema *arrow.Schema, visit func(arrow.Record) error) error
}

var codecs = map[Format]codec{
	Parquet: {createParquet, readParquet},
	Arrow:   {createArrow, readArrow},
}

// A Writer writes one file of one table. After an error, every call returns
// that error, and what was written must be discarded.
type Writer[R Row] struct {
	file    recordWriter
	batch   *array.RecordBuilder
	pending int
	err     error
}

// NewWriter returns a Writer to w.
func NewWriter[R Row](w io.Writer, format Format) *Writer[R] {
	c, ok := codecs[format]
	if !ok {
		return &Writer[R]{err: fmt.Errorf("unknown table format %q", format)}
	}
	schema := schemaOf[R]()
	file, err := c.create(w, schema)
	return &Writer[R]{file: file, batch: array.NewRecordBuilder(memory.DefaultAllocator, schema), err: err}
}

// Write appends rows to the file.
func (w *Writer[R]) Write(rows iter.Seq[R]) error {
	if w.err != nil {
		return w.err
	}
	var row R
	fields := reflect.ValueOf(&row).Elem()
	for row = range rows {
		for i, column := range w.batch.Fields() {
			appendField(column, fields.Field(i))
		}
		if w.pending++; w.pending == batchRows {
			if w.flush(); w.err != nil {
				break
			}
		}
	}
	return w.err
}

func (w *Writer[R]) flush() {
	record := w.batch.NewRecord()
	defer record.Release()
	w.pending, w.err = 0, w.file.Write(record)
}

// Close completes the file, which has its columns even if it has no rows. It
// does not close the underlying writer.
func (w *Writer[R]) Close() error {
	if w.err == nil && w.pending > 0 {
		w.flush()
	}
	if w.err == nil {
		w.err = w.file.Close()
	}
	return w.err
}

var errStopped = errors.New("the caller wants no more rows")

// Read returns the rows of a file that a Writer wrote. An error, as for a
// damaged file or a newer schema version, ends the sequence.
func Read[R Row](r io.ReaderAt, size int64, format Format) iter.Seq2[R, error] {
	return func(yield func(R, error) bool) {
		var row, zero R
		fields := reflect.ValueOf(&row).Elem()
		inCaller := false
		defer func() {
			// Both libraries can panic on a damaged file. The caller's own panics pass.
			if !inCaller {
				if cause := recover(); cause != nil {
					yield(zero, fmt.Errorf("damaged %s file: %v", format, cause))
				}
			}
		}()
		err := readRecords(io.NewSectionReader(r, 0, size), format, schemaOf[R](), func(record arrow.Record) error {
			for i := range int(record.NumRows()) {
				row = zero
				for j, column := range record.Columns() {
					setField(fields.Field(j), column, i)
				}
				inCaller = true
				if !yield(row, nil) {
					return errStopped
				}
				inCaller = false
			}
			return nil
		})
		inCaller = true
		if err != nil && !errors.Is(err, errStopped) {
			yield(zero, err)
		}
	}
}

func readRecords(file *io.SectionReader, format Format, schema *arrow.Schema, visit func(arrow.Record) error) error {
	c, ok := codecs[format]
	if !ok {
		return fmt.Errorf("unknown table format %q", format)
	}
	return c.read(file, schema, visit)
}

// absent is the position of a nullable column that a file lacks, as one from an
// earlier release may. It reads as null.
const absent = -1

func columnError(column arrow.Field) error {
	return fmt.Errorf("has no column %s of type %s", column.Name, column.Type)
}
