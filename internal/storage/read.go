package storage

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
)

var errChanged = errors.New("the file changed while it was being read")

// A body is one response: the bytes of a file from some offset on.
type body struct {
	io.ReadCloser
	size    int64  // of the whole file, or -1
	version string // differs if the file was replaced
	skip    int64  // bytes that come before the offset asked for
}

// A Reader streams one file. If the stream breaks, it goes on from that byte.
type Reader struct {
	ctx      context.Context
	store    *Store
	owner    bool // of the store
	key      string
	offset   int64
	size     int64
	version  string
	body     io.ReadCloser // nil while broken
	watchdog *watchdog     // of body
}

// Read opens the file at key.
func (s *Store) Read(ctx context.Context, key string) (*Reader, error) {
	if s.dir != "" && isDir(s.path(key)) {
		return nil, s.fail(key, errors.New("is a folder, not a file"))
	}
	r := &Reader{ctx: ctx, store: s, key: key}
	if err := s.persist(ctx, key, r.connect); err != nil {
		return nil, err
	}
	return r, nil
}

// ReadAll returns the bytes of the file at key.
func (s *Store) ReadAll(ctx context.Context, key string) ([]byte, error) {
	r, err := s.Read(ctx, key)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	return io.ReadAll(r)
}

// OpenFile opens one path or URL, or standard input for "-".
func OpenFile(ctx context.Context, location string) (io.ReadCloser, error) {
	if location == "-" {
		return io.NopCloser(os.Stdin), nil
	}
	s, name, err := openFolderOf(ctx, location)
	if err != nil {
		return nil, err
	}
	r, err := s.Read(ctx, name)
	if err != nil {
		s.Close()
		return nil, err
	}
	r.owner = true
	return r, nil
}

func openFolderOf(ctx context.Context, location string) (s *Store, key string, err error) {
	folder, key := Split(location)
	if IsHTTP(location) {
		folder, key = location, "" // a signature covers the path exactly as written
	}
	s, err = Open(ctx, folder)
	return s, key, err
}

// Size returns the length of the file, or -1 if a server won't say.
func (r *Reader) Size() int64 { return r.size }

func (r *Reader) connect() error {
	w := r.store.newWatchdog(r.ctx)
	b, err := r.store.request(w.ctx, r.key, r.offset)
	w.rest()
	if err != nil {
		defer w.stop()
		return w.explain(err)
	}
	r.body, r.watchdog = b.ReadCloser, w
	if resized := b.size != r.size && min(b.size, r.size) >= 0; r.offset > 0 && (resized || b.version != r.version) {
		r.disconnect()
		return errChanged
	}
	r.size, r.version = b.size, b.version
	const step = 32 << 10 // each is timed by itself, as the whole may take hours
	for ; b.skip > 0; b.skip -= step {
		w.watch(0)
		_, err := io.CopyN(io.Discard, b, min(b.skip, step))
		if w.rest(); err != nil {
			defer r.disconnect()
			return w.explain(err)
		}
	}
	return nil
}

func (r *Reader) disconnect() {
	if r.body != nil {
		_ = r.body.Close()
		r.watchdog.stop()
		r.body = nil
	}
}

func (s *Store) request(ctx context.Context, key string, offset int64) (body, error) {
	if s.bucket == nil {
		return get(ctx, Join(s.location, key), offset)
	}
	if s.dir != "" && beyondFileblob(key) { // a local read never resumes, so offset is 0
		f, err := os.Open(s.path(key))
		return body{ReadCloser: f, size: -1}, err
	}
	r, err := s.bucket.NewRangeReader(ctx, s.prefix+key, offset, -1, nil)
	if err != nil {
		return body{}, err
	}
	return body{ReadCloser: r, size: r.Size(), version: fmt.Sprint(r.ModTime().Unix())}, nil
}

func (r *Reader) Read(p []byte) (n int, err error) {
	ended := false
	err = r.store.persist(r.ctx, r.key, func() error {
		if r.body == nil {
			if ended = r.offset == r.size; ended {
				return nil // a range that starts at the end would be refused
			}
			if err := r.connect(); err != nil {
				return err
			}
		}
		r.watchdog.watch(0)
		n, err = r.body.Read(p)
		r.watchdog.rest()
		r.offset += int64(n)
		if ended = err == io.EOF; ended || err == nil { //nolint:errorlint // only a bare EOF is a clean end
			return nil
		}
		err = r.watchdog.explain(err)
		if !r.store.passing(err) {
			return err
		}
		r.disconnect()
		if n > 0 {
			return nil
		}
		return err
	})
	if ended {
		return n, io.EOF
	}
	return n, err
}

// Close ends the read. It never fails.
func (r *Reader) Close() error {
	r.disconnect()
	if r.owner {
		r.store.Close()
	}
	return nil
}
