package storage

import (
	"bytes"
	"context"
	"io"
)

// wholeFileBytes is the size up to which one request beats several.
const wholeFileBytes = 16 << 20

// Section opens the file at key for reading in any order. It needs no closing.
func (s *Store) Section(ctx context.Context, key string) (*io.SectionReader, error) {
	r, err := s.Read(ctx, key)
	if err != nil {
		return nil, err
	}
	defer r.Close()
	if size := r.Size(); size > wholeFileBytes {
		return io.NewSectionReader(ranges{Reader{ctx: ctx, store: s, key: key, file: r.file}}, 0, size), nil
	}
	data, err := io.ReadAll(r)
	return io.NewSectionReader(bytes.NewReader(data), 0, int64(len(data))), err
}

// ranges makes a request for each read, all for one version of a file.
type ranges struct{ idle Reader }

func (f ranges) ReadAt(p []byte, offset int64) (int, error) {
	r := f.idle
	r.offset, r.file.Checksum = offset, nil
	defer r.Close()
	return io.ReadFull(&r, p)
}
