package loaders

import (
	"context"
	"io"
)

// ReadLines visits the lines of a text that goes with a graph, such as a list
// of its vertices. Wrappers, encodings and line ends are treated as by Load, so
// that a name saved in the same way comes out the same. The line is only valid
// during the visit.
func ReadLines(ctx context.Context, r io.Reader, name string, visit func(number int, line []byte)) (warnings []string, err error) {
	l := &loader{hint: name, dataset: new(Dataset), input: &input{ctx: ctx, r: r}}
	defer l.close()
	if err := l.visitLines(visit); err != nil {
		return nil, l.locate(name, err)
	}
	return l.dataset.Warnings, nil
}

func (l *loader) visitLines(visit func(number int, line []byte)) error {
	r, err := l.unwrap(l.input)
	if err != nil {
		return err
	}
	t, err := l.decode(r)
	if err != nil {
		return err
	}
	if _, err := t.eachLine(func(number int, line []byte) error { visit(number, line); return nil }); err != nil {
		return err
	}
	return l.drain()
}
