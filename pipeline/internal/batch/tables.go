package batch

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"iter"
	"slices"
	"strings"

	"example.com/pipeline/sinks"
)

// TableOf returns the name of the table whose rows are of type R.
func TableOf[R sinks.Row]() string {
	table, _, _ := strings.Cut(sinks.Path[R](sinks.Parquet, "", "", ""), "/")
	return table
}

// TableKey is sinks.Path for a table that is known by its name.
func (b *Batch) TableKey(table string, format sinks.Format, dataset string) string {
	return strings.Replace(sinks.Path[sinks.Graph](format, b.Name, b.ID, dataset), TableOf[sinks.Graph](), table, 1)
}

// One returns a sequence of one row, for WriteTable.
func One[R any](row R) iter.Seq[R] { return slices.Values([]R{row}) }

// WriteTable writes the rows of each item to one file in each of the job's formats.
func WriteTable[T any, R sinks.Row](ctx context.Context, b *Batch, dataset string, items []T, rows func(T) iter.Seq[R]) error {
	for _, format := range b.Formats {
		err := b.Store.Write(ctx, sinks.Path[R](format, b.Name, b.ID, dataset), func(file io.Writer) error {
			w := sinks.NewWriter[R](file, format)
			for _, item := range items {
				if err := errors.Join(ctx.Err(), w.Write(rows(item))); err != nil {
					return err
				}
			}
			return w.Close()
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// ReadTable returns a dataset's published rows. An error names the file.
func ReadTable[R sinks.Row](ctx context.Context, b *Batch, format sinks.Format, dataset string) iter.Seq2[R, error] {
	return func(yield func(R, error) bool) {
		var none R
		key := sinks.Path[R](format, b.Name, b.ID, dataset)
		file, err := b.Store.Section(ctx, key)
		if err != nil {
			yield(none, err)
			return
		}
		for row, err := range sinks.Read[R](file, file.Size(), format) {
			if err = cmp.Or(ctx.Err(), err); err != nil {
				yield(none, fmt.Errorf("%s: %w", b.Store.Location(key), err))
				return
			}
			if !yield(row, nil) {
				return
			}
		}
	}
}

// ReadRows returns all of a dataset's rows of a table that is known to be small.
func ReadRows[R sinks.Row](ctx context.Context, b *Batch, format sinks.Format, dataset string) (rows []R, err error) {
	for row, err := range ReadTable[R](ctx, b, format, dataset) {
		if err != nil {
			return nil, err
		}
		rows = append(rows, row)
	}
	return rows, nil
}
