// Package storagetest is the conformance suite that every kind of store passes.
package storagetest

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math/rand/v2"
	"slices"
	"strings"
	"sync/atomic"
	"testing"

	"golang.org/x/sync/errgroup"

	"example.com/pipeline/internal/storage"
)

// Run tests the store at an empty location.
func Run(t *testing.T, location string) {
	for name, test := range map[string]func(*testing.T, *storage.Store){
		"round trip": roundTrip, "missing": missing, "aborted write": abortedWrite, "create": create,
		"long listing": longListing, "children": children, "escape": escape,
	} {
		t.Run(name, func(t *testing.T) {
			s, err := storage.Open(t.Context(), storage.Join(location, name))
			must(t, err)
			defer s.Close()
			test(t, s)
		})
	}
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// large is long enough for every cloud to upload it in parts.
func large(seed byte) []byte {
	data := make([]byte, 17<<20)
	_, _ = rand.NewChaCha8([32]byte{seed}).Read(data) // never fails
	return data
}

func expect(t *testing.T, s *storage.Store, key string, want []byte) {
	t.Helper()
	got, err := s.ReadAll(t.Context(), key)
	if must(t, err); !bytes.Equal(got, want) {
		t.Errorf("%s holds %d bytes that are not the %d written", key, len(got), len(want))
	}
}

func roundTrip(t *testing.T, s *storage.Store) {
	for key, data := range map[string][]byte{"empty": {}, "job=a b/é+ü&x#1.json": []byte("text"), "large": large(1)} {
		must(t, s.WriteAll(t.Context(), key, []byte("old")))
		must(t, s.WriteAll(t.Context(), key, data))
		expect(t, s, key, data)
		if size, err := s.Size(t.Context(), key); err != nil || size != int64(len(data)) {
			t.Errorf("the size of %s is %d, %v; want %d", s.Location(key), size, err, len(data))
		}
		must(t, s.Delete(t.Context(), key))
		if exists, err := s.Exists(t.Context(), key); exists || err != nil {
			t.Errorf("%s exists after Delete: %v, %v", key, exists, err)
		}
	}
}

func missing(t *testing.T, s *storage.Store) {
	if _, err := s.Read(t.Context(), "absent.txt"); !errors.Is(err, fs.ErrNotExist) || !strings.Contains(err.Error(), "absent.txt") {
		t.Errorf("reading a missing file: %v", err)
	}
	if keys, err := s.List(t.Context(), "absent"); len(keys) > 0 || err != nil {
		t.Errorf("listing a missing folder: %v, %v", keys, err)
	}
	must(t, s.Delete(t.Context(), "absent.txt"))
}

func abortedWrite(t *testing.T, s *storage.Store) {
	must(t, s.WriteAll(t.Context(), "kept", []byte("old")))
	failure := errors.New("the caller failed")
	for _, part := range [][]byte{[]byte("part"), large(2)} {
		for _, key := range []string{"kept", "new"} {
			err := s.Write(t.Context(), key, func(w io.Writer) error {
				_, err := w.Write(part)
				return errors.Join(err, failure)
			})
			if !errors.Is(err, failure) {
				t.Errorf("a failed write returned %v", err)
			}
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	err := s.Write(ctx, "kept", func(w io.Writer) error {
		defer cancel()
		_, err := w.Write([]byte("part"))
		return err
	})
	if !errors.Is(err, context.Canceled) {
		t.Errorf("a cancelled write returned %v", err)
	}
	expect(t, s, "kept", []byte("old"))
	if keys, err := s.List(t.Context(), ""); !slices.Equal(keys, []string{"kept"}) {
		t.Errorf("aborted writes left %v, %v", keys, err)
	}
}

func create(t *testing.T, s *storage.Store) {
	for key, second := range map[string][]byte{"small": []byte("second"), "large": large(3)} {
		must(t, s.Create(t.Context(), key, []byte("first")))
		if err := s.Create(t.Context(), key, second); !errors.Is(err, fs.ErrExist) {
			t.Errorf("creating %s again: %v", key, err)
		}
		expect(t, s, key, []byte("first"))
	}
}

// Race checks that of many writers that create one key at once, exactly one
// wins. Not every emulator of a cloud is as strict here as the cloud is.
func Race(t *testing.T, s *storage.Store) {
	for round := range 20 {
		var group errgroup.Group
		var winners, winner atomic.Int32
		key := fmt.Sprint("race/", round)
		for i := range int32(8) {
			group.Go(func() error {
				err := s.Create(t.Context(), key, fmt.Append(nil, i))
				if err == nil {
					winners.Add(1)
					winner.Store(i)
				} else if !errors.Is(err, fs.ErrExist) {
					return err
				}
				return nil
			})
		}
		if must(t, group.Wait()); winners.Load() != 1 {
			t.Fatalf("%d writers won %s", winners.Load(), key)
		}
		expect(t, s, key, fmt.Append(nil, winner.Load()))
	}
}

func longListing(t *testing.T, s *storage.Store) {
	var want []string
	var group errgroup.Group
	group.SetLimit(16)
	for i := range 1050 { // a page holds 1,000
		key := fmt.Sprintf("many/%04d", i)
		want = append(want, key)
		group.Go(func() error { return s.WriteAll(t.Context(), key, []byte("x")) })
	}
	must(t, group.Wait())
	must(t, s.WriteAll(t.Context(), "many-others", []byte("x")))
	deep, err := s.List(t.Context(), "many")
	must(t, err)
	shallow, _, err := s.Children(t.Context(), "many")
	if must(t, err); !slices.Equal(deep, want) || !slices.Equal(shallow, want) {
		t.Errorf("listed %d and %d keys, want the %d written", len(deep), len(shallow), len(want))
	}
}

func children(t *testing.T, s *storage.Store) {
	for _, key := range []string{"a/b/c", "a/b/d", "a/e", "a-f", "g"} {
		must(t, s.WriteAll(t.Context(), key, []byte("x")))
	}
	for folder, want := range map[string]string{"": "[a-f g] [a]", "a": "[a/e] [a/b]", "a/b/": "[a/b/c a/b/d] []"} {
		files, folders, err := s.Children(t.Context(), folder)
		if must(t, err); fmt.Sprint(files, folders) != want {
			t.Errorf("children of %q: %v %v, want %s", folder, files, folders, want)
		}
	}
}

func escape(t *testing.T, s *storage.Store) {
	for _, key := range []string{"../outside", "a/../../outside", "/outside"} {
		if err := s.WriteAll(t.Context(), key, []byte("x")); err == nil {
			t.Errorf("wrote to %s", key)
		}
	}
}
