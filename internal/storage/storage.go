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
	"os"
	"path"
	"path/filepath"
	"slices"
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
	prefix   string       // of every key within the bucket
	dir      string       // set for a local folder
	staging  string       // see Staged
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
	s := &Store{location: location, policy: p}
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
	if err == nil {
		Tune(s.bucket)
	}
	return s, err
}

// Tune adjusts a bucket that has just been opened. Package cloud sets it.
var Tune = func(*blob.Bucket) {}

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

// List returns the keys of all files below folder ("" for the whole store),
// in order. A missing folder is an empty one.
func (s *Store) List(ctx context.Context, folder string) ([]string, error) {
	keys, _, err := s.list(ctx, folder, true)
	return keys, err
}

// Children returns the keys of the files and of the folders directly in
// folder, in order.
func (s *Store) Children(ctx context.Context, folder string) (files, folders []string, err error) {
	return s.list(ctx, folder, false)
}

func (s *Store) list(ctx context.Context, folder string, deep bool) (files, folders []string, err error) {
	folder = strings.Trim(folder, "/")
	switch {
	case s.bucket == nil:
		err = s.fail(folder, errors.New("a web server cannot be listed; name each file"))
	case s.dir != "":
		files, folders, err = s.listLocal(folder, deep)
	default:
		files, folders, err = s.listBucket(ctx, folder, deep)
	}
	slices.Sort(files)
	slices.Sort(folders)
	return files, folders, err
}

func (s *Store) listBucket(ctx context.Context, folder string, deep bool) (files, folders []string, err error) {
	const pageSize = 1000
	options := &blob.ListOptions{Prefix: s.prefix}
	if folder != "" {
		options.Prefix += folder + "/"
	}
	if !deep {
		options.Delimiter = "/"
	}
	for token := blob.FirstPageToken; len(token) > 0; {
		err := s.retry(ctx, folder, func(w *watchdog) error {
			page, next, err := s.bucket.ListPage(w.ctx, token, pageSize, options)
			if err != nil {
				return err
			}
			for _, object := range page {
				key := strings.TrimPrefix(object.Key, s.prefix)
				if object.IsDir {
					folders = append(folders, strings.TrimSuffix(key, "/"))
				} else if !strings.HasSuffix(object.Key, "/") { // consoles mark a folder with an empty object
					files = append(files, key)
				}
			}
			token = next
			return nil
		})
		if err != nil {
			return nil, nil, err
		}
	}
	return files, folders, nil
}

// listLocal does not use fileblob's listing, which rescans the folder for each
// page, and passes over unreadable folders and links in silence.
func (s *Store) listLocal(folder string, deep bool) (files, folders []string, err error) {
	entries, err := os.ReadDir(s.path(folder))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil, nil
	} else if err != nil {
		return nil, nil, s.fail(folder, err)
	}
	for _, entry := range entries {
		key := path.Join(folder, entry.Name())
		switch {
		case entry.IsDir() && deep:
			below, _, err := s.listLocal(key, true)
			if err != nil {
				return nil, nil, err
			}
			files = append(files, below...)
		case entry.IsDir() || entry.Type()&fs.ModeSymlink != 0 && isDir(s.path(key)):
			folders = append(folders, key)
		default:
			files = append(files, key)
		}
	}
	return files, folders, nil
}

func (s *Store) path(key string) string {
	return filepath.Join(s.dir, filepath.FromSlash(key))
}
