// Package source reads and hashes the bytes of a dataset, wherever they lie.
package source

import (
	"context"
	"crypto/sha256"
	"encoding/hex"
	"hash"
	"io"

	"example.com/pipeline/internal/storage"
	"example.com/pipeline/loaders"
)

// A Source is a dataset's bytes, opened for one reading.
type Source struct {
	file io.ReadCloser
	hash hash.Hash
}

// Open opens a path or URL, or standard input for "-".
func Open(ctx context.Context, location string) (*Source, error) {
	file, err := storage.OpenFile(ctx, location)
	if err != nil {
		return nil, err
	}
	return &Source{file: file, hash: sha256.New()}, nil
}

// Close ends the reading.
func (s *Source) Close() { s.file.Close() }

// Size returns the number of bytes as they are stored, or -1 if it is unknown.
func (s *Source) Size() int64 {
	if sized, ok := s.file.(*storage.Reader); ok {
		return sized.Size()
	}
	return -1
}

// Load reads the graph, and returns the SHA-256 of its bytes too.
func (s *Source) Load(ctx context.Context, name string, o loaders.Options) (*loaders.Dataset, string, error) {
	data, err := loaders.Load(ctx, io.TeeReader(s.file, s.hash), name, o)
	return data, hex.EncodeToString(s.hash.Sum(nil)), err
}

// Hash returns the SHA-256 that Load would, without parsing anything.
func Hash(ctx context.Context, location string) (string, error) {
	sum := sha256.New()
	err := Copy(ctx, sum, location)
	return hex.EncodeToString(sum.Sum(nil)), err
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
