// Package storage reads and writes files in a local folder or a bucket, and
// reads them over HTTP. Writes are atomic and durable, passing faults are
// retried, and no error holds a secret.
//
// A program that wants s3://, gs:// and azblob:// imports storage/cloud too.
package storage

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net/url"
	"path/filepath"
	"strings"

	"gocloud.dev/blob"

	"example.com/pipeline/internal/redact"
)

// A Store is a folder of files, named by keys with "/" between their parts.
// It is safe for concurrent use. An error wraps fs.ErrNotExist, fs.ErrExist
// or fs.ErrPermission where one of them is the cause.
type Store struct {
	location string
	bucket   *blob.Bucket // nil over HTTP
	driver   Driver
	prefix   string // of every key within the bucket
	dir      string // set for a local folder
	staging  string // see Staged
	policy   policy
}

// Open opens a path or a file://, s3://, gs://, azblob:// or http(s):// URL.
// The folder need not exist.
func Open(ctx context.Context, location string) (*Store, error) {
	s, err := open(ctx, location)
	if err != nil {
		return nil, &Error{Location: redact.Location(location), Err: err}
	}
	return s, nil
}

func open(ctx context.Context, location string) (*Store, error) {
	p, err := policyFromEnvironment()
	if err != nil {
		return nil, err
	}
	s := &Store{location: location, policy: p, driver: Plain{}}
	if !IsURL(location) {
		return s, s.openLocal(location)
	}
	u, err := parseURL(location)
	if err != nil {
		return nil, err
	}
	switch {
	case u.Scheme == "file":
		return s, s.openLocal(filePath(u))
	case u.Scheme == "http" || u.Scheme == "https":
		return s, nil
	case !blob.DefaultURLMux().ValidBucketScheme(u.Scheme):
		return nil, fmt.Errorf("unknown scheme %q; use a path, file://, s3://, gs://, azblob:// or https://", u.Scheme)
	}
	if folder := strings.Trim(u.Path, "/"); folder != "" {
		s.prefix = folder + "/"
	}
	// Credentials refresh under this context for as long as the bucket lives.
	s.bucket, err = blob.OpenBucket(context.WithoutCancel(ctx), (&url.URL{Scheme: u.Scheme, Host: u.Host, RawQuery: u.RawQuery}).String())
	if driver, ok := Drivers[u.Scheme]; ok && err == nil {
		s.driver = driver
		driver.Tune(s.bucket)
	}
	return s, err
}

// Close releases the store. Every write is durable by then, so it cannot fail.
func (s *Store) Close() {
	if s.bucket != nil {
		_ = s.bucket.Close()
	}
}

// Location returns the path or URL of key, without secrets.
func (s *Store) Location(key string) string {
	return redact.Location(Join(s.location, key))
}

// Exists reports whether there is a file at key.
func (s *Store) Exists(ctx context.Context, key string) (bool, error) {
	_, err := s.Size(ctx, key)
	if errors.Is(err, fs.ErrNotExist) {
		return false, nil
	}
	return err == nil, err
}

// Size returns the length of the file at key, or -1 if a server won't say.
func (s *Store) Size(ctx context.Context, key string) (size int64, err error) {
	if s.bucket == nil {
		r, err := s.Read(ctx, key)
		if err != nil {
			return 0, err
		}
		defer r.Close()
		return r.Size(), nil
	}
	err = s.retry(ctx, key, func(w *watchdog) error {
		attributes, err := s.bucket.Attributes(w.ctx, s.prefix+key)
		if err == nil {
			size = attributes.Size
		}
		return err
	})
	return size, err
}

// Delete removes the file at key, if there is one.
func (s *Store) Delete(ctx context.Context, key string) error {
	if s.bucket == nil {
		return s.fail(key, errReadOnly)
	}
	err := s.retry(ctx, key, func(w *watchdog) error { return s.bucket.Delete(w.ctx, s.prefix+key) })
	if errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	return err
}

func (s *Store) path(key string) string {
	return filepath.Join(s.dir, filepath.FromSlash(key))
}
