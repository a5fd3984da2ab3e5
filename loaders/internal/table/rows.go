package table

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"

	"example.com/pipeline/loaders/internal/collect"
	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/limit"
	"example.com/pipeline/loaders/internal/scan"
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
	tally    collect.Tally
	decimals scan.Decimals
	found    findings
	err      error
	open     []byte // the row that was being parsed, if err is errOpenQuote

	fields, spare [][]byte
	name          []byte
}

func readRows(in *format.Input, t *table, r io.Reader, line int) error {
	blocks := scan.BlockReader{R: r, Line: line}
	window := 2 * min(runtime.GOMAXPROCS(0), 8)
	var queue []*batch
	var open openRow
	for next := new(batch); ; {
		if !blocks.Done {
			first := blocks.Line
			data, err := blocks.Next(next.data)
			if err != nil {
				return err
			}
			next.reset(data, first, in.Decimals)
			go t.parse(next)
			if queue = append(queue, next); len(queue) < window {
				next = new(batch)
				continue
			}
		}
		if len(queue) == 0 {
			return fault.At(open.line, open.err)
		}
		next, queue = queue[0], queue[1:]
		<-next.done
		if err := takeBlock(in, t, next, &open); err != nil {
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

// takeBlock takes a block's edges, and carries an open row to the next block.
func takeBlock(in *format.Input, t *table, b *batch, open *openRow) error {
	if open.err != nil {
		// The block began inside quotes, so what was made of it is void.
		if open.data = append(open.data, b.data...); len(open.data) > limit.Line {
			return fault.At(open.line, open.err)
		} else if !bytes.Contains(bytes.ReplaceAll(b.data, []byte(`""`), nil), []byte(`"`)) {
			return nil
		}
		b.reset(open.data, open.line, in.Decimals)
		t.parse(b)
		*open = openRow{}
	}
	if errors.Is(b.err, errOpenQuote) {
		*open = openRow{slices.Clone(b.open), b.line, b.err}
	} else if b.err != nil {
		return fault.At(b.line, b.err)
	}
	return t.take(in, b)
}

// take adds a batch's edges to the graph.
func (t *table) take(in *format.Input, b *batch) error {
	in.Tally.Merge(&b.tally)
	t.found.merge(&b.found)
	in.Decimals.Merge(&b.decimals)

	names := b.names
	for ends := range slices.Chunk(b.ends, 256) {
		names = in.Vertices.NumberAll(ends, names)
	}
	for i := 0; i < len(b.ends); i += 2 {
		if in.Edges.Add(int32(b.ends[i]), int32(b.ends[i+1])); t.weight >= 0 {
			in.Edges.Weigh(b.weights[i/2])
		}
	}
	return in.CheckSize()
}

func (b *batch) reset(data []byte, line int, d scan.Decimals) {
	*b = batch{
		data: data, line: line, decimals: d, done: make(chan struct{}),
		ends: b.ends[:0], names: b.names[:0], weights: b.weights[:0], fields: b.fields, spare: b.spare, name: b.name,
	}
}

func (t *table) parse(b *batch) {
	defer close(b.done)
	plain := t.width == 2 && t.source == 0 && t.target == 1 && t.weight < 0 && t.proteins == nil && t.options.MinScore == nil && t.prefixes[0] == ""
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
		b.line += bytes.Count(data[:size], scan.Newline)
		data = data[size:]
	}
}

// takeNumbers is the fast path. It takes lines of exactly two whole numbers,
// and returns the text from the first line that is anything else.
func (b *batch) takeNumbers(data []byte, delimiter byte) []byte {
	ends, start := b.ends, 0
	for {
		u, i := scanNumber(data, start)
		if i < 0 || data[i] != delimiter && (!scan.IsBlank(data[i]) || !scan.IsBlank(delimiter)) {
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
	for end = start; end < len(data) && scan.IsDigit(data[end]); end++ {
		n = 10*n + int64(data[end]-'0')
	}
	if end == start || end == len(data) || end-start > scan.MaxDigits || data[start] == '0' && end-start > 1 {
		return 0, -1
	}
	return n, end
}

func (b *batch) addEnd(name, label []byte) error {
	if number, ok := scan.WholeNumber(name); ok && len(label) == 0 {
		b.ends = append(b.ends, number)
		return nil
	}
	if bytes.IndexByte(name, '\n') >= 0 && bytes.Count(name, scan.Newline) > 2 {
		return fmt.Errorf("the name %s runs over many lines; a quote is probably not closed", fault.Quote(name))
	}
	b.ends, b.names = append(b.ends, -1), collect.AppendPiece(collect.AppendPiece(b.names, name), label)
	return collect.CheckName(name)
}
