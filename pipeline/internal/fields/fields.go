// Package fields compares plans and rows key by key, by their JSON text.
package fields

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"maps"
	"slices"
	"strings"
)

// Of returns the JSON text of each key of a struct, and of each of its params.
func Of(value any) map[string]string {
	var fields map[string]json.RawMessage
	data, _ := json.Marshal(value) // a plan has no value that can fail
	_ = json.Unmarshal(data, &fields)
	keys := map[string]string{}
	for key, text := range fields {
		if !bytes.HasPrefix(text, []byte("{")) {
			keys[key] = string(text)
			continue
		}
		for inner, text := range Of(text) {
			keys[key+"."+inner] = text
		}
	}
	return keys
}

// Differences names the columns in which two rows differ, or returns "".
func Differences(a any, inA string, b any, inB string, ignored ...string) string {
	if _, err := json.Marshal(a); err != nil {
		return fmt.Sprintf("a figure %s is not a number, or params is not JSON", inA)
	}
	left, right := Of(a), Of(b)
	columns := maps.Clone(left)
	maps.Copy(columns, right)
	var found []string
	for _, column := range slices.Sorted(maps.Keys(columns)) {
		if left[column] != right[column] && !slices.Contains(ignored, column) {
			found = append(found, fmt.Sprintf("%s is %s %s, but %s %s", column, cmp.Or(left[column], "unset"), inA, cmp.Or(right[column], "unset"), inB))
		}
	}
	return strings.Join(found, "; ")
}
