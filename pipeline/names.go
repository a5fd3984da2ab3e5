package pipeline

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

func checkName(name string) error {
	if name != safeName(name) {
		return fmt.Errorf("%q can't be part of a path: use at most %d bytes, none of %s, and no . or _ in front", name, maxNameBytes, forbidden)
	}
	return nil
}

// safeName returns the nearest name that checkName accepts.
func safeName(name string) string {
	name = strings.Map(func(r rune) rune {
		if strings.ContainsRune(forbidden, r) || printable.Unsafe(r) || r == '\ufffd' {
			return '_'
		}
		return r
	}, name)
	name = strings.ToValidUTF8(name[:min(len(name), maxNameBytes)], "")
	return cmp.Or(strings.TrimRight(strings.TrimLeft(name, "._ "), ". "), "unnamed")
}

// foldName is equal for names that some file system takes for the same.
func foldName(name string) string { return strings.ToLower(norm.NFC.String(name)) }

var wrappers = regexp.MustCompile(`(?i)(\.(gz|bz2|zst|zstd|xz|zip|tar|tgz))+$`)

// stem returns the name of the dataset in a file: ca-GrQc for ca-GrQc.txt.gz.
func stem(file string) string {
	file = wrappers.ReplaceAllString(file, "")
	if extension := path.Ext(file); strings.Trim(extension, ".0123456789") != "" {
		file = strings.TrimSuffix(file, extension)
	}
	return safeName(file)
}
