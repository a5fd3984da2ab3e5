package loaders

import (
	"context"
	"io"

	"example.com/pipeline/loaders/internal/scan"
	"example.com/pipeline/loaders/internal/unpack"
)

// ReadLines visits the lines of a text that goes with a graph, such as a list
// of its vertices. Wrappers, encodings and line ends are treated as by Load, so
// that a name saved in the same way comes out the same. The line is only valid
// during the visit.
func ReadLines(ctx context.Context, r io.Reader, name string, visit func(number int, line []byte)) (warnings []string, err error) {
	f, err := unpack.Open(ctx, r, name, "")
	defer f.Close() //nolint:staticcheck // a file must be closed even after an error
	var t *scan.Text
	if err == nil {
		t, err = scan.Decode(f.Reader, "")
	}
	if err == nil {
		_, err = t.EachLine(func(number int, line []byte) error { visit(number, line); return nil })
	}
	if err == nil {
		err = f.Drain()
	}
	if err != nil {
		return nil, f.Locate(name, err)
	}
	if t.Warning != "" {
		return append(f.Warnings, t.Warning), nil
	}
	return f.Warnings, nil
}
