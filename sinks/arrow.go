package sinks

import (
	"errors"
	"fmt"
	"io"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/arrow/array"
	"github.com/apache/arrow/go/v15/arrow/ipc"
	"github.com/apache/arrow/go/v15/arrow/memory"

	"example.com/pipeline/internal/arrowguard"
)

// createArrow writes without compression, so that readers can map the file.
func createArrow(w io.Writer, schema *arrow.Schema) (recordWriter, error) {
	return ipc.NewFileWriter(&positionWriter{w: w}, ipc.WithSchema(schema))
}

// A positionWriter lets ipc.FileWriter write to a bucket: it demands a Seek
// method, but only ever asks where it is.
type positionWriter struct {
	w        io.Writer
	position int64
}

func (p *positionWriter) Write(b []byte) (int, error) {
	n, err := p.w.Write(b)
	p.position += int64(n)
	return n, err
}

func (p *positionWriter) Seek(offset int64, whence int) (int64, error) {
	if offset != 0 || whence != io.SeekCurrent {
		return 0, errors.ErrUnsupported
	}
	return p.position, nil
}

func readArrow(file *io.SectionReader, schema *arrow.Schema, visit func(arrow.Record) error) error {
	reader, err := arrowguard.OpenFile(file, file.Size())
	if err != nil {
		return fmt.Errorf("not a whole Arrow file: %w", err)
	}
	defer func() { _ = reader.Close() }() // only frees memory
	stored := reader.Schema()
	if err := checkMetadata(schema, stored.Metadata().GetValue); err != nil {
		return err
	}
	positions := make([]int, schema.NumFields())
	for i, column := range schema.Fields() {
		found := stored.FieldIndices(column.Name)
		if len(found) == 0 && column.Nullable {
			positions[i] = absent
			continue
		}
		if len(found) != 1 || !arrow.TypeEqual(stored.Field(found[0]).Type, column.Type) {
			return columnError(column)
		}
		positions[i] = found[0]
	}
	columns := make([]arrow.Array, len(positions))
	for n := range reader.NumRecords() {
		record, err := reader.Record(n)
		if err != nil {
			return err
		}
		for i, position := range positions {
			if position == absent {
				columns[i] = array.MakeArrayOfNull(memory.DefaultAllocator, schema.Field(i).Type, int(record.NumRows()))
			} else {
				columns[i] = record.Column(position)
			}
		}
		if err := visit(array.NewRecord(schema, columns, record.NumRows())); err != nil {
			return err
		}
	}
	return nil
}
