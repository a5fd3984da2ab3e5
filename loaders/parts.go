package loaders

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/table"
)

// A Part is one file of a table that was written as a folder, as Spark, Hive,
// DuckDB and pyarrow write them.
type Part struct {
	Name string // its path in the folder, with slashes
	Open func() (io.ReadCloser, error)
}

// IsPart reports whether the file at a path in such a folder is one of its parts.
// Writers start the names of their own files, such as _SUCCESS, with _ or a point.
func IsPart(path string) bool {
	for name := range strings.SplitSeq(path, "/") {
		if name == "" || name[0] == '.' || name[0] == '_' && !strings.Contains(name, "=") || strings.HasSuffix(name, "_$folder$") {
			return false
		}
	}
	return true
}

// LoadParts reads parts with the same columns as one table, in the order given.
// Each is read to its end and closed before the next is opened. The name is the
// folder's, and starts every error message.
func LoadParts(ctx context.Context, parts []Part, name string, o Options) (*Dataset, error) {
	if err := o.Validate(); err != nil {
		return nil, err
	}
	in := &format.Input{Collector: newCollector(ctx, o)}
	for _, part := range parts {
		if err := readPart(ctx, in, part, strings.TrimSuffix(name, "/")+"/"+part.Name); err != nil {
			return nil, err
		}
	}
	if in.Table == nil {
		return nil, fmt.Errorf("%s: %w: the folder has no part with a row in it", name, fault.ErrNoEdges)
	}
	in.Reading.Parts = len(parts)
	d, err := finish(ctx, in)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", name, err)
	}
	return d, nil
}

func readPart(ctx context.Context, in *format.Input, part Part, name string) error {
	if column := table.PartitionedEnd(part.Name); column != "" {
		return fmt.Errorf("%s: the table is partitioned by its column %s, so its parts lack that end of the edges; write it partitioned by another", name, fault.Quote(column))
	}
	r, err := part.Open()
	if err != nil {
		return err
	}
	defer r.Close()
	first, text := in.Format, in.Text
	in.Text = nil
	switch err = readFile(ctx, in, r, name); {
	case errors.Is(err, fault.ErrEmpty), errors.Is(err, fault.ErrNoEdges): // a writer's task may have had no rows
		in.Format, in.Text = first, text
		if err := in.File.Drain(); err != nil {
			return in.File.Locate(name, err)
		}
		return nil
	case err != nil:
		return err
	case in.Table == nil || first != "" && in.Format != first:
		return fmt.Errorf("%s: this part is %s; the parts of a folder must be tables of edges in one format", name, in.Format)
	}
	in.EndPart(part.Name)
	return nil
}
