package storage

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"io"
	"mime"
	"os"
	"path"
	"path/filepath"

	"gocloud.dev/blob"
)

var errReadOnly = errors.New("a web server can only be read; write to a folder or a bucket")

// Staged returns a view of the store whose unfinished local files lie in
// folder, not beside their keys, so that a crash leaves nothing there.
func (s *Store) Staged(folder string) *Store {
	staged := *s
	staged.staging = folder
	return &staged
}

// Write replaces the file at key with what fill writes. Readers see the old
// file or the whole new one, which is durable once Write returns. If fill
// fails nothing changes; after a passing fault it is called again.
func (s *Store) Write(ctx context.Context, key string, fill func(io.Writer) error) error {
	return s.write(ctx, key, false, fill)
}

// WriteAll is Write for bytes at hand.
func (s *Store) WriteAll(ctx context.Context, key string, data []byte) error {
	return s.write(ctx, key, false, fillWith(data))
}

// Create is WriteAll for a key that must be new. Of several processes that
// race for it, one wins and the others get fs.ErrExist.
func (s *Store) Create(ctx context.Context, key string, data []byte) error {
	return s.write(ctx, key, true, fillWith(data))
}

// WriteFile is Write for one path or URL.
func WriteFile(ctx context.Context, location string, fill func(io.Writer) error) error {
	if info, err := os.Stat(location); err == nil && info.Mode()&(os.ModeDevice|os.ModeNamedPipe) != 0 {
		// Replacing /dev/null or a pipe with a file would destroy it.
		f, err := os.OpenFile(location, os.O_WRONLY, 0)
		if err != nil {
			return err
		}
		return errors.Join(fill(f), f.Close())
	}
	if target, err := filepath.EvalSymlinks(location); err == nil {
		location = target
	}
	s, name, err := openFolderOf(ctx, location)
	if err != nil {
		return err
	}
	defer s.Close()
	return s.Write(ctx, name, fill)
}

func fillWith(data []byte) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := w.Write(data)
		return err
	}
}

func (s *Store) write(ctx context.Context, key string, exclusive bool, fill func(io.Writer) error) error {
	switch {
	case s.bucket == nil:
		return s.fail(key, errReadOnly)
	case !filepath.IsLocal(filepath.FromSlash(key)):
		return s.fail("", errors.New("the name "+key+" leads outside it"))
	}
	return s.retry(ctx, key, func(w *watchdog) error {
		if s.dir == "" {
			return s.upload(w, key, exclusive, fill)
		}
		temporary := path.Join(cmp.Or(s.staging, path.Dir(key)), "."+rand.Text())
		if err := makeDir(filepath.Dir(s.path(temporary))); err != nil {
			return err
		}
		if err := s.upload(w, temporary, false, fill); err != nil {
			return err
		}
		defer func() { _ = os.Remove(s.path(temporary)) }() // already gone if it was renamed
		return moveIntoPlace(s.path(temporary), s.path(key), exclusive)
	})
}

func (s *Store) upload(w *watchdog, key string, exclusive bool, fill func(io.Writer) error) error {
	var file *os.File
	writer, err := s.bucket.NewWriter(w.ctx, s.prefix+key, &blob.WriterOptions{
		ContentType: cmp.Or(mime.TypeByExtension(path.Ext(key)), "application/octet-stream"),
		IfNotExist:  exclusive,
		BeforeWrite: func(as func(any) bool) error { as(&file); return nil },
	})
	if err != nil {
		return err
	}
	w.rest()
	body := &watchedWriter{Writer: writer, watchdog: w}
	if err = fill(body); body.err != nil {
		err = body.err
	} else if err != nil {
		err = &callerError{err}
	} else if file != nil {
		err = ignoreUnsupported(file.Sync())
	}
	if err != nil {
		w.cancel(nil) // or else Close would publish the part
		if cause := writer.Close(); body.err != nil && cause != nil && !errors.Is(cause, context.Canceled) {
			return cause // Write saw only a closed pipe
		}
		return err
	}
	w.watch(body.written)
	return writer.Close()
}

// A watchedWriter times the store's side of an upload, but not the caller's.
type watchedWriter struct {
	io.Writer
	watchdog *watchdog
	written  int64
	err      error
}

func (w *watchedWriter) Write(p []byte) (n int, err error) {
	if w.err != nil {
		return 0, w.err
	}
	if w.err = w.watchdog.ctx.Err(); w.err != nil {
		return 0, w.err
	}
	w.written += int64(len(p))
	w.watchdog.watch(w.written)
	defer w.watchdog.rest()
	n, w.err = w.Writer.Write(p)
	return n, w.err
}
