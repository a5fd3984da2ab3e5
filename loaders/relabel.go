package loaders

import (
	"context"
	"errors"
	"fmt"
	"io"

	"example.com/pipeline/loaders/internal/lookup"
)

// Relabel reads a table from identifier, or present label, to the label to
// show, and returns how many of the input's vertices it named. The others keep
// their labels. The table may be UniProt's ID mapping, STRING's protein.info or
// any two columns, wrapped and encoded as a graph file may be. The name starts
// each error, and each warning that is added to Warnings.
//
// Call it before the dataset is shared between goroutines.
func (d *Dataset) Relabel(ctx context.Context, r io.Reader, name string) (named int, err error) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	table := d.directory.NewTable()
	var fault error
	warnings, err := ReadLines(ctx, r, name, func(_ int, line []byte) {
		if fault == nil {
			if fault = table.Add(line); fault != nil {
				stop()
			}
		}
	})
	if fault == nil && err != nil {
		return 0, err
	}
	var more []string
	if fault == nil {
		named, more, fault = table.Apply()
	}
	if at, ok := errors.AsType[*lookup.LineError](fault); ok {
		return 0, fmt.Errorf("%s:%d: %w", name, at.Line, at.Err)
	} else if fault != nil {
		return 0, fmt.Errorf("%s: %w", name, fault)
	}
	for _, warning := range append(warnings, more...) {
		d.Warnings = append(d.Warnings, name+": "+warning)
	}
	d.Reading.Labelled = named
	return named, nil
}
