package sinks

import (
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/arrow/array"
	"github.com/apache/arrow/go/v15/arrow/memory"
	"github.com/parquet-go/parquet-go"
)

// groupRows bounds a row group, which the writer holds in memory.
const groupRows = 16 * batchRows

// An orderedGroup keeps its columns in the table's order; parquet.Group alone
// sorts them by name.
type orderedGroup struct {
	parquet.Group
	fields []parquet.Field
}

func (g orderedGroup) Fields() []parquet.Field { return g.fields }

func parquetSchema(schema *arrow.Schema) *parquet.Schema {
	group := parquet.Group{}
	for _, column := range schema.Fields() {
		group[column.Name] = parquetNode(column)
	}
	fields := group.Fields()
	slices.SortFunc(fields, func(a, b parquet.Field) int {
		return schema.FieldIndices(a.Name())[0] - schema.FieldIndices(b.Name())[0]
	})
	table, _ := schema.Metadata().GetValue(tableKey)
	return parquet.NewSchema(table, orderedGroup{group, fields})
}

func parquetNode(column arrow.Field) parquet.Node {
	var node parquet.Node
	switch column.Type.ID() {
	case arrow.BOOL:
		node = parquet.Leaf(parquet.BooleanType)
	case arrow.INT64:
		node = parquet.Int(64)
	case arrow.FLOAT64:
		node = parquet.Leaf(parquet.DoubleType)
	case arrow.TIMESTAMP:
		node = parquet.Timestamp(parquet.Microsecond)
	case arrow.LIST:
		node = parquet.List(parquet.Encoded(parquet.String(), &parquet.Plain))
	default:
		// Older pyarrow and Spark cannot read the library's default string encoding.
		node = parquet.Encoded(parquet.String(), &parquet.Plain)
		if column.Name == "run_id" || column.Name == "module_id" || column.Name == "dataset" {
			node = parquet.Encoded(parquet.String(), &parquet.RLEDictionary)
		}
	}
	if column.Nullable {
		return parquet.Optional(node)
	}
	return node
}

type parquetWriter struct {
	*parquet.Writer
	values  []parquet.Value
	grouped int64 // rows in the open row group
}

func createParquet(w io.Writer, schema *arrow.Schema) (recordWriter, error) {
	options := []parquet.WriterOption{parquetSchema(schema), parquet.Compression(&parquet.Zstd)}
	metadata := schema.Metadata()
	for i, key := range metadata.Keys() {
		options = append(options, parquet.KeyValueMetadata(key, metadata.Values()[i]))
	}
	return &parquetWriter{Writer: parquet.NewWriter(w, options...)}, nil
}

func (w *parquetWriter) Write(record arrow.Record) error {
	for j, writer := range w.ColumnWriters() {
		column, present := record.Column(j), 0
		if record.Schema().Field(j).Nullable {
			present = 1
		}
		w.values = w.values[:0]
		for i := range column.Len() {
			if list, ok := column.(*array.List); ok {
				w.values = appendList(w.values, list, i, j)
			} else if column.IsNull(i) {
				w.values = append(w.values, parquet.NullValue().Level(0, 0, j))
			} else {
				w.values = append(w.values, parquetValue(column, i).Level(0, present, j))
			}
		}
		if _, err := writer.WriteRowValues(w.values); err != nil {
			return err
		}
	}
	if w.grouped += record.NumRows(); w.grouped < groupRows {
		return nil
	}
	w.grouped = 0
	return w.Flush()
}

// appendList appends entry i of a list that is column j. An empty list is
// stored as one null, and every item after the first as a repetition.
func appendList(values []parquet.Value, list *array.List, i, j int) []parquet.Value {
	start, end := list.ValueOffsets(i)
	if start == end {
		return append(values, parquet.NullValue().Level(0, 0, j))
	}
	for k := start; k < end; k++ {
		values = append(values, parquetValue(list.ListValues(), int(k)).Level(min(1, int(k-start)), 1, j))
	}
	return values
}

