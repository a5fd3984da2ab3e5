package fields

import (
	"fmt"
	"reflect"
)

// Convert copies a value to its twin in another package: a type with the same
// exported fields and JSON keys, all the way down. Unexported fields are left
// zero. It panics if the two types have drifted apart.
func Convert[To any](from any) (to To) {
	convert(reflect.ValueOf(&to).Elem(), reflect.ValueOf(from))
	return to
}

func convert(to, from reflect.Value) {
	switch {
	case to.Type() == from.Type():
		to.Set(from)
	case from.Kind() == reflect.Struct:
		if a, b := exported(to.Type()), exported(from.Type()); a != b {
			panic(fmt.Sprintf("%v has the fields %s, but %v has %s", to.Type(), a, from.Type(), b))
		}
		for field := range to.Type().Fields() {
			if field.IsExported() {
				convert(to.FieldByIndex(field.Index), from.FieldByName(field.Name))
			}
		}
	case from.IsZero():
	case from.Kind() == reflect.Pointer:
		to.Set(reflect.New(to.Type().Elem()))
		convert(to.Elem(), from.Elem())
	case from.Kind() == reflect.Slice:
		to.Set(reflect.MakeSlice(to.Type(), from.Len(), from.Len()))
		for i := range from.Len() {
			convert(to.Index(i), from.Index(i))
		}
	default:
		to.Set(from.Convert(to.Type()))
	}
}

func exported(t reflect.Type) (names string) {
	for field := range t.Fields() {
		if field.IsExported() {
			names += field.Name + ":" + field.Tag.Get("json") + " "
		}
	}
	return names
}
