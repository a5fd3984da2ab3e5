package table

import (
	"bytes"
	"strings"
)

// unquote reads the quoted text that starts data, in which "" stands for one
// quote. The size is 0 if the quote is not closed.
func (s *syntax) unquote(data []byte) (text []byte, size int) {
	if s.backslashes {
		return unescape(data)
	}
	doubled := false
	for size = 1; ; size++ {
		i := bytes.IndexByte(data[size:], '"')
		if i < 0 {
			return nil, 0
		}
		if size += i + 1; size == len(data) || data[size] != '"' {
			break
		}
		doubled = true
	}
	if text = data[1 : size-1]; doubled {
		text = bytes.ReplaceAll(text, []byte(`""`), []byte(`"`))
	}
	return text, size
}

// unescape is unquote for a text in which \" stands for a quote and \\ for a backslash.
func unescape(data []byte) (text []byte, size int) {
	for i := 1; i < len(data); i++ {
		if data[i] == '"' {
			return text, i + 1
		} else if data[i] == '\\' && i+1 < len(data) && (data[i+1] == '"' || data[i+1] == '\\') {
			i++
		}
		text = append(text, data[i])
	}
	return nil, 0
}

// usesBackslashes reports whether the lines with \" in them make sense only if
// that is an escaped quote, as R and Spark write it.
func usesBackslashes(head []byte) (uses bool) {
	if !bytes.Contains(head, []byte(`\"`)) {
		return false
	}
	for line := range bytes.Lines(head) {
		if !bytes.Contains(line, []byte(`\"`)) {
			continue
		}
		doubled, escaped := (&syntax{}).quotesFit(line), (&syntax{backslashes: true}).quotesFit(line)
		if doubled && !escaped {
			return false
		}
		uses = uses || escaped && !doubled
	}
	return uses
}

// quotesFit reports whether every quoted text in a line is a whole field.
func (s *syntax) quotesFit(line []byte) bool {
	border := func(i int) bool { return i < 0 || i == len(line) || strings.IndexByte(delimiters+"\n", line[i]) >= 0 }
	for i := 0; i < len(line); i++ {
		if line[i] == '"' {
			_, size := s.unquote(line[i:])
			if size == 0 || !border(i-1) || !border(i+size) {
				return false
			}
			i += size - 1
		}
	}
	return true
}
