// Package loaders turns the bytes of a graph file into its largest connected
// component, with the file's own vertex names.
//
// A file passes through four steps: its wrappers come off, its text becomes
// UTF-8, its format's parser lists the edges, and the graph is built. Whatever
// is skipped or guessed on the way is a warning, and an ambiguous or damaged
// file is refused. The rules are in docs/inputs.md.
package loaders

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
)

// Load reads a graph from r, to its end. The name starts every error message,
// and its extension is a hint at the format. Zip, tar, Parquet and Arrow files
// are copied to a temporary file while they are read.
func Load(ctx context.Context, r io.Reader, name string, o Options) (*Dataset, error) {
	if err := o.Validate(); err != nil {
		return nil, err
	}
	l := &loader{options: o, dataset: new(Dataset), hint: name, input: &input{ctx: ctx, r: r}, decimals: newDecimals(o)}
	defer l.close()
	err := l.load()
	if ctx.Err() != nil {
		err = ctx.Err()
	}
	if err == nil {
		return l.dataset, nil
	}
	return nil, l.locate(name, err)
}

// locate starts an error with the file, the member and the line.
func (l *loader) locate(name string, err error) error {
	if member := l.dataset.Reading.Member; member != "" {
		name = fmt.Sprintf("%s (member %s)", name, quote(member))
	}
	if at, ok := errors.AsType[*lineError](err); ok {
		return fmt.Errorf("%s:%d: %w", name, at.line, at.err)
	}
	return fmt.Errorf("%s: %w", name, err)
}

// A loader holds what one Load has learnt so far.
type loader struct {
	options Options
	hint    string // the innermost file's name
	input   *input

	vertices interner
	numbered int // when not 0, the vertices are 1 to numbered and have no other names
	edges    edgeList
	decimals decimals
	tally    tally
	dataset  *Dataset

	streams []io.Reader // outermost first
	spools  []*os.File
}

func (l *loader) load() error {
	r, err := l.unwrap(l.input)
	if err != nil {
		return err
	}
	if err := l.parse(r); err != nil {
		return err
	}
	if err := l.drain(); err != nil {
		return err
	}
	return l.build()
}

// drain reads to the end: checksums come last in a stream, and the caller may
// be hashing it.
func (l *loader) drain() error {
	for i := len(l.streams) - 1; i >= 0; i-- {
		if _, err := io.Copy(io.Discard, l.streams[i]); err != nil {
			return err
		}
	}
	return nil
}

func (l *loader) parse(r *bufio.Reader) error {
	head, _ := r.Peek(magicBytes) // unwrap has seen any error
	f, stated := formatNamed(l.options.Format)
	if found, ok := binaryFormat(head); ok {
		if stated && f.name != found.name {
			return fmt.Errorf("this is %s, not %s; leave the format option out", found.name, f.name)
		}
		f = found
	} else if err := foreignBinary(head); err != nil {
		return err
	} else if f.readBinary != nil {
		return fmt.Errorf("the file does not start as %s files do", f.name)
	}
	if f.readBinary != nil {
		if err := l.choose(f); err != nil {
			return err
		}
		return f.readBinary(l, r)
	}

	t, err := l.decode(r)
	if err != nil {
		return err
	}
	if err := foreignText(t.head); err != nil {
		return err
	}
	if !stated {
		if f, err = sniff(t, l.hint, l.options); err != nil {
			return err
		}
	}
	if f.readText == nil {
		return l.readTable(t, f.name)
	}
	if err := l.choose(f); err != nil {
		return err
	}
	return f.readText(l, t)
}

// choose settles the format.
func (l *loader) choose(f format) error {
	l.dataset.Format, l.dataset.Reading.Weight = f.name, l.options.Weight
	return l.options.suit(f)
}

func (l *loader) weighted() bool { return l.options.Weight != "" }

func (l *loader) warn(format string, args ...any) {
	l.dataset.Warnings = append(l.dataset.Warnings, fmt.Sprintf(format, args...))
}

func (l *loader) close() {
	for _, f := range l.spools {
		_ = f.Close()
		_ = os.Remove(f.Name())
	}
}
