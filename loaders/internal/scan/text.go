// Package scan turns bytes into clean UTF-8, and that into lines, words and numbers.
package scan

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/limit"
)

// A Text is a file as clean UTF-8. Its head can be examined before it is read.
type Text struct {
	Head  []byte
	Whole bool // the head is all there is
	rest  io.Reader

	// These are final only when the text has been read to its end.
	Encoding string
	Warning  string // if the encoding was guessed
}

// From returns the text from an offset in the head onward.
func (t *Text) From(offset int) io.Reader {
	return io.MultiReader(bytes.NewReader(t.Head[offset:]), t.rest)
}

// BlockBytes keeps a block and what is parsed from it inside a core's cache.
const BlockBytes = 128 << 10

// A BlockReader cuts a text into blocks of whole lines.
type BlockReader struct {
	R     io.Reader
	Line  int    // the number of the next block's first line
	carry []byte // the start of that line
	Done  bool
}

// Next reads a block into buf. Only the last one may lack a final line feed.
func (b *BlockReader) Next(buf []byte) ([]byte, error) {
	buf = append(buf[:0], b.carry...)
	for {
		start := len(buf)
		if cap(buf)-start < BlockBytes {
			buf = slices.Grow(buf, max(BlockBytes, start))
		}
		n, err := io.ReadFull(b.R, buf[start:start+BlockBytes])
		buf = buf[:start+n]
		if _, failed := errors.AsType[fault.StreamError](err); !failed && (errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)) {
			b.Done = true
			return buf, nil
		} else if err != nil {
			return nil, err
		}
		if i := bytes.LastIndexByte(buf[start:], '\n'); i >= 0 {
			end := start + i + 1
			b.carry = append(b.carry[:0], buf[end:]...)
			b.Line += bytes.Count(buf[start:end], Newline)
			return buf[:end], nil
		}
		if len(buf) >= limit.Line {
			return nil, fault.Atf(b.Line, "the line is longer than the limit of %d MiB", limit.Line>>20)
		}
	}
}

// EachLine visits the lines, without their ends, and gives an error its line.
// It returns the number of the last one.
func (t *Text) EachLine(visit func(number int, line []byte) error) (int, error) {
	blocks, number := BlockReader{R: t.From(0), Line: 1}, 0
	for block := []byte(nil); !blocks.Done; {
		var err error
		if block, err = blocks.Next(block); err != nil {
			return 0, err
		}
		for line := range bytes.Lines(block) {
			number++
			if err := visit(number, bytes.TrimSuffix(line, Newline)); err != nil {
				return 0, fault.At(number, err)
			}
		}
	}
	return number, nil
}

// Newline ends every line of a Text.
var Newline = []byte{'\n'}

// PlainPrefix counts the leading bytes that a cleaner leaves alone: ASCII
// other than zero, carriage return and 0x1a.
func PlainPrefix(data []byte) int {
	const ones, tops = 0x0101010101010101, 0x8080808080808080
	i := 0
	for ; i+8 <= len(data); i += 8 {
		// Taking 1 from each byte sets the top bit of one that was zero.
		x := binary.LittleEndian.Uint64(data[i:])
		if (x|(x-ones)|((x^('\r'*ones))-ones)|((x^(0x1a*ones))-ones))&tops != 0 {
			break
		}
	}
	for i < len(data) && data[i]-1 < 0x7f && data[i] != '\r' && data[i] != 0x1a {
		i++
	}
	return i
}

// IsDigit reports whether c is a decimal digit.
func IsDigit(c byte) bool { return c-'0' < 10 }

// IsBlank reports whether c is a space or a tab.
func IsBlank(c byte) bool { return c == ' ' || c == '\t' }

// Word cuts the first word, which is empty if there is none, off a line.
func Word(line []byte) (first, rest []byte) {
	start := 0
	for start < len(line) && IsBlank(line[start]) {
		start++
	}
	end := start
	for end < len(line) && !IsBlank(line[end]) {
		end++
	}
	if first = Trim(line[start:end]); len(first) == 0 && end < len(line) {
		return Word(Trim(line[end:]))
	}
	return first, line[end:]
}

// Trim takes off white space, the no-break kind too.
func Trim(field []byte) []byte {
	if len(field) > 0 && field[0]-'!' < 94 && field[len(field)-1]-'!' < 94 {
		return field
	}
	return bytes.TrimSpace(field)
}

// HasControl reports whether data holds a byte that text does not.
func HasControl(data []byte) bool { return slices.ContainsFunc(data, isControl) }

func isControl(c byte) bool { return c < '\t' || c > '\r' && c < ' ' && c != 0x1a && c != 0x1b }

// IsLetter reports whether c is an ASCII letter.
func IsLetter(c byte) bool { return (c|0x20)-'a' < 26 }
