package loaders

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
)

// A batch is a block of a table's text and the edges parsed from it. Blocks are
// parsed in parallel, and their names numbered in order.
type batch struct {
	data []byte
	line int // of the row being parsed
	done chan struct{}

	ends     []int64 // two for each edge: a whole number, or -1 for the next piece of names
	names    []byte  // a name and a label for each such end
	weights  []float64
	tally    tally
	decimals decimals
	err      error
	open     []byte // the row that was being parsed, if err is errOpenQuote

	fields, spare [][]byte
}

func (l *loader) readRows(t *table, r io.Reader, line int) error {
	blocks := blockReader{r: r, line: line}
	window := 2 * min(runtime.GOMAXPROCS(0), 8)
	var queue []*batch
	var open openRow
	for next := new(batch); ; {
		if !blocks.done {
			first := blocks.line
			data, err := blocks.next(next.data)
			if err != nil {
				return err
			}
			next.reset(data, first, l.decimals)
			go t.parse(next)
			if queue = append(queue, next); len(queue) < window {
				next = new(batch)
				continue
			}
		}
		if len(queue) == 0 {
			return at(open.line, open.err)
		}
		next, queue = queue[0], queue[1:]
		<-next.done
		if err := l.take(t, next, &open); err != nil {
			return err
		}
	}
}

// An openRow is a row with a quote that its block did not close.
type openRow struct {
	data []byte
	line int
	err  error
}

// take adds a batch's edges to the graph.
func (l *loader) take(t *table, b *batch, open *openRow) error {
	if open.err != nil {
		// The block began inside quotes, so what was made of it is void.
		if open.data = append(open.data, b.data...); len(open.data) > maxLine {
			return at(open.line, open.err)
		} else if !bytes.Contains(bytes.ReplaceAll(b.data, []byte(`""`), nil), []byte(`"`)) {
			return nil
		}
		b.reset(open.data, open.line, l.decimals)
		t.parse(b)
		*open = openRow{}
	}
	if errors.Is(b.err, errOpenQuote) {
		*open = openRow{slices.Clone(b.open), b.line, b.err}
	} else if b.err != nil {
		return at(b.line, b.err)
	}
	l.tally.merge(&b.tally)
	l.decimals.merge(&b.decimals)

	names := b.names
	for ends := range slices.Chunk(b.ends, 256) {
		names = l.vertices.numberAll(ends, names)
	}
	for i := 0; i < len(b.ends); i += 2 {
		if l.edges.add(int32(b.ends[i]), int32(b.ends[i+1])); t.weight >= 0 {
			l.edges.weigh(b.weights[i/2])
		}
	}
	return l.checkSize()
}

// numberAll replaces a batch's ends by their vertices, and returns the names
// that belong to later ends.
func (in *interner) numberAll(ends []int64, names []byte) []byte {
	hashes, ahead, sum := make([]uint32, 0, 256), names, int32(0)
	for _, end := range ends {
		var name []byte
		switch {
		case uint64(end) < uint64(len(in.direct)):
			sum += in.direct[end]
			continue
		case end < 0:
			name, ahead = cutPiece(ahead)
			_, ahead = cutPiece(ahead)
		}
		hashes = append(hashes, hashOf(end, name))
	}
	in.loaded = int64(sum)
	in.warm(hashes)

	for i, end := range ends {
		if end >= 0 {
			ends[i] = int64(in.number(end))
			continue
		}
		var name, label []byte
		name, names = cutPiece(names)
		label, names = cutPiece(names)
		v := in.vertex(name)
		in.setLabel(v, label)
		ends[i] = int64(v)
	}
	return names
}

func (b *batch) reset(data []byte, line int, d decimals) {
	*b = batch{
		data: data, line: line, decimals: d, done: make(chan struct{}),
		ends: b.ends[:0], names: b.names[:0], weights: b.weights[:0], fields: b.fields, spare: b.spare,
	}
}

func (t *table) parse(b *batch) {
	defer close(b.done)
	plain := t.width == 2 && t.source == 0 && t.target == 1 && t.weight < 0 && t.proteins == nil && t.options.MinScore == nil
	for data := b.data; len(data) > 0; {
		if plain {
			if data = b.takeNumbers(data, t.delimiter); len(data) == 0 {
				return
			}
		}
		size, err := t.parseRow(b, data)
		if err != nil {
			b.err, b.open = err, data
			return
		}
		b.line += bytes.Count(data[:size], newline)
		data = data[size:]
	}
}

// takeNumbers is the fast path. It takes lines of exactly two whole numbers,
// and returns the text from the first line that is anything else.
func (b *batch) takeNumbers(data []byte, delimiter byte) []byte {
	ends, start := b.ends, 0
	for {
		u, i := scanNumber(data, start)
		if i < 0 || data[i] != delimiter && (!isBlank(data[i]) || !isBlank(delimiter)) {
			break
		}
		v, i := scanNumber(data, i+1)
		if i < 0 || data[i] != '\n' {
			break
		}
		ends, start = append(ends, u, v), i+1
	}
	b.line += (len(ends) - len(b.ends)) / 2
	b.ends = ends
	return data[start:]
}

// scanNumber reads a whole number and returns the index of the byte after it,
// or -1 if there is no such number or byte.
func scanNumber(data []byte, start int) (n int64, end int) {
	for end = start; end < len(data) && isDigit(data[end]); end++ {
		n = 10*n + int64(data[end]-'0')
	}
	if end == start || end == len(data) || end-start > maxDigits || data[start] == '0' && end-start > 1 {
		return 0, -1
	}
	return n, end
}

func (b *batch) addEnd(name, label []byte) error {
	if number, ok := wholeNumber(name); ok && len(label) == 0 {
		b.ends = append(b.ends, number)
		return nil
	}
	if bytes.IndexByte(name, '\n') >= 0 && bytes.Count(name, newline) > 2 {
		return fmt.Errorf("the name %s runs over many lines; a quote is probably not closed", quote(name))
	}
	b.ends, b.names = append(b.ends, -1), appendPiece(appendPiece(b.names, name), label)
	return checkName(name)
}
