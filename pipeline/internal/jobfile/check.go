package jobfile

import (
	"cmp"
	"errors"
	"fmt"
	"reflect"
	"strings"
)

// Check holds a job that was not decoded to the tags that Decode enforces. A
// zero value stands for a key that is left out.
func (f *File) Check(job any) error { return f.check("", reflect.ValueOf(job), "") }

func (f *File) check(at string, v reflect.Value, tag reflect.StructTag) (err error) {
	switch {
	case tag.Get("required") != "" && (v.IsZero() || v.Kind() == reflect.Slice && v.Len() == 0):
		return f.ErrorAt(at, errors.New("is required"))
	case v.Kind() == reflect.Pointer && !v.IsNil():
		return f.check(at, v.Elem(), tag)
	case v.Kind() == reflect.Slice:
		for i := 0; i < v.Len() && err == nil; i++ {
			if err = f.check(fmt.Sprintf("%s[%d]", at, i), v.Index(i), tag); err == nil && tag.Get("enum") != "" && v.Index(i).IsZero() {
				err = f.ErrorAt(at, errors.New("has an empty entry"))
			}
		}
	case v.Kind() == reflect.Struct:
		for _, k := range keysOf(v.Type()) {
			err = cmp.Or(err, f.check(strings.TrimPrefix(at+"."+k.name, "."), v.FieldByIndex(k.Index), k.Tag))
		}
	case !v.IsZero() && tag.Get("enum")+tag.Get("min")+tag.Get("max") != "":
		if err := setScalar(reflect.New(v.Type()).Elem(), fmt.Sprint(v), tag); err != nil {
			return f.ErrorAt(at, err)
		}
	}
	return err
}
