// Package source reads and hashes the bytes of a dataset: one file, or the
// parts that Spark, Hive and their like leave in a folder.
package source

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"hash"
	"io"
	"path/filepath"

	"example.com/pipeline/internal/storage"
	"example.com/pipeline/loaders"
)

// A Source is a dataset's bytes, opened for one reading.
type Source struct {
	file   io.ReadCloser  // nil for a folder
	folder *storage.Store // nil for a file
	parts  []string       // keys in folder, in order
	size   int64
}

// Open opens a path or URL, or standard input for "-".
func Open(ctx context.Context, location string) (*Source, error) {
	mayBeFolder := location != "-" && !storage.IsHTTP(location)
	if mayBeFolder && !storage.IsURL(location) {
		location = filepath.Clean(location)
	}
	file, err := storage.OpenFile(ctx, location)
	s := &Source{file: file, size: -1}
	if sized, ok := file.(*storage.Reader); ok {
		s.size = sized.Size()
	}
	// Some buckets mark a folder with an empty object.
	if mayBeFolder && (err != nil && !storage.MayPass(err) || s.size == 0 && storage.IsURL(location)) {
		if parts, partsErr := openParts(ctx, location); parts != nil || partsErr != nil {
			s.Close()
			return parts, partsErr
		}
	}
	if err != nil {
		return nil, err
	}
	return s, nil
}

// Check returns the error that Open would.
func Check(ctx context.Context, location string) error {
	s, err := Open(ctx, location)
	if err == nil {
		s.Close()
	}
	return err
}

// Close ends the reading.
func (s *Source) Close() {
	if s.file != nil {
		s.file.Close()
	} else if s.folder != nil {
		s.folder.Close()
	}
}

// Size returns the number of bytes as they are stored, or -1 if it is unknown.
func (s *Source) Size() int64 { return s.size }

// Parts returns the keys of a folder's parts within it, or nil for a file.
func (s *Source) Parts() []string { return s.parts }

// Load reads the graph, and returns the SHA-256 of its bytes too. That of a
// folder is the hash of what sha256sum prints for its parts, in order.
func (s *Source) Load(ctx context.Context, name string, o loaders.Options) (*loaders.Dataset, string, error) {
	if s.file != nil {
		sum := sha256.New()
		data, err := loaders.Load(ctx, io.TeeReader(s.file, sum), name, o)
		return data, hex.EncodeToString(sum.Sum(nil)), err
	}
	sums, parts := make([]hash.Hash, len(s.parts)), make([]loaders.Part, len(s.parts))
	for i, key := range s.parts {
		sums[i] = sha256.New()
		parts[i] = loaders.Part{Name: key, Open: func() (io.ReadCloser, error) {
			r, err := s.folder.Read(ctx, key)
			sums[i].Reset()
			return struct {
				io.Reader
				io.Closer
			}{io.TeeReader(r, sums[i]), r}, err
		}}
	}
	data, err := loaders.LoadParts(ctx, parts, name, o)
	return data, s.combine(sums), err
}

func (s *Source) combine(sums []hash.Hash) string {
	var list []byte
	for i, key := range s.parts {
		list = fmt.Appendf(list, "%x  %s\n", sums[i].Sum(nil), key)
	}
	return fmt.Sprintf("%x", sha256.Sum256(list))
}

// Hash returns the SHA-256 that Load would, without parsing anything.
func Hash(ctx context.Context, location string) (string, error) {
	s, err := Open(ctx, location)
	if err != nil {
		return "", err
	}
	defer s.Close()
	if s.file != nil {
		sum := sha256.New()
		_, err := io.Copy(sum, s.file)
		return hex.EncodeToString(sum.Sum(nil)), err
	}
	sums := make([]hash.Hash, len(s.parts))
	for i, key := range s.parts {
		sums[i] = sha256.New()
		if err := Copy(ctx, sums[i], storage.Join(location, key)); err != nil {
			return "", err
		}
	}
	return s.combine(sums), nil
}

// Copy writes the bytes of one file to w.
func Copy(ctx context.Context, w io.Writer, location string) error {
	r, err := storage.OpenFile(ctx, location)
	if err != nil {
		return err
	}
	defer r.Close()
	_, err = io.Copy(w, r)
	return err
}
