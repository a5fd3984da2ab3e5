package scan

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"io"
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/htmlindex"
	"golang.org/x/text/encoding/ianaindex"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
	"golang.org/x/text/transform"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/limit"
)

// Decode returns r as UTF-8 with line feeds for line ends.
// The stated encoding may be "".
func Decode(r *bufio.Reader, stated string) (*Text, error) {
	start, _ := r.Peek(limit.MagicBytes) // an error comes again below
	name := cmp.Or(markedEncoding(start), strings.ToLower(stated), evidentEncoding(start))
	t := &Text{Encoding: cmp.Or(name, "utf-8")}
	c := &cleaner{text: t, line: 1, strict: name != "" && (name != "utf-8" || stated != "")}
	var source io.Reader = r
	if e, ok := EncodingNamed(name); ok && e != unicode.UTF8 {
		source, c.decoded = transform.NewReader(r, e.NewDecoder()), true
	}
	source = transform.NewReader(source, c)

	head, err := io.ReadAll(io.LimitReader(source, limit.HeadBytes))
	switch {
	case HasControl(head[:min(len(head), limit.MagicBytes)]), errors.Is(err, errNUL) && !bytes.Contains(head, Newline):
		return nil, errors.New("this is binary data in no known format")
	case err != nil:
		return nil, err
	case len(head) < limit.HeadBytes && len(bytes.TrimSpace(head)) == 0:
		return nil, fmt.Errorf("%w but for white space", fault.ErrEmpty)
	}
	t.Head, t.Whole, t.rest = head, len(head) < limit.HeadBytes, source
	return t, nil
}

// markedEncoding reads a byte-order mark.
func markedEncoding(start []byte) string {
	for _, m := range [][2]string{
		{"\xef\xbb\xbf", "utf-8"},
		{"\xff\xfe\x00\x00", "utf-32le"},
		{"\x00\x00\xfe\xff", "utf-32be"},
		{"\xff\xfe", "utf-16le"},
		{"\xfe\xff", "utf-16be"},
	} {
		if bytes.HasPrefix(start, []byte(m[0])) {
			return m[1]
		}
	}
	return ""
}

var xmlEncoding = regexp.MustCompile(`^\s*<\?xml[^>]*\sencoding\s*=\s*["']([\w.:-]+)`)

// evidentEncoding knows UTF-16 by the zero halves of its ASCII characters,
// and XML by its declaration.
func evidentEncoding(start []byte) string {
	var zeros [2]int
	for i, c := range start {
		if c == 0 {
			zeros[i%2]++
		}
	}
	for half, name := range []string{"utf-16be", "utf-16le"} {
		if zeros[half] > len(start)/16 && zeros[half] > 4*zeros[1-half] {
			return name
		}
	}
	if m := xmlEncoding.FindSubmatch(start); m != nil {
		// A declaration that can be read as bytes is not in UTF-16, whatever it says.
		name := strings.ToLower(string(m[1]))
		if _, ok := EncodingNamed(name); ok && !strings.HasPrefix(name, "utf") && !strings.Contains(name, "ascii") {
			return name
		}
	}
	return ""
}

// EncodingNamed finds an encoding by any of its usual names.
func EncodingNamed(name string) (encoding.Encoding, bool) {
	name = strings.ToLower(name)
	switch strings.NewReplacer("-", "", "_", "").Replace(name) {
	case "utf8sig":
		return unicode.UTF8, true
	case "utf32le", "utf32":
		return utf32.UTF32(utf32.LittleEndian, utf32.IgnoreBOM), true
	case "utf32be":
		return utf32.UTF32(utf32.BigEndian, utf32.IgnoreBOM), true
	case "macroman":
		return charmap.Macintosh, true
	case "cp932":
		name = "shift_jis"
	}
	for _, spelling := range []string{name, strings.ReplaceAll(name, "-", "")} {
		if e, err := htmlindex.Get(spelling); err == nil && e != encoding.Replacement {
			return e, true
		}
	}
	e, err := ianaindex.IANA.Encoding(name)
	return e, err == nil && e != nil
}

var errNUL = errors.New("the text holds a zero byte, so the file is damaged or binary")

// A cleaner makes every line end a line feed, drops byte-order marks, and
// reads bytes that are not UTF-8 as Windows-1252.
type cleaner struct {
	transform.NopResetter
	text    *Text
	strict  bool // the encoding is known, so a byte outside it is an error
	decoded bool // a decoder came first, and left U+FFFD for such bytes
	line    int
	guessed bool
}

func (c *cleaner) Transform(dst, src []byte, atEOF bool) (nDst, nSrc int, err error) {
	for nSrc < len(src) {
		n := copy(dst[nDst:], src[nSrc:nSrc+PlainPrefix(src[nSrc:])])
		c.line += bytes.Count(src[nSrc:nSrc+n], Newline)
		if nDst, nSrc = nDst+n, nSrc+n; nSrc == len(src) {
			break
		}
		rest := src[nSrc:]
		switch {
		case len(dst)-nDst < utf8.UTFMax:
			return nDst, nSrc, transform.ErrShortDst
		case len(rest) < utf8.UTFMax && !atEOF:
			return nDst, nSrc, transform.ErrShortSrc
		}
		r, size, err := c.character(rest)
		if err != nil {
			return nDst, nSrc, fault.At(c.line, err)
		}
		if nSrc += size; r != '\ufeff' && r != 0x1a { // 0x1a ends a DOS file
			nDst += utf8.EncodeRune(dst[nDst:], r)
		}
	}
	return nDst, nSrc, nil
}

// character decodes the first character of src.
func (c *cleaner) character(src []byte) (r rune, size int, err error) {
	switch r, size = utf8.DecodeRune(src); {
	case r == 0:
		return 0, 0, errNUL
	case r == '\r':
		c.line++
		if bytes.HasPrefix(src, []byte("\r\n")) {
			size = 2
		} else if bytes.HasPrefix(src, []byte("\r\r\n")) { // CRLF written in text mode
			size = 3
		}
		return '\n', size, nil
	case r != utf8.RuneError, size > 1 && !c.decoded:
		return r, size, nil
	case c.strict:
		return 0, 0, fmt.Errorf("the text is not valid %s; it is cut short, or needs another encoding option", c.text.Encoding)
	case !c.guessed:
		c.guessed, c.text.Encoding = true, "windows-1252"
		c.text.Warning = fmt.Sprintf("line %d is not UTF-8, so such bytes were read as Windows-1252; set encoding if names look wrong", c.line)
	}
	if r = charmap.Windows1252.DecodeByte(src[0]); r == utf8.RuneError {
		r = rune(src[0]) // five bytes have no character; names must still differ
	}
	return r, 1, nil
}
