package table

import "example.com/pipeline/loaders/internal/format"

// Judge holds the graph against the table, once every row has been read.
func (t *table) Judge(in *format.Input) {
	if t.proteins == nil {
		checkNames(in)
		checkCounts(in, t.counts)
	}
}
