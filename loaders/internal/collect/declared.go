package collect

import (
	"errors"
	"slices"
)

// Declarations puts vertices in the order in which a file declares them, though
// its edges may come first.
type Declarations struct {
	order []int32
	// By vertex, the line that first mentioned it, or 0 once it is declared.
	Awaited []int
}

// Mention returns the vertex with a name.
func (d *Declarations) Mention(c *Collector, name []byte, line int) (int32, error) {
	if len(name) == 0 {
		return 0, errors.New("a node's id is empty")
	}
	if err := CheckName(name); err != nil {
		return 0, err
	}
	v := c.Vertices.Vertex(name)
	if int(v) == len(d.Awaited) {
		d.Awaited = append(d.Awaited, line)
	}
	return v, c.CheckSize()
}

// Declare reports whether this is the first declaration of v.
func (d *Declarations) Declare(v int32) bool {
	if d.Awaited[v] == 0 {
		return false
	}
	d.order, d.Awaited[v] = append(d.order, v), 0
	return true
}

// Undeclared returns the vertices that only edges mention.
func (d *Declarations) Undeclared() []int32 {
	var vertices []int32
	for v, line := range d.Awaited {
		if line != 0 {
			vertices = append(vertices, int32(v))
		}
	}
	return vertices
}

// Apply puts the vertices in the declared order, with the undeclared ones last.
func (d *Declarations) Apply(c *Collector) { c.Reorder(slices.Concat(d.order, d.Undeclared())) }
