package storage

import (
	"context"
	"errors"
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"syscall"
	"time"

	"gocloud.dev/blob"
)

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

// Modified returns when each file below folder was last written, by the store's clock.
func (s *Store) Modified(ctx context.Context, folder string) (map[string]time.Time, error) {
	times := map[string]time.Time{}
	if s.dir == "" && s.bucket != nil {
		files, _, err := s.listBucket(ctx, folder, true)
		for _, file := range files {
			times[file.Key] = file.ModTime
		}
		return times, err
	}
	keys, err := s.List(ctx, folder)
	for _, key := range keys {
		if info, err := os.Lstat(s.path(key)); err == nil { // or else it has just been removed
			times[key] = info.ModTime()
		}
	}
	return times, err
}

// DeleteEmptyFolders removes folder and those below it, as far as they hold no
// file. One that stays does no harm, so it cannot fail.
func (s *Store) DeleteEmptyFolders(ctx context.Context, folder string) {
	files, folders, err := s.Children(ctx, folder)
	for _, below := range folders {
		if info, err := os.Lstat(s.path(below)); s.dir == "" || err == nil && info.IsDir() { // no link is followed
			s.DeleteEmptyFolders(ctx, below)
		}
	}
	if s.dir != "" {
		_ = syscall.Rmdir(s.path(folder))
	} else if err == nil && len(files) == 0 {
		// With a hierarchical namespace a folder is an object, which can be deleted only when empty.
		if attributes, err := s.bucket.Attributes(ctx, s.prefix+folder); err == nil && attributes.Metadata[FolderMark] == "true" {
			_ = s.Delete(ctx, folder)
		}
	}
}

// FolderMark is the key of the metadata that makes an object on Azure a folder.
const FolderMark = "hdi_isfolder"

func (s *Store) list(ctx context.Context, folder string, deep bool) (files, folders []string, err error) {
	folder = strings.Trim(folder, "/")
	switch {
	case s.bucket == nil:
		err = s.fail(folder, errors.New("a web server cannot be listed; name each file"))
	case s.dir != "":
		files, folders, err = s.listLocal(folder, deep)
	default:
		var objects []*blob.ListObject
		objects, folders, err = s.listBucket(ctx, folder, deep)
		for _, object := range objects {
			files = append(files, object.Key)
		}
	}
	slices.Sort(files)
	slices.Sort(folders)
	return files, slices.Compact(folders), err
}

func (s *Store) listBucket(ctx context.Context, folder string, deep bool) (files []*blob.ListObject, folders []string, err error) {
	const pageSize = 1000
	options := &blob.ListOptions{Prefix: s.prefix, BeforeList: s.driver.BeforeList}
	if folder != "" {
		options.Prefix += folder + "/"
	}
	if !deep {
		options.Delimiter = "/"
	}
	parents := map[string]bool{}
	for token := blob.FirstPageToken; len(token) > 0; {
		var page []*blob.ListObject
		err := s.retry(ctx, folder, func(w *watchdog) error {
			objects, next, err := s.bucket.ListPage(w.ctx, token, pageSize, options)
			if err == nil {
				page, token = objects, next
			}
			return err
		})
		if err != nil {
			return nil, nil, err
		}
		for _, object := range page {
			marker := strings.HasSuffix(object.Key, "/") // consoles mark a folder with an empty object
			object.Key = strings.TrimPrefix(object.Key, s.prefix)
			for dir := path.Dir(object.Key); !parents[dir]; dir = path.Dir(dir) {
				parents[dir] = true
			}
			if object.IsDir || s.driver.IsFolder(object) {
				folders = append(folders, strings.TrimSuffix(object.Key, "/"))
			} else if !marker {
				files = append(files, object)
			}
		}
	}
	// Some tools leave the "/" off such an empty object.
	return slices.DeleteFunc(files, func(o *blob.ListObject) bool { return o.Size == 0 && parents[o.Key] }), folders, nil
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
