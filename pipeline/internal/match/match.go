// Package match finds the files that a dataset entry names.
package match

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
	"example.com/pipeline/pipeline/internal/names"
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
		if keys, err = glob(ctx, root, keys[0]); err != nil {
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
