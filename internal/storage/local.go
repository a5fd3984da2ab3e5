package storage

import (
	"errors"
	"io/fs"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"syscall"
	"unicode"
	"unicode/utf8"

	"gocloud.dev/blob/fileblob"
)

// openLocal roots the bucket at the nearest folder that exists, as fileblob needs one.
func (s *Store) openLocal(dir string) (err error) {
	if s.dir, err = filepath.Abs(dir); err != nil {
		return err
	}
	root := s.dir
	for ; !isDir(root) && root != filepath.Dir(root); root = filepath.Dir(root) {
		s.prefix = filepath.Base(root) + "/" + s.prefix
	}
	s.bucket, err = fileblob.OpenBucket(root, &fileblob.Options{NoTempDir: true, Metadata: fileblob.MetadataDontWrite})
	return err
}

// beyondFileblob reports whether fileblob would rewrite or refuse a file's name.
func beyondFileblob(key string) bool {
	return !utf8.ValidString(key) || strings.ContainsFunc(key, unicode.IsControl) || strings.HasSuffix(key, ".attrs")
}

// CheckFolderOf reports, without writing, why a local file could not be put at
// key. It knows nothing about a bucket.
func (s *Store) CheckFolderOf(key string) error {
	if s.dir == "" {
		return nil
	}
	for dir := filepath.Dir(s.path(key)); dir != filepath.Dir(dir); dir = filepath.Dir(dir) {
		info, err := os.Stat(dir)
		if err != nil {
			continue
		}
		if err = checkAccess(dir); !info.IsDir() {
			err = syscall.ENOTDIR
		}
		if err != nil {
			return &Error{Location: dir, Err: err}
		}
		break
	}
	return nil
}

func isDir(name string) bool {
	info, err := os.Stat(name)
	return err == nil && info.IsDir()
}

// makeDir creates dir and its parents so that they survive a power cut.
func makeDir(dir string) error {
	if info, err := os.Stat(dir); err == nil {
		if !info.IsDir() {
			return syscall.ENOTDIR
		}
		return nil
	}
	parent := filepath.Dir(dir)
	if parent == dir {
		return fs.ErrNotExist
	}
	if err := makeDir(parent); err != nil {
		return err
	}
	if err := os.Mkdir(dir, 0o777); err != nil && !errors.Is(err, fs.ErrExist) {
		return err
	}
	return syncDir(parent)
}

func syncDir(dir string) error {
	if runtime.GOOS == "windows" {
		return nil
	}
	f, err := os.Open(dir)
	if err != nil {
		return err
	}
	return errors.Join(ignoreUnsupported(f.Sync()), f.Close())
}

// ignoreUnsupported forgives the network and FUSE file systems that can't sync.
func ignoreUnsupported(err error) error {
	if errors.Is(err, errors.ErrUnsupported) || errors.Is(err, syscall.EINVAL) {
		return nil
	}
	return err
}

// moveIntoPlace gives a whole, synced file its name. A hard link, unlike a
// rename, fails if the name is taken, so it settles a race between processes.
func moveIntoPlace(from, to string, exclusive bool) error {
	if err := makeDir(filepath.Dir(to)); err != nil {
		return err
	}
	if exclusive {
		if err := os.Link(from, to); err == nil {
			return syncDir(filepath.Dir(to))
		}
		if _, err := os.Lstat(to); err == nil {
			return fs.ErrExist
		}
		// This file system has no hard links; the check above is the best there is.
	}
	if err := os.Rename(from, to); err != nil {
		return err
	}
	return syncDir(filepath.Dir(to))
}
