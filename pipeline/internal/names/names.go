// Package names checks and makes the names that become parts of paths.
package names

import (
	"cmp"
	"fmt"
	"path"
	"regexp"
	"strings"

	"golang.org/x/text/unicode/norm"

	"example.com/pipeline/internal/printable"
)

// The name of a job, a batch, a dataset or a solver becomes part of a path. So
// it can't hold a separator, a wildcard, or the = and % of a partition folder;
// and it can't start with . or _, as pyarrow and Spark skip such files.
const (
	forbidden    = `/\*?"<>|=%`
	maxNameBytes = 200
)

// Check refuses a name that can't be part of a path.
func Check(name string) error {
	if name != Safe(name) {
		return fmt.Errorf("%q can't be part of a path: use at most %d bytes, none of %s, and no . or _ in front", name, maxNameBytes, forbidden)
	}
	return nil
}

// Safe returns the nearest name that Check accepts.
func Safe(name string) string {
	name = strings.Map(func(r rune) rune {
		if strings.ContainsRune(forbidden, r) || printable.Unsafe(r) || r == '\ufffd' {
			return '_'
		}
		return r
	}, name)
	name = strings.ToValidUTF8(name[:min(len(name), maxNameBytes)], "")
	return cmp.Or(strings.TrimRight(strings.TrimLeft(name, "._ "), ". "), "unnamed")
}

// Fold is equal for names that some file system takes for the same.
func Fold(name string) string { return strings.ToLower(norm.NFC.String(name)) }

// Wrappers matches the extensions of compression and archives.
var Wrappers = regexp.MustCompile(`(?i)(\.(gz|bz2|zst|zstd|xz|zip|tar|tgz))+$`)

// Stem returns the name of the dataset in a file: ca-GrQc for ca-GrQc.txt.gz.
func Stem(file string) string {
	file = Wrappers.ReplaceAllString(file, "")
	if extension := path.Ext(file); strings.Trim(extension, ".0123456789") != "" {
		file = strings.TrimSuffix(file, extension)
	}
	return Safe(file)
}

var clutter = regexp.MustCompile(`(?i)(^|/)(\.|~\$|__MACOSX/|(readme([._ -][^/]*)?|_SUCCESS|Thumbs\.db|desktop\.ini)$)`)

// IsClutter reports whether a key is that of a hidden file, a README, or what
// other programs leave in a folder.
func IsClutter(key string) bool { return clutter.MatchString(key) }
