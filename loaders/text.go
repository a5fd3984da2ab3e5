package loaders

import (
	"bytes"
	"encoding/binary"
	"errors"
	"io"
	"slices"
)

// A text is a file as clean UTF-8. Its head can be examined before it is read.
type text struct {
	head  []byte
	whole bool // the head is all there is
	rest  io.Reader
}

// from returns the text from an offset in the head onward.
func (t *text) from(offset int) io.Reader {
	return io.MultiReader(bytes.NewReader(t.head[offset:]), t.rest)
}

// blockBytes keeps a block and what is parsed from it inside a core's cache.
const blockBytes = 128 << 10

// A blockReader cuts a text into blocks of whole lines.
type blockReader struct {
	r     io.Reader
	line  int    // the number of the next block's first line
	carry []byte // the start of that line
	done  bool
}

// next reads a block into buf. Only the last one may lack a final line feed.
func (b *blockReader) next(buf []byte) ([]byte, error) {
	buf = append(buf[:0], b.carry...)
	for {
		start := len(buf)
		if cap(buf)-start < blockBytes {
			buf = slices.Grow(buf, max(blockBytes, start))
		}
		n, err := io.ReadFull(b.r, buf[start:start+blockBytes])
		buf = buf[:start+n]
		if _, failed := errors.AsType[streamError](err); !failed && (errors.Is(err, io.EOF) || errors.Is(err, io.ErrUnexpectedEOF)) {
			b.done = true
			return buf, nil
		} else if err != nil {
			return nil, err
		}
		if i := bytes.LastIndexByte(buf[start:], '\n'); i >= 0 {
			end := start + i + 1
			b.carry = append(b.carry[:0], buf[end:]...)
			b.line += bytes.Count(buf[start:end], newline)
			return buf[:end], nil
		}
		if len(buf) >= maxLine {
			return nil, errorAt(b.line, "the line is longer than the limit of %d MiB", maxLine>>20)
		}
	}
}

// eachLine visits the lines, without their ends, and gives an error its line.
// It returns the number of the last one.
func (t *text) eachLine(visit func(number int, line []byte) error) (int, error) {
	blocks, number := blockReader{r: t.from(0), line: 1}, 0
	for block := []byte(nil); !blocks.done; {
		var err error
		if block, err = blocks.next(block); err != nil {
			return 0, err
		}
		for line := range bytes.Lines(block) {
			number++
			if err := visit(number, bytes.TrimSuffix(line, newline)); err != nil {
				return 0, at(number, err)
			}
		}
	}
	return number, nil
}

var newline = []byte{'\n'}

// plainPrefix counts the leading bytes that a cleaner leaves alone: ASCII
// other than zero, carriage return and 0x1a.
func plainPrefix(data []byte) int {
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

func isDigit(c byte) bool { return c-'0' < 10 }
func isBlank(c byte) bool { return c == ' ' || c == '\t' }

// word cuts the first word, which is empty if there is none, off a line.
func word(line []byte) (first, rest []byte) {
	start := 0
	for start < len(line) && isBlank(line[start]) {
		start++
	}
	end := start
	for end < len(line) && !isBlank(line[end]) {
		end++
	}
	if first = trim(line[start:end]); len(first) == 0 && end < len(line) {
		return word(trim(line[end:]))
	}
	return first, line[end:]
}

// trim takes off white space, the no-break kind too.
func trim(field []byte) []byte {
	if len(field) > 0 && field[0]-'!' < 94 && field[len(field)-1]-'!' < 94 {
		return field
	}
	return bytes.TrimSpace(field)
}
