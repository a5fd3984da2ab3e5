package storage

import (
	"bytes"
	"math/rand/v2"
	"testing"
)

func TestSectionReadsAnyRange(t *testing.T) {
	s, err := Open(t.Context(), t.TempDir())
	if err != nil {
		t.Fatal(err)
	}
	defer s.Close()
	for _, size := range []int{1000, wholeFileBytes + 1000} {
		data := make([]byte, size)
		_, _ = rand.NewChaCha8([32]byte{}).Read(data) // never fails
		if err := s.WriteAll(t.Context(), "file", data); err != nil {
			t.Fatal(err)
		}
		file, err := s.Section(t.Context(), "file")
		if err != nil || file.Size() != int64(size) {
			t.Fatalf("opening %d bytes: %v", size, err)
		}
		for _, offset := range []int{size - 100, 0, size / 2} {
			got := make([]byte, 100)
			if _, err := file.ReadAt(got, int64(offset)); err != nil || !bytes.Equal(got, data[offset:offset+100]) {
				t.Errorf("at %d of %d: other bytes, or error %v", offset, size, err)
			}
		}
	}
}
