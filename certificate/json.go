package certificate

import (
	"bytes"
	"encoding/json"
	"fmt"
	"iter"
	"slices"
	"strconv"
	"strings"
)

// An object says where the value of each key goes: to a pointer, or to the object
// that a function returns. Decoding into a struct would let a key be repeated, or
// be in another case, and so mean something else to another reader.
type object map[string]any

// decode reads an object, or null, from valid JSON.
func decode(d *json.Decoder, open func() object) error {
	if start, err := d.Token(); err != nil || start == nil {
		return err
	} else if start != json.Delim('{') {
		return fmt.Errorf("found %v in place of an object", start)
	}
	for unread := open(); d.More(); {
		token, err := d.Token()
		if err != nil {
			return err
		}
		key, _ := token.(string)
		switch value := unread[key].(type) {
		case nil:
			return fmt.Errorf("the key %.40q is unknown or repeated", key)
		case func() object:
			err = decode(d, value)
		default:
			err = d.Decode(value)
		}
		if err != nil {
			return fmt.Errorf("%s: %w", key, err)
		}
		delete(unread, key)
	}
	_, err := d.Token()
	return err
}

// A table is an array of rows of integers. It stays text, since a slice for each
// row could take dozens of times the memory.
type table string

func (t *table) UnmarshalJSON(data []byte) error {
	var text bytes.Buffer
	err := json.Compact(&text, data)
	if s := text.String(); s != "null" && s != "[]" {
		*t = table(s)
	}
	return err
}

// rows numbers the rows from 1. A damaged one is empty, and each overwrites the last.
func (t table) rows() iter.Seq2[int, []int64] {
	return func(yield func(int, []int64) bool) {
		var row []int64
		rest := strings.TrimSuffix(strings.TrimPrefix(string(t), "[["), "]]")
		for i, more := 1, t != ""; more; i++ {
			var text string
			text, rest, more = strings.Cut(rest, "],[")
			row = slices.Grow(row[:0], strings.Count(text, ",")+1)
			for word := range strings.SplitSeq(text, ",") {
				number, err := strconv.ParseInt(word, 10, 64)
				if row = append(row, number); err != nil {
					row = nil
					break
				}
			}
			if !yield(i, row) {
				return
			}
		}
	}
}
