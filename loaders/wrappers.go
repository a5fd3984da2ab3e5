package loaders

import (
	"bufio"
	"compress/bzip2"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"regexp"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/mikelolasagasti/xz"
)

// A wrapper is a compression or an archive around a file.
type wrapper struct {
	name  string
	magic *regexp.Regexp // matches the first bytes, written in hexadecimal
	open  func(*loader, io.Reader) (io.Reader, error)
}

var wrappers = []wrapper{
	{"gzip", regexp.MustCompile(`^1f8b`), func(_ *loader, r io.Reader) (io.Reader, error) { return gzip.NewReader(r) }},
	{"bzip2", regexp.MustCompile(`^425a683.(314159|177245)`), func(_ *loader, r io.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil }},
	{"xz", regexp.MustCompile(`^fd377a585a00`), func(_ *loader, r io.Reader) (io.Reader, error) { return xz.NewReader(r, maxWindow) }},
	{"zstd", regexp.MustCompile(`^(28b52ffd|5.2a4d18)`), func(_ *loader, r io.Reader) (io.Reader, error) {
		// With a concurrency of 1 the decoder starts no goroutine, and so needs no Close.
		return zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(maxWindow))
	}},
	{"zip", regexp.MustCompile(`^504b(0304|0506|0708)`), (*loader).openZip},
	{"tar", regexp.MustCompile(`^.{514}7573746172(00|202000)`), (*loader).openTar},
}

// unwrap takes off every wrapper, knowing each by its first bytes.
func (l *loader) unwrap(r io.Reader) (*bufio.Reader, error) {
	reading := &l.dataset.Reading
	for {
		buffered := bufio.NewReaderSize(r, 64<<10)
		l.streams = append(l.streams, buffered)
		head, err := buffered.Peek(magicBytes)
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, err
		}
		w, wrapped := wrapperOf(head)
		switch {
		case len(head) == 0:
			return nil, errors.New("the file is empty")
		case !wrapped && l.options.Member != "" && reading.Member == "":
			return nil, errors.New("member: the file is not a zip or tar archive")
		case !wrapped:
			return buffered, nil
		case len(reading.Wrappers) == maxWrappers:
			return nil, fmt.Errorf("the file is wrapped more than %d times, which is the limit", maxWrappers)
		}
		reading.Wrappers = append(reading.Wrappers, w.name)
		inner, err := w.open(l, buffered)
		if err != nil {
			return nil, damaged(w.name, err)
		}
		r = &unpacked{r: inner, wrapper: w.name, input: l.input}
	}
}

func wrapperOf(head []byte) (wrapper, bool) {
	hex := fmt.Sprintf("%x", head)
	for _, w := range wrappers {
		if w.magic.MatchString(hex) {
			return w, true
		}
	}
	return wrapper{}, false
}

// A streamError is a fault below the parser, already put into words. The
// layers above pass it on as it is.
type streamError struct{ error }

func (e streamError) Unwrap() error { return e.error }

func damaged(wrapper string, err error) error {
	if known, ok := errors.AsType[streamError](err); ok {
		return known
	}
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF), errors.Is(err, xz.ErrBuf):
		err = fmt.Errorf("the %s stream is cut short; download or copy the file again", wrapper)
	case errors.Is(err, xz.ErrMemlimit), errors.Is(err, zstd.ErrWindowSizeExceeded), errors.Is(err, zstd.ErrDecoderSizeExceeded):
		err = fmt.Errorf("the %s stream needs a window above the limit of %d MiB; unpack it first", wrapper, maxWindow>>20)
	default:
		err = fmt.Errorf("the %s stream is damaged: %w", wrapper, err)
	}
	return streamError{err}
}

// An input is the caller's reader, counted and cancellable.
type input struct {
	ctx  context.Context
	r    io.Reader
	size int64
	err  error // kept, since a reader need not give its error twice
}

func (in *input) Read(p []byte) (int, error) {
	if in.err != nil {
		return 0, in.err
	}
	n, err := 0, in.ctx.Err()
	if err == nil {
		n, err = in.r.Read(p)
	}
	in.size += int64(n)
	in.err = err
	if err != nil && err != io.EOF { //nolint:errorlint // a wrapped EOF is a failure
		in.err = streamError{fmt.Errorf("cannot read the file: %w", err)}
	}
	return n, in.err
}

// allow refuses to unpack what has been read so far to an unlikely size.
func (in *input) allow(size int64) error {
	switch {
	case size > maxUnpacked:
		return streamError{fmt.Errorf("the file unpacks to more than the limit of %d GiB", maxUnpacked>>30)}
	case size > freeBytes && size > maxExpansion*in.size:
		return streamError{fmt.Errorf("the file unpacks to more than %d times its size, which is the limit against decompression bombs; if you trust it, unpack it first", maxExpansion)}
	}
	return in.ctx.Err()
}

// An unpacked is the inside of a wrapper.
type unpacked struct {
	r       io.Reader
	wrapper string
	input   *input
	size    int64
	err     error
}

func (u *unpacked) Read(p []byte) (int, error) {
	if u.err != nil {
		return 0, u.err
	}
	n, err := u.r.Read(p)
	u.size += int64(n)
	if err == nil {
		err = u.input.allow(u.size)
	}
	u.err = err
	if err != nil && err != io.EOF { //nolint:errorlint // a wrapped EOF is a stream cut short
		u.err = damaged(u.wrapper, err)
	}
	return n, u.err
}

// spool copies r to a temporary file, for a format that is read from its end.
func (l *loader) spool(r io.Reader) (*io.SectionReader, error) {
	f, err := os.CreateTemp("", "pipeline-input-")
	if err != nil {
		return nil, streamError{fmt.Errorf("cannot make a temporary copy (TMPDIR says where): %w", err)}
	}
	l.spools = append(l.spools, f)
	_ = os.Remove(f.Name()) // where an open file can be removed, not even a kill leaves it behind
	size, err := io.Copy(f, r)
	if _, known := errors.AsType[streamError](err); err != nil && !known {
		err = streamError{fmt.Errorf("cannot make a temporary copy (TMPDIR says where): %w", err)}
	}
	return io.NewSectionReader(f, 0, size), err
}
