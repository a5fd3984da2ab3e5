package loaders

import (
	"bytes"
	"errors"
	"fmt"

	"example.com/pipeline/graph"
)

// This file holds what DIMACS, METIS and Matrix Market share: a header with
// counts, and vertices numbered from 1.

// count reads a header's count of something. It is never used to allocate.
func count(field []byte, what string, limit int64) (int, error) {
	n, ok := digits(field)
	switch {
	case len(field) == 0:
		return 0, fmt.Errorf("the header lacks the number of %s", what)
	case len(bytes.Trim(field, "0123456789")) > 0:
		return 0, fmt.Errorf("the header gives %s as the number of %s", quote(field), what)
	case !ok || n > limit:
		return 0, fmt.Errorf("the header claims %.40s %s, and the limit is %d", field, what, limit)
	}
	return int(n), nil
}

// readCounts reads a header's numbers of vertices and edges, and returns the latter.
func (l *loader) readCounts(vertices, edges []byte) (promised int, err error) {
	if l.numbered, err = count(vertices, "vertices", graph.MaxVertices); err != nil {
		return 0, err
	}
	return count(edges, "edges", graph.MaxEdges)
}

// numberedVertex reads a vertex's number.
func (l *loader) numberedVertex(field []byte) (int32, error) {
	n, ok := digits(field)
	switch {
	case len(field) == 0:
		return 0, errors.New("the line lacks a vertex; the file may be cut short")
	case !ok:
		return 0, fmt.Errorf("%s is not a vertex number", quote(field))
	case n < 1 || n > int64(l.numbered):
		return 0, fmt.Errorf("vertex %d is outside the header's range of 1 to %d", n, l.numbered)
	}
	return int32(n - 1), nil
}

// addNumbered adds the edge on a line that holds two numbers and perhaps a weight.
func (l *loader) addNumbered(line []byte, number int) (err error) {
	var ends [2]int32
	for i := range ends {
		var field []byte
		field, line = word(line)
		if ends[i], err = l.numberedVertex(field); err != nil {
			return err
		}
	}
	weight, _ := word(line)
	if len(weight) > 0 && isLetter(weight[0]) && !isNamedNumber(weight) {
		return fmt.Errorf("%s follows the edge, where only a weight can; a line end may be missing", quote(weight))
	}
	return l.addEdge(ends[0], ends[1], weight, number)
}

func isLetter(c byte) bool { return (c|0x20)-'a' < 26 }

func isNamedNumber(field []byte) bool {
	return bytes.EqualFold(field, []byte("nan")) || bytes.EqualFold(field, []byte("inf")) || bytes.EqualFold(field, []byte("infinity"))
}

// mix hashes an arc. Sums of such hashes compare two sets of arcs without
// storing either.
func mix(u, v int32, weight uint64) uint64 {
	x := uint64(u)<<32 | uint64(uint32(v))
	for _, salt := range [...]uint64{1, weight} {
		x = (x + salt) * 0x9e3779b97f4a7c15
		x ^= x >> 32
	}
	return x
}
