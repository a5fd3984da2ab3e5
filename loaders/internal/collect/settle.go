package collect

import "example.com/pipeline/loaders/internal/fault"

// Settle ends a file of nodes and edges: it warns of the ids that no node
// declared and of so many nodes that repeated one, and applies the order.
func (d *Declarations) Settle(c *Collector, repeats int) {
	if missing := d.Undeclared(); len(missing) > 0 {
		c.Warn("edges mention %s that no node declares, first %s at line %d; they were added", fault.Plural(len(missing), "id"), fault.Quote(c.Vertices.Name(int(missing[0]))), d.Awaited[missing[0]])
	}
	if repeats > 0 {
		c.Warn("%s repeated an earlier node's id; each was taken for that node", fault.Plural(repeats, "node"))
	}
	d.Apply(c)
}
