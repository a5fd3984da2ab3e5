// Package match finds the files that a dataset entry names.
package match

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"example.com/pipeline/internal/redact"
	"example.com/pipeline/internal/storage"
	"example.com/pipeline/pipeline/internal/fault"
	"example.com/pipeline/pipeline/internal/names"
	"example.com/pipeline/pipeline/internal/source"
)

// A File is an input that a dataset entry matched.
type File struct {
	Location string
	Key      string // under the job's input; empty for a full URL or path
}

// IsGlob tells a pattern from a plain name.
func IsGlob(pattern string) bool { return strings.ContainsAny(pattern, "*?[{") }

// Files returns the files that pattern names. Only a glob is looked up:
// a plain name that is missing fails later, as that one dataset.
func Files(ctx context.Context, input, pattern string) ([]File, error) {
	if storage.IsHTTP(pattern) {
		return []File{{Location: pattern}}, nil
	}
	onlyFolders := strings.HasSuffix(filepath.ToSlash(pattern), "/")
	root, relative := input, !storage.IsURL(pattern) && !filepath.IsAbs(pattern)
	if !relative {
		var err error
		if root, pattern, err = splitRoot(pattern); err != nil {
			return nil, err
		}
	}
	keys := []string{path.Clean(filepath.ToSlash(pattern))}
	if IsGlob(pattern) {
		var err error
		if keys, err = glob(ctx, root, keys[0], onlyFolders); err != nil {
			return nil, err
		}
	}
	files := make([]File, len(keys))
	for i, key := range keys {
		if files[i].Location = storage.Join(root, key); relative {
			files[i].Key = key
		}
		if storage.IsHTTP(root) { // where a token may be part of the path
			files[i].Key = redact.Text(files[i].Key)
		}
	}
	return files, nil
}

// splitRoot splits a full URL or path into its bucket or volume, and the rest.
func splitRoot(location string) (root, rest string, err error) {
	if location, err = storage.Abs("", location); err != nil {
		return "", "", err
	}
	if !storage.IsURL(location) {
		root = filepath.VolumeName(location) + string(filepath.Separator)
		return root, strings.TrimPrefix(location, root), nil
	}
	u, err := url.Parse(location)
	if err != nil {
		return "", "", err
	}
	rest, u.Path, u.RawPath = strings.TrimPrefix(u.Path, "/"), "", ""
	return u.String(), rest, nil
}

// glob takes folders of parts if they are asked for, or if no file matches.
func glob(ctx context.Context, root, pattern string, onlyFolders bool) ([]string, error) {
	base, rest := doublestar.SplitPattern(pattern)
	store, err := storage.Open(ctx, storage.Join(root, base))
	if err != nil {
		return nil, err
	}
	defer store.Close()
	var keys, folders []string
	if strings.Contains(rest, "/") || strings.Contains(rest, "**") {
		keys, err = store.List(ctx, "")
	} else {
		keys, folders, err = store.Children(ctx, "")
	}
	if err != nil {
		return nil, err
	}
	if slices.Contains(keys, rest) { // a file such as "net [2].txt"
		return []string{path.Join(base, rest)}, nil
	}
	if !doublestar.ValidatePattern(rest) {
		return nil, errors.New("the glob has an unclosed [ or {")
	}
	matching := func(keys []string) (matches []string) {
		for _, key := range keys {
			if doublestar.MatchUnvalidated(rest, key) && !names.IsClutter(key) {
				matches = append(matches, path.Join(base, key))
			}
		}
		return matches
	}
	matches := matching(keys)
	if matches == nil || onlyFolders {
		var tables []string
		for _, key := range matching(folders) {
			if err := source.Check(ctx, storage.Join(root, key)); err == nil {
				tables = append(tables, key)
			} else if !fault.IsLasting(err) {
				return nil, err
			}
		}
		if tables != nil {
			matches = tables
		}
	}
	if matches == nil {
		return nil, fmt.Errorf("%q matches no file in %s", rest, store.Location(""))
	}
	return matches, nil
}

// Names names each file by its stem or, where stems clash, by its path.
func Names(files []File) []string {
	chosen, count := make([]string, len(files)), map[string]int{}
	for i, f := range files {
		_, base := storage.Split(redact.Location(f.Location))
		chosen[i] = names.Stem(base)
		count[names.Fold(chosen[i])]++
	}
	for i, f := range files {
		if count[names.Fold(chosen[i])] > 1 && f.Key != "" {
			chosen[i] = names.Safe(f.Key)
		}
	}
	return chosen
}
