// Package unpack takes compression and archives off a file, within limits.
package unpack

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path"
	"slices"
	"strings"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/limit"
)

// A File is the content inside all the wrappers.
type File struct {
	*bufio.Reader
	Head     []byte   // the first limit.MagicBytes of the content
	Name     string   // of the innermost file
	Wrappers []string // outermost first
	Member   string   // the file that was read in an archive
	Warnings []string

	wanted   string // the member to read
	workbook bool   // the content is an XLSX workbook, which is a zip but no archive
	input    *input
	streams  []io.Reader // outermost first
	spools   []*os.File
}

// Open takes the wrappers off r. Of an archive it opens the given member or,
// for "", the only graph file. The file must be closed even after an error.
func Open(ctx context.Context, r io.Reader, name, member string) (*File, error) {
	f := &File{Name: name, wanted: member, input: &input{ctx: ctx, r: r}}
	var err error
	if f.Reader, err = f.unwrap(f.input); err == nil {
		head, _ := f.Peek(limit.MagicBytes) // unwrap has seen any error
		f.Head = slices.Clone(head)
	}
	return f, err
}

// Allow refuses to unpack what has been read so far to an unlikely size. It
// also fails once the load is cancelled.
func (f *File) Allow(size int64) error { return f.input.allow(size) }

// PackedSize returns the bytes read so far from outside the wrappers.
func (f *File) PackedSize() int64 { return f.input.size }

// Spool copies the content to a temporary file, for a format that is read from its end.
func (f *File) Spool() (*io.SectionReader, error) { return f.spool(f.Reader) }

// spool copies r to a temporary file, for a format that is read from its end.
func (f *File) spool(r io.Reader) (*io.SectionReader, error) {
	temp, err := os.CreateTemp("", "pipeline-input-")
	if err != nil {
		return nil, fault.Stream(fmt.Errorf("cannot make a temporary copy (TMPDIR says where): %w", err))
	}
	f.spools = append(f.spools, temp)
	_ = os.Remove(temp.Name()) // where an open file can be removed, not even a kill leaves it behind
	size, err := io.Copy(temp, r)
	if _, known := errors.AsType[fault.StreamError](err); err != nil && !known {
		err = fault.Stream(fmt.Errorf("cannot make a temporary copy (TMPDIR says where): %w", err))
	}
	return io.NewSectionReader(temp, 0, size), err
}

// Drain reads to the end: checksums come last in a stream, and the caller may
// be hashing it.
func (f *File) Drain() error {
	for i := len(f.streams) - 1; i >= 0; i-- {
		if _, err := io.Copy(io.Discard, f.streams[i]); err != nil {
			return err
		}
	}
	return nil
}

// Close removes the temporary copies.
func (f *File) Close() {
	for _, temp := range f.spools {
		_ = temp.Close()
		_ = os.Remove(temp.Name())
	}
}

// Locate starts an error with the file, the member and the line.
func (f *File) Locate(name string, err error) error {
	if member := f.Member; member != "" {
		name = fmt.Sprintf("%s (member %s)", name, fault.Quote(member))
	}
	if at, ok := errors.AsType[*fault.LineError](err); ok {
		return fmt.Errorf("%s:%d: %w", name, at.Line, at.Err)
	}
	return fmt.Errorf("%s: %w", name, err)
}

// Extension returns a file's extension in lower case, past those of compression.
func Extension(name string) string {
	name = strings.ToLower(name)
	for slices.Contains([]string{".gz", ".bz2", ".zst", ".zstd", ".xz"}, path.Ext(name)) {
		name = strings.TrimSuffix(name, path.Ext(name))
	}
	return path.Ext(name)
}
