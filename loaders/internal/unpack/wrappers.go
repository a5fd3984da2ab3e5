package unpack

import (
	"bufio"
	"compress/bzip2"
	"context"
	"errors"
	"fmt"
	"io"
	"regexp"

	"github.com/klauspost/compress/gzip"
	"github.com/klauspost/compress/zstd"
	"github.com/mikelolasagasti/xz"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/limit"
)

// A wrapper is a compression or an archive around a file.
type wrapper struct {
	name  string
	magic *regexp.Regexp // matches the first bytes, written in hexadecimal
	open  func(*File, io.Reader) (io.Reader, error)
}

var wrappers = []wrapper{
	{"gzip", regexp.MustCompile(`^1f8b`), func(_ *File, r io.Reader) (io.Reader, error) { return gzip.NewReader(r) }},
	{"bzip2", regexp.MustCompile(`^425a683.(314159|177245)`), func(_ *File, r io.Reader) (io.Reader, error) { return bzip2.NewReader(r), nil }},
	{"xz", regexp.MustCompile(`^fd377a585a00`), func(_ *File, r io.Reader) (io.Reader, error) { return xz.NewReader(r, limit.Window) }},
	{"zstd", regexp.MustCompile(`^(28b52ffd|5.2a4d18)`), func(_ *File, r io.Reader) (io.Reader, error) {
		// With a concurrency of 1 the decoder starts no goroutine, and so needs no Close.
		return zstd.NewReader(r, zstd.WithDecoderConcurrency(1), zstd.WithDecoderMaxWindow(limit.Window))
	}},
	{"zip", regexp.MustCompile(`^504b(0304|0506|0708)`), (*File).openZip},
	{"tar", regexp.MustCompile(`^.{514}7573746172(00|202000)`), (*File).openTar},
}

// unwrap takes off every wrapper, knowing each by its first bytes.
func (f *File) unwrap(r io.Reader) (*bufio.Reader, error) {
	for {
		buffered := bufio.NewReaderSize(r, 64<<10)
		f.streams = append(f.streams, buffered)
		head, err := buffered.Peek(limit.MagicBytes)
		if err != nil && !errors.Is(err, io.EOF) {
			return nil, err
		}
		w, wrapped := wrapperOf(head)
		switch {
		case len(head) == 0:
			return nil, fault.ErrEmpty
		case f.workbook:
			f.Wrappers = f.Wrappers[:len(f.Wrappers)-1]
			return buffered, nil
		case !wrapped && f.wanted != "" && f.Member == "":
			return nil, errors.New("member: the file is not a zip or tar archive")
		case !wrapped:
			return buffered, nil
		case len(f.Wrappers) == limit.Wrappers:
			return nil, fmt.Errorf("the file is wrapped more than %d times, which is the limit", limit.Wrappers)
		}
		f.Wrappers = append(f.Wrappers, w.name)
		inner, err := w.open(f, buffered)
		if err != nil {
			return nil, damaged(w.name, err)
		}
		r = &unpacked{r: inner, wrapper: w.name, input: f.input}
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

func damaged(wrapper string, err error) error {
	if known, ok := errors.AsType[fault.StreamError](err); ok {
		return known
	}
	switch {
	case errors.Is(err, io.ErrUnexpectedEOF), errors.Is(err, io.EOF), errors.Is(err, xz.ErrBuf):
		err = fmt.Errorf("the %s stream is cut short; download or copy the file again", wrapper)
	case errors.Is(err, xz.ErrMemlimit), errors.Is(err, zstd.ErrWindowSizeExceeded), errors.Is(err, zstd.ErrDecoderSizeExceeded):
		err = fmt.Errorf("the %s stream needs a window above the limit of %d MiB; unpack it first", wrapper, limit.Window>>20)
	default:
		err = fmt.Errorf("the %s stream is damaged: %w", wrapper, err)
	}
	return fault.Stream(err)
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
		in.err = fault.Stream(fmt.Errorf("cannot read the file: %w", err))
	}
	return n, in.err
}

// allow refuses to unpack what has been read so far to an unlikely size.
func (in *input) allow(size int64) error {
	switch {
	case size > limit.Unpacked:
		return fault.Stream(fmt.Errorf("the file unpacks to more than the limit of %d GiB", limit.Unpacked>>30))
	case size > limit.FreeBytes && size > limit.Expansion*in.size:
		return fault.Stream(fmt.Errorf("the file unpacks to more than %d times its size, which is the limit against decompression bombs; if you trust it, unpack it first", limit.Expansion))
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
