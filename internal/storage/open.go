package storage

import (
	"context"
	"errors"
	"io"
	"os"
)

// Read opens the file at key.
func (s *Store) Read(ctx context.Context, key string) (*Reader, error) {
	if s.dir != "" && isDir(s.path(key)) {
		return nil, s.fail(key, errors.New("is a folder, not a file"))
	}
	r := s.newReader(ctx, key)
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

// request asks once for the file at key, from offset on.
func (s *Store) request(ctx context.Context, key string, offset int64) (Download, error) {
	if s.bucket == nil {
		return get(ctx, Join(s.location, key), offset)
	}
	if s.dir != "" && beyondFileblob(key) { // a local read never resumes, so offset is 0
		f, err := os.Open(s.path(key))
		return Download{ReadCloser: f, Size: -1}, err
	}
	return s.driver.Download(ctx, s.bucket, s.prefix+key, offset)
}
