package table

import (
	"bytes"
	"errors"
	"fmt"
	"strings"

	"example.com/pipeline/loaders/internal/limit"
	"example.com/pipeline/loaders/internal/scan"
)

// A syntax says how a table's text divides into rows and fields.
type syntax struct {
	delimiter   byte   // a space stands for any run of spaces and tabs
	marks       string // the characters that start a comment line
	multiline   bool   // a quoted field may hold line ends
	terminator  byte   // ends every row and is no part of it, unless it is 0
	backslashes bool   // a backslash escapes a quote
	trailers    bool   // between spaces, a # after the second field ends the row
}

var errOpenQuote = errors.New("a quote is never closed")

// firstLine returns the first line of data and its size with the line end.
func firstLine(data []byte) (line []byte, size int) {
	if i := bytes.IndexByte(data, '\n'); i >= 0 {
		return data[:i], i + 1
	}
	return data, len(data)
}

// isComment reports whether a line starts with a comment mark.
func (s *syntax) isComment(line []byte) bool {
	line = scan.Trim(line)
	return len(line) > 0 && strings.IndexByte(s.marks, line[0]) >= 0
}

// split cuts the first row off data, reusing fields. Padding and quotes are
// removed. It gives errOpenQuote if the row goes on past the end of data.
func (s *syntax) split(data []byte, fields [][]byte) (_ [][]byte, size int, err error) {
	line, size := firstLine(data)
	if fields = fields[:0]; s.delimiter == ' ' {
		fields = s.splitWords(line, fields)
	} else {
		fields, size, err = s.splitFields(data, len(line), fields)
	}
	if last := len(fields) - 1; s.terminator != 0 && last >= 0 {
		fields[last] = scan.Trim(bytes.TrimSuffix(fields[last], []byte{s.terminator}))
	}
	if len(fields) > limit.Columns {
		err = fmt.Errorf("the row has more than the limit of %d columns", limit.Columns)
	}
	return fields, size, err
}

func (s *syntax) splitWords(line []byte, fields [][]byte) [][]byte {
	for len(fields) <= limit.Columns {
		field, rest := scan.Word(line)
		switch {
		case len(field) == 0:
			return fields
		case field[0] == '"':
			line = scan.Trim(line)
			if text, size := s.unquote(line); size > 0 && (size == len(line) || scan.IsBlank(line[size])) {
				field, rest = text, line[size:]
			}
		case field[0] == '{' && len(fields) >= 2 && bytes.HasSuffix(scan.Trim(line), []byte{'}'}): // networkx's attributes
			return append(fields, scan.Trim(line))
		case field[0] == '#' && s.trailers && (len(fields) >= 2 || len(fields) == 1 && len(field) == 1):
			return fields
		}
		fields, line = append(fields, field), rest
	}
	return fields
}

// splitFields splits a row whose first line ends at end.
func (s *syntax) splitFields(data []byte, end int, fields [][]byte) (_ [][]byte, size int, err error) {
	for start := 0; len(fields) <= limit.Columns; {
		stop := s.fieldEnd(data, start, end)
		field := scan.Trim(data[start:stop])
		if len(field) > 0 && field[0] == '"' {
			open, reach := start+bytes.IndexByte(data[start:], '"'), end
			if s.multiline {
				reach = len(data)
			}
			text, size := s.unquote(data[open:reach])
			if size == 0 && s.multiline {
				return fields, 0, errOpenQuote
			}
			closed, lastEnd := open+size, end
			if closed > end {
				line, _ := firstLine(data[closed:])
				lastEnd = closed + len(line)
			}
			// Text after the closing quote shows that the quotes belong to the name.
			if next := s.fieldEnd(data, closed, lastEnd); size > 0 && len(scan.Trim(data[closed:next])) == 0 {
				field, stop, end = text, next, lastEnd
			} else if closed > end {
				return fields, 0, errors.New("a quote is not closed before the next one opens")
			}
		}
		if fields = append(fields, field); stop == end {
			break
		}
		start = stop + 1
	}
	return fields, min(end+1, len(data)), nil
}

func (s *syntax) fieldEnd(data []byte, start, end int) int {
	if i := bytes.IndexByte(data[start:end], s.delimiter); i >= 0 {
		return start + i
	}
	return end
}

// filled returns the number of fields up to the last that is not empty.
func filled[T string | []byte](fields []T) int {
	n := len(fields)
	for n > 0 && len(fields[n-1]) == 0 {
		n--
	}
	return n
}

// fieldAt returns a field, which is empty if the row is too short.
func fieldAt[T string | []byte](fields []T, i int) (field T) {
	if i >= 0 && i < len(fields) {
		return fields[i]
	}
	return field
}
