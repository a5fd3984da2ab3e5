// Package indexed reads DIMACS, METIS and Matrix Market. Each has a header with
// counts, and vertices numbered from 1.
package indexed

import (
	"bytes"
	"errors"
	"fmt"

	"example.com/pipeline/graph"
	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/scan"
)

// count reads a header's count of something. It is never used to allocate.
func count(field []byte, what string, limit int64) (int, error) {
	n, ok := scan.Digits(field)
	switch {
	case len(field) == 0:
		return 0, fmt.Errorf("the header lacks the number of %s", what)
	case len(bytes.Trim(field, "0123456789")) > 0:
		return 0, fmt.Errorf("the header gives %s as the number of %s", fault.Quote(field), what)
	case !ok || n > limit:
		return 0, fmt.Errorf("the header claims %.40s %s, and the limit is %d", field, what, limit)
	}
	return int(n), nil
}

// readCounts reads a header's numbers of vertices and edges, and returns the latter.
func readCounts(in *format.Input, vertices, edges []byte) (promised int, err error) {
	if in.Numbered, err = count(vertices, "vertices", graph.MaxVertices); err != nil {
		return 0, err
	}
	return count(edges, "edges", graph.MaxEdges)
}

// A side is the vertices that one end of an edge may be.
type side struct{ before, count int }

// vertex reads a vertex's number.
func (s side) vertex(field []byte) (int32, error) {
	n, ok := scan.Digits(field)
	switch {
	case len(field) == 0:
		return 0, errors.New("the line lacks a vertex; the file may be cut short")
	case !ok:
		return 0, fmt.Errorf("%s is not a vertex number", fault.Quote(field))
	case n < 1 || n > int64(s.count):
		return 0, fmt.Errorf("vertex %d is outside the header's range of 1 to %d", n, s.count)
	}
	return int32(s.before) + int32(n-1), nil
}

// addNumbered adds the edge on a line that holds two numbers and perhaps a weight.
func addNumbered(in *format.Input, line []byte, number int) error {
	all := side{count: in.Numbered}
	return addBetween(in, [2]side{all, all}, line, number)
}

func addBetween(in *format.Input, sides [2]side, line []byte, number int) (err error) {
	var ends [2]int32
	for i := range ends {
		var field []byte
		field, line = scan.Word(line)
		if ends[i], err = sides[i].vertex(field); err != nil {
			return err
		}
	}
	weight, _ := scan.Word(line)
	if len(weight) > 0 && scan.IsLetter(weight[0]) && !scan.IsNamedNumber(weight) {
		return fmt.Errorf("%s follows the edge, where only a weight can; a line end may be missing", fault.Quote(weight))
	}
	return in.AddEdge(ends[0], ends[1], weight, number)
}
