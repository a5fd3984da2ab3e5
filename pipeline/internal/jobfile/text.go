package jobfile

import (
	"bytes"
	"errors"
	"fmt"
	"os"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var (
	lineEnds    = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n", "\ufeff", "")
	indentation = regexp.MustCompile(`(?m)^(?:[ \t\x{a0}]|-[ \t\x{a0}])+`)
	afterColon  = regexp.MustCompile(`(?m)^([ -]*\w+:)\x{a0}`)
	fence       = regexp.MustCompile("(?m)^```\\w* *$")
	variable    = regexp.MustCompile(`\$\$\{|\$\{[^}]*\}?`)
	reference   = regexp.MustCompile(`(?s)^\$\{([A-Za-z_]\w*)(:-(.*))?\}$`)
)

// jobText undoes what editors and web pages do to a job file: encodings, line
// ends, code fences, and indentation by tabs or no-break spaces. Line numbers are kept.
func jobText(data []byte) (string, error) {
	data, err := encodingOf(data).NewDecoder().Bytes(data)
	if err != nil || bytes.ContainsRune(data, 0) {
		return "", errors.New("this is not a text file; to solve a graph file, use `pipeline solve`")
	}
	text := strings.TrimRight(lineEnds.Replace(mendUTF8(data)), "\x1a")
	text = fence.ReplaceAllString(text, "")
	text = indentation.ReplaceAllStringFunc(text, func(indent string) string {
		var spaces []byte
		for _, r := range indent {
			if r == '-' {
				spaces = append(spaces, '-')
			} else if spaces = append(spaces, ' '); r == '\t' && len(spaces)%2 == 1 {
				spaces = append(spaces, ' ') // a tab is as wide as the "- " of a list
			}
		}
		return string(spaces)
	})
	return afterColon.ReplaceAllString(text, "$1 "), nil
}

// encodingOf relies on a job file starting with a byte-order mark or with ASCII.
func encodingOf(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case starts("\xff\xfe"), len(data) > 1 && data[1] == 0:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case starts("\xfe\xff"), starts("\x00"):
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return encoding.Nop
}

// mendUTF8 reads an accent or two that are not UTF-8 as Windows-1252. A longer
// stretch is in some other code page: it becomes U+FFFD, which only a comment
// may hold.
func mendUTF8(data []byte) string {
	isLetter := func(i int) bool { return i >= 0 && i < len(data) && data[i]|0x20 >= 'a' && data[i]|0x20 <= 'z' }
	var b strings.Builder
	for start, end := 0, 0; start < len(data); start = end {
		for end++; data[start] >= utf8.RuneSelf && end < len(data) && data[end] >= utf8.RuneSelf; {
			end++
		}
		switch stretch := data[start:end]; {
		case utf8.Valid(stretch):
			b.Write(stretch)
		case len(stretch) == 1 || len(stretch) == 2 && (isLetter(start-1) || isLetter(end)):
			for _, c := range stretch {
				b.WriteRune(charmap.Windows1252.DecodeByte(c))
			}
		default:
			b.WriteRune(utf8.RuneError)
		}
	}
	return b.String()
}

// expand replaces ${VAR} and ${VAR:-default}, and $${ with a plain ${.
func expand(value string) (string, error) {
	var err error
	value = variable.ReplaceAllStringFunc(value, func(match string) string {
		if match == "$${" {
			return "${"
		}
		parts := reference.FindStringSubmatch(match)
		if parts == nil || strings.Contains(parts[3], "${") {
			err = errors.New("write a variable as ${NAME} or ${NAME:-default}, and a plain ${ as $${")
			return ""
		}
		name, hasDefault, fallback := parts[1], parts[2] != "", parts[3]
		text, set := os.LookupEnv(name)
		if hasDefault && text == "" {
			return fallback
		} else if !set {
			err = fmt.Errorf("the environment variable %s is not set; set it, or write ${%[1]s:-default}", name)
		}
		return text
	})
	return value, err
}
