package storage

import (
	"bytes"
	"compress/flate"
	"compress/gzip"
	"context"
	"errors"
	"fmt"
	"hash/maphash"
	"io"
)

var (
	errChanged = errors.New("the file changed while it was being read")
	errDamaged = errors.New("the download is damaged")
)

// A Reader streams one file. If the stream breaks, it goes on from that byte.
// It reports the end only of a file that came whole and in one version, and
// keeps back the last bytes of any other.
type Reader struct {
	ctx   context.Context
	store *Store
	owner bool // of the store
	key   string

	file   Download // the first answer, without its body
	offset int64
	err    error // what ended the reading

	answer   Download  // its body is nil while broken
	watchdog *watchdog // of answer

	// Without a strong version, only the bytes can show that two answers are of
	// one file. seen hashes those handed out, and seam is where the last answer
	// took over: the bytes before it are read again at the end.
	seen *maphash.Hash
	seam struct {
		offset int64
		sum    uint64
	}
}

func (s *Store) newReader(ctx context.Context, key string) *Reader {
	r := &Reader{ctx: ctx, store: s, key: key}
	if s.dir == "" {
		r.seen = new(maphash.Hash)
	}
	return r
}

// Size returns the length of the file, or -1 if a server won't say.
func (r *Reader) Size() int64 { return r.file.Size }

// connect asks for the rest of the file.
func (r *Reader) connect() (err error) {
	from := r.offset
	if r.file.Unzipped {
		from = 0
	}
	w := r.store.newWatchdog(r.ctx)
	answer, err := r.store.request(w.ctx, r.key, from)
	if w.rest(); err != nil {
		defer w.stop()
		return w.explain(err)
	}
	r.answer, r.watchdog = answer, w
	if err = r.join(); err != nil {
		r.disconnect()
	}
	return err
}

// join makes sure that the answer goes on with the same file, at the right byte.
func (r *Reader) join() error {
	was, now := &r.file, r.answer
	switch {
	case now.Start > r.offset:
		return fmt.Errorf("the server sent the file from byte %d, not %d", now.Start, r.offset)
	case r.offset == 0 && (r.seen != nil || was.Version == ""): // nothing has been read, nor is a version pinned
		r.file = now
		r.file.ReadCloser = nil
		return nil
	case now.Version != was.Version && now.Version != "" && was.Version != "",
		now.Size != was.Size && min(now.Size, was.Size) >= 0, now.Size >= 0 && now.Size < r.offset:
		return errChanged
	}
	was.Size = max(was.Size, now.Size)
	var skipped maphash.Hash
	if r.seen != nil {
		skipped.SetSeed(r.seen.Seed())
	}
	if err := r.skip(&skipped, r.offset-now.Start); err != nil || r.seen == nil {
		return err
	}
	if now.Start == 0 {
		if r.seam.offset = 0; skipped.Sum64() != r.seen.Sum64() {
			return errChanged
		}
	} else if !was.Strong || now.Version == "" {
		r.seam.offset, r.seam.sum = r.offset, r.seen.Sum64()
	}
	return nil
}

// skip passes the answer's next n bytes to w.
func (r *Reader) skip(w io.Writer, n int64) error {
	const step = 32 << 10 // each is timed by itself, as the whole may take hours
	for ; n > 0; n -= step {
		r.watchdog.watch(0)
		_, err := io.CopyN(w, r.answer, min(n, step))
		if r.watchdog.rest(); errors.Is(err, io.EOF) {
			return io.ErrUnexpectedEOF
		} else if err != nil {
			return r.watchdog.explain(err)
		}
	}
	return nil
}

func (r *Reader) disconnect() {
	if r.answer.ReadCloser != nil {
		_ = r.answer.Close()
		r.watchdog.stop()
		r.answer = Download{}
	}
}

func (r *Reader) Read(p []byte) (n int, err error) {
	if r.err != nil || len(p) == 0 {
		return 0, r.err
	}
	ended := false
	r.err = r.store.persist(r.ctx, r.key, func() (err error) {
		n, ended, err = r.readOnce(p)
		return err
	})
	if r.err == nil && ended {
		r.err = r.finish()
	}
	if r.err != nil && r.err != io.EOF { //nolint:errorlint // only a bare EOF is a clean end
		n = 0 // io.ReadFull and its like drop an error that comes with enough bytes
	}
	return n, r.err
}

// readOnce returns no error with bytes, unless the error is final.
func (r *Reader) readOnce(p []byte) (n int, ended bool, err error) {
	if r.answer.ReadCloser == nil {
		if err := r.connect(); err != nil {
			return 0, false, err
		}
	}
	r.watchdog.watch(0)
	n, err = r.answer.Read(p)
	size, local := r.file.Size, r.store.dir != ""
	if r.offset += int64(n); r.offset == size && err == nil && !local {
		_, err = io.CopyN(io.Discard, r.answer, 1) // an SDK may tell of a bad checksum only now
		if err == nil {
			r.offset++
		}
	}
	r.watchdog.rest()
	r.add(p[:n])
	atEOF := err == io.EOF //nolint:errorlint // only a bare EOF is a clean end
	switch err = r.watchdog.explain(err); {
	case local && atEOF: // a pipe or a growing file has no true size
		return n, true, nil
	case local:
		return n, false, err
	case size >= 0 && r.offset > size:
		return 0, false, fmt.Errorf("%w: it is longer than the %d bytes announced", errDamaged, size)
	case err == nil:
		return n, false, nil
	case r.offset == size && !atEOF && !errors.Is(err, errStalled) && !errors.Is(err, io.ErrUnexpectedEOF):
		return 0, false, fmt.Errorf("%w: %w", errDamaged, err)
	case r.offset == size || atEOF && size < 0 && !r.answer.OpenEnded:
		return n, true, nil
	case atEOF:
		err = fmt.Errorf("the answer ends early, at byte %d", r.offset)
	case errors.Is(err, gzip.ErrChecksum) || errors.Is(err, gzip.ErrHeader) || errors.As(err, new(flate.CorruptInputError)):
		return 0, false, fmt.Errorf("%w: %w", errDamaged, err)
	}
	if r.disconnect(); n > 0 {
		return n, false, nil
	}
	return 0, false, err
}

// add counts bytes that are about to be handed out.
func (r *Reader) add(p []byte) {
	if r.seen != nil {
		_, _ = r.seen.Write(p) // a hash never fails
	}
	if r.file.Checksum != nil {
		_, _ = r.file.Checksum.Hash.Write(p)
	}
}

// finish returns io.EOF if what was read is the file.
func (r *Reader) finish() error {
	r.disconnect()
	var fault error
	if r.seam.offset > 0 {
		again := &Reader{ctx: r.ctx, store: r.store, key: r.key}
		defer again.disconnect()
		var start maphash.Hash
		start.SetSeed(r.seen.Seed())
		if _, err := io.Copy(&start, io.LimitReader(again, r.seam.offset)); err != nil {
			return err
		} else if start.Sum64() != r.seam.sum {
			fault = errChanged
		}
	}
	if c := r.file.Checksum; fault == nil && c != nil && !bytes.Equal(c.Hash.Sum(nil), c.Want) {
		fault = fmt.Errorf("%w: its %s is %x, but the store has %x", errDamaged, c.Name, c.Hash.Sum(nil), c.Want)
	}
	if fault != nil {
		return &Error{Location: r.store.Location(r.key), Err: fault, Attempts: 1}
	}
	return io.EOF
}

// Close ends the read. It never fails.
func (r *Reader) Close() error {
	r.disconnect()
	if r.owner {
		r.store.Close()
	}
	return nil
}
