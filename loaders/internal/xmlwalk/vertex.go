package xmlwalk

import (
	"encoding/xml"

	"example.com/pipeline/loaders/internal/collect"
	"example.com/pipeline/loaders/internal/fault"
)

// Vertex returns the vertex that an attribute of a node or an edge names.
func (w *Walker) Vertex(c *collect.Collector, d *collect.Declarations, e xml.StartElement, key string) (int32, error) {
	name := Attribute(e, key)
	if name == "" {
		return 0, fault.Atf(w.Line(), "the %s has no %s", e.Name.Local, key)
	}
	v, err := d.Mention(c, []byte(name), w.Line())
	return v, fault.At(w.Line(), err)
}
