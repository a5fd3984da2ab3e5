package sinks

import (
	"encoding/json"
	"errors"
	"fmt"
	"reflect"
	"strconv"
	"strings"
	"time"

	"github.com/apache/arrow/go/v15/arrow"
	"github.com/apache/arrow/go/v15/arrow/array"
)

const (
	schemaVersion = 1
	versionKey    = "pipeline.schema_version"
	tableKey      = "pipeline.table"
)

// arrowTypes maps the type of a row's field to that of its column. Times are
// microseconds because several clients cannot scan nanoseconds.
var arrowTypes = map[reflect.Type]arrow.DataType{
	reflect.TypeFor[string]():          arrow.BinaryTypes.String,
	reflect.TypeFor[json.RawMessage](): arrow.BinaryTypes.String,
	reflect.TypeFor[bool]():            arrow.FixedWidthTypes.Boolean,
	reflect.TypeFor[int]():             arrow.PrimitiveTypes.Int64,
	reflect.TypeFor[int64]():           arrow.PrimitiveTypes.Int64,
	reflect.TypeFor[float64]():         arrow.PrimitiveTypes.Float64,
	reflect.TypeFor[time.Time]():       arrow.FixedWidthTypes.Timestamp_us,
	reflect.TypeFor[[]string]():        arrow.ListOfField(arrow.Field{Name: "element", Type: arrow.BinaryTypes.String}), // as in Parquet
}

// schemaOf returns the schema of R's table: column i is field i.
func schemaOf[R Row]() *arrow.Schema {
	var row R
	var columns []arrow.Field
	for field := range reflect.TypeOf(row).Fields() {
		t, nullable := field.Type, field.Type.Kind() == reflect.Pointer
		if nullable {
			t = t.Elem()
		}
		columns = append(columns, arrow.Field{Name: field.Tag.Get("json"), Type: arrowTypes[t], Nullable: nullable})
	}
	metadata := arrow.NewMetadata([]string{versionKey, tableKey}, []string{strconv.Itoa(schemaVersion), row.table()})
	return arrow.NewSchema(columns, &metadata)
}

// checkMetadata refuses a file that is not the wanted table in a version that
// this release knows.
func checkMetadata(want *arrow.Schema, lookup func(key string) (string, bool)) error {
	text, _ := lookup(versionKey)
	version, err := strconv.Atoi(text)
	if err != nil {
		return errors.New("no schema version in its metadata: pipeline did not write this file")
	}
	if err := checkVersion(version); err != nil {
		return err
	}
	table, _ := lookup(tableKey)
	if wanted, _ := want.Metadata().GetValue(tableKey); table != wanted {
		return fmt.Errorf("holds the table %q, not %q", table, wanted)
	}
	return nil
}

func checkVersion(version int) error {
	if version > schemaVersion {
		return fmt.Errorf("has schema version %d, and this release reads up to %d: upgrade pipeline", version, schemaVersion)
	}
	return nil
}

// appendField appends one field of a row to its column.
func appendField(column array.Builder, field reflect.Value) {
	if field.Kind() == reflect.Pointer {
		if field.IsNil() {
			column.AppendNull()
			return
		}
		field = field.Elem()
	}
	switch column := column.(type) {
	case *array.StringBuilder:
		column.Append(text(field))
	case *array.BooleanBuilder:
		column.Append(field.Bool())
	case *array.Int64Builder:
		column.Append(field.Int())
	case *array.Float64Builder:
		column.Append(field.Float())
	case *array.TimestampBuilder:
		t, _ := reflect.TypeAssert[time.Time](field)
		column.Append(arrow.Timestamp(t.UnixMicro()))
	case *array.ListBuilder:
		column.Append(true)
		for i := range field.Len() {
			appendField(column.ValueBuilder(), field.Index(i))
		}
	}
}

// text returns a string or JSON field as valid UTF-8. One stray byte, as from
// a file's name, would make DuckDB refuse the whole table.
func text(field reflect.Value) string {
	switch {
	case field.Kind() == reflect.String:
		return strings.ToValidUTF8(field.String(), "\uFFFD")
	case field.Len() == 0:
		return "{}"
	default:
		return string(field.Bytes())
	}
}

// setField sets one field of a zero row from entry i of its column.
func setField(field reflect.Value, column arrow.Array, i int) {
	if column.IsNull(i) {
		return
	}
	if field.Kind() == reflect.Pointer {
		field.Set(reflect.New(field.Type().Elem()))
		field = field.Elem()
	}
	switch column := column.(type) {
	case *array.String:
		// Value points into the batch, which a row must not keep alive.
		if field.Kind() == reflect.String {
			field.SetString(strings.Clone(column.Value(i)))
		} else {
			field.SetBytes([]byte(column.Value(i)))
		}
	case *array.Boolean:
		field.SetBool(column.Value(i))
	case *array.Int64:
		field.SetInt(column.Value(i))
	case *array.Float64:
		field.SetFloat(column.Value(i))
	case *array.Timestamp:
		field.Set(reflect.ValueOf(time.UnixMicro(int64(column.Value(i))).UTC()))
	case *array.List:
		for j, end := column.ValueOffsets(i); j < end; j++ {
			item := reflect.New(field.Type().Elem()).Elem()
			setField(item, column.ListValues(), int(j))
			field.Set(reflect.Append(field, item))
		}
	}
}
