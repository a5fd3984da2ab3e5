package source

import (
	"cmp"
	"context"
	"fmt"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync/atomic"

	"example.com/pipeline/internal/storage"
	"example.com/pipeline/loaders"
	"example.com/pipeline/pipeline/internal/names"
	"example.com/pipeline/pipeline/internal/parallel"
)

// Marker is the file by which a writer says that a folder has all its parts.
const Marker = "_SUCCESS"

var (
	// partName matches the parts of Spark, Hadoop, Dask, pyarrow and Hive.
	partName = regexp.MustCompile(`^(part[-.]([mr]-)?\d|\d{6}_\d)`)
	// numberedName matches those of DuckDB, polars, and writers that use a UUID.
	numberedName = regexp.MustCompile(`^(data_\d+\.|\d+\.(parquet|ipc|arrow)$)|[0-9a-f]{8}(-?[0-9a-f]{4}){3}-?[0-9a-f]{12}`)
	tableFolder  = regexp.MustCompile(`\.(parquet|csv|tsv|arrow)$`)
	// A table format keeps replaced rows in files that only its log tells apart.
	tableLog = regexp.MustCompile(`^(_delta_log/|\.hoodie/|metadata/.*metadata\.json$)`)
)

// openParts returns nil and no error if location is no folder, or an empty one.
func openParts(ctx context.Context, location string) (*Source, error) {
	folder, err := storage.Open(ctx, location)
	if err != nil {
		return nil, nil //nolint:nilerr // the error of opening it as a file stands
	}
	keys, err := folder.List(ctx, "")
	if !storage.MayPass(err) && len(keys) == 0 {
		folder.Close()
		return nil, nil
	}
	s := &Source{folder: folder}
	if err == nil {
		s.parts, err = partsAmong(keys, folder.Location(""))
	}
	if err == nil {
		err = s.measure(ctx)
	}
	if err != nil {
		s.Close()
		return nil, err
	}
	return s, nil
}

// partsAmong picks the parts among a folder's files. It refuses a folder whose
// files may be graphs of their own, as their union would be a wrong graph.
func partsAmong(keys []string, folder string) (parts []string, err error) {
	_, name := storage.Split(folder)
	marked := slices.Contains(keys, Marker) || tableFolder.MatchString(name)
	for _, key := range keys {
		base := path.Base(key)
		switch {
		case tableLog.MatchString(key):
			return nil, fmt.Errorf("%s: this is a Delta, Hudi or Iceberg table, whose files hold deleted rows too; write it out as plain Parquet", folder)
		case strings.HasPrefix(key, "_temporary/") && !slices.Contains(keys, Marker):
			return nil, fmt.Errorf("%s: it has _temporary and no %s, so its writer has not finished", folder, Marker)
		case !loaders.IsPart(key) || names.IsClutter(key):
		case marked || partName.MatchString(base) || numberedName.MatchString(base) || strings.Contains(path.Dir(key), "="):
			parts = append(parts, key)
		default:
			err = cmp.Or(err, fmt.Errorf("%s: is a folder, and %.80q in it is not named as a part of one table; name a file or, in a job, match each with a glob. "+
				"If the files are one graph, put an empty file %s beside them", folder, key, Marker))
		}
	}
	if err == nil && parts == nil {
		err = fmt.Errorf("%s: is a folder with no parts in it", folder)
	}
	return parts, err
}

func (s *Source) measure(ctx context.Context) error {
	var total atomic.Int64
	err := parallel.Do(ctx, len(s.parts), func(ctx context.Context, i int) error {
		size, err := s.folder.Size(ctx, s.parts[i])
		total.Add(size)
		return err
	})
	s.size = total.Load()
	return err
}

// FolderOfPart reports whether a file is named as a part is, and returns the
// folder of the whole, which lies above any folders such as year=2026.
func FolderOfPart(location string) (folder string, ok bool) {
	folder, name := storage.Split(location)
	for above, last := storage.Split(folder); strings.Contains(last, "="); above, last = storage.Split(folder) {
		folder = above
	}
	return folder, partName.MatchString(name)
}
