package loaders

import (
	"errors"
	"slices"
)

// declarations puts vertices in the order in which a file declares them, though
// its edges may come first.
type declarations struct {
	order []int32
	// By vertex, the line that first mentioned it, or 0 once it is declared.
	awaited []int
}

// mention returns the vertex with a name.
func (d *declarations) mention(l *loader, name []byte, line int) (int32, error) {
	if len(name) == 0 {
		return 0, errors.New("a node's id is empty")
	}
	if err := checkName(name); err != nil {
		return 0, err
	}
	v := l.vertices.vertex(name)
	if int(v) == len(d.awaited) {
		d.awaited = append(d.awaited, line)
	}
	return v, l.checkSize()
}

// declare reports whether this is the first declaration of v.
func (d *declarations) declare(v int32) bool {
	if d.awaited[v] == 0 {
		return false
	}
	d.order, d.awaited[v] = append(d.order, v), 0
	return true
}

// undeclared returns the vertices that only edges mention.
func (d *declarations) undeclared() []int32 {
	var vertices []int32
	for v, line := range d.awaited {
		if line != 0 {
			vertices = append(vertices, int32(v))
		}
	}
	return vertices
}

func (d *declarations) apply(l *loader) { l.reorder(slices.Concat(d.order, d.undeclared())) }