func parquetValue(column arrow.Array, i int) parquet.Value {
	switch column := column.(type) {
	case *array.String:
		offsets := column.ValueOffsets()
		return parquet.ByteArrayValue(column.ValueBytes()[offsets[i]-offsets[0] : offsets[i+1]-offsets[0]])
	case *array.Boolean:
		return parquet.BooleanValue(column.Value(i))
	case *array.Int64:
		return parquet.Int64Value(column.Value(i))
	case *array.Float64:
		return parquet.DoubleValue(column.Value(i))
	case *array.Timestamp:
		return parquet.Int64Value(int64(column.Value(i)))
	}
	return parquet.NullValue()
}

func appendParquetValue(column array.Builder, value parquet.Value) {
	if list, ok := column.(*array.ListBuilder); ok {
		if value.RepetitionLevel() == 0 {
			list.Append(true)
		}
		if !value.IsNull() {
			appendParquetValue(list.ValueBuilder(), value)
		}
		return
	}
	if value.IsNull() {
		column.AppendNull()
		return
	}
	switch column := column.(type) {
	case *array.StringBuilder:
		column.BinaryBuilder.Append(value.ByteArray())
	case *array.BooleanBuilder:
		column.Append(value.Boolean())
	case *array.Int64Builder:
		column.Append(value.Int64())
	case *array.Float64Builder:
		column.Append(value.Double())
	case *array.TimestampBuilder:
		column.Append(arrow.Timestamp(value.Int64()))
	}
}

func readParquet(file *io.SectionReader, schema *arrow.Schema, visit func(arrow.Record) error) error {
	stored, err := parquet.OpenFile(file, file.Size(), parquet.SkipPageIndex(true), parquet.SkipBloomFilters(true), parquet.ReadBufferSize(1<<20))
	if err != nil {
		return fmt.Errorf("not a whole Parquet file: %w", err)
	}
	if err := checkMetadata(schema, stored.Lookup); err != nil {
		return err
	}
	wanted := parquetSchema(schema)
	positions := make([]int, schema.NumFields())
	for i, path := range wanted.Columns() {
		column := schema.Field(i)
		want, _ := wanted.Lookup(path...)
		leaf, ok := stored.Schema().Lookup(path...)
		if !ok && column.Nullable {
			positions[i] = absent
			continue
		}
		if !ok || leaf.MaxRepetitionLevel != want.MaxRepetitionLevel || leaf.Node.Type().Kind() != want.Node.Type().Kind() {
			return columnError(column)
		}
		positions[i] = leaf.ColumnIndex
	}
	batch := array.NewRecordBuilder(memory.DefaultAllocator, schema)
	for _, group := range stored.RowGroups() {
		if err := readRowGroup(group, positions, batch, visit); err != nil {
			return err
		}
	}
	return nil
}

func readRowGroup(group parquet.RowGroup, positions []int, batch *array.RecordBuilder, visit func(arrow.Record) error) error {
	reader := group.Rows()
	defer func() { _ = reader.Close() }() // only frees memory
	rows := make([]parquet.Row, 1024)
	for left := group.NumRows(); left > 0; {
		n, err := reader.ReadRows(rows)
		if err != nil && !errors.Is(err, io.EOF) {
			return fmt.Errorf("damaged Parquet file: %w", err)
		}
		if n == 0 {
			return fmt.Errorf("damaged Parquet file: %w", io.ErrUnexpectedEOF)
		}
		left -= int64(n)
		batch.Reserve(n)
		for _, row := range rows[:n] {
			for i, position := range positions {
				if position == absent {
					batch.Field(i).AppendNull()
					continue
				}
				// A column's values stand at its position, or after it if a list comes first.
				for _, value := range row[position:] {
					if value.Column() > position {
						break
					} else if value.Column() == position {
						appendParquetValue(batch.Field(i), value)
					}
				}
			}
		}
		if err := visit(batch.NewRecord()); err != nil {
			return err
		}
	}
	return nil
}
