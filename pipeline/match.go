package pipeline

import (
	"context"
	"errors"
	"fmt"
	"net/url"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/bmatcuk/doublestar/v4"

	"example.com/pipeline/internal/redact"
	"example.com/pipeline/internal/storage"
)

// A file is an input that a dataset entry matched.
type file struct {
	location string
	key      string // under the job's input; empty for a full URL or path
}

func isGlob(pattern string) bool { return strings.ContainsAny(pattern, "*?[{") }

// matchFiles returns the files that pattern names. Only a glob is looked up:
// a plain name that is missing fails later, as that one dataset.
func matchFiles(ctx context.Context, input, pattern string) ([]file, error) {
	if storage.IsHTTP(pattern) {
		return []file{{location: pattern}}, nil
	}
	root, relative := input, !storage.IsURL(pattern) && !filepath.IsAbs(pattern)
	if !relative {
		var err error
		if root, pattern, err = splitRoot(pattern); err != nil {
			return nil, err
		}
	}
	keys := []string{path.Clean(filepath.ToSlash(pattern))}
	if isGlob(pattern) {
		var err error
		if keys, err = glob(ctx, root, keys[0]); err != nil {
			return nil, err
		}
	}
	files := make([]file, len(keys))
	for i, key := range keys {
		if files[i].location = storage.Join(root, key); relative {
			files[i].key = key
		}
		if storage.IsHTTP(root) { // where a token may be part of the path
			files[i].key = redact.Text(files[i].key)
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

func glob(ctx context.Context, root, pattern string) ([]string, error) {
	base, rest := doublestar.SplitPattern(pattern)
	store, err := storage.Open(ctx, storage.Join(root, base))
	if err != nil {
		return nil, err
	}
	defer store.Close()
	var keys, matches []string
	if strings.Contains(rest, "/") || strings.Contains(rest, "**") {
		keys, err = store.List(ctx, "")
	} else {
		keys, _, err = store.Children(ctx, "")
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
	for _, key := range keys {
		if doublestar.MatchUnvalidated(rest, key) && !clutter.MatchString(key) {
			matches = append(matches, path.Join(base, key))
		}
	}
	if matches == nil {
		return nil, fmt.Errorf("%q matches no file in %s", rest, store.Location(""))
	}
	return matches, nil
}

// clutter matches hidden files, READMEs, and what other programs leave in a folder.
var clutter = regexp.MustCompile(`(?i)(^|/)(\.|~\$|__MACOSX/|(readme([._ -][^/]*)?|_SUCCESS|Thumbs\.db|desktop\.ini)$)`)
