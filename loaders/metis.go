package loaders

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"strings"
)

// A metisReader reads a header and then a line of neighbours for each vertex.
// Every edge stands at both its ends: it is added at the lower one, and the
// higher one's mention is checked against that.
type metisReader struct {
	*loader
	headed      bool
	promised    int
	vertexData  int // numbers before the neighbours: a size and weights
	edgeWeights bool
	vertex      int32
	echoes      []echo
}

// An echo sums up what a vertex says about its edges to lower vertices.
type echo struct {
	vertex int32
	line   int
	hash   uint64
}

func (l *loader) readMETIS(t *text) error {
	m := &metisReader{loader: l}
	last, err := t.eachLine(m.readLine)
	if err != nil {
		return err
	}
	lopsided, listed := m.lopsided(), l.edges.count+l.tally.skipped()
	switch {
	// Editors strip final blank lines, which are vertices without edges.
	case int(m.vertex) < l.numbered && (lopsided != nil || listed != m.promised):
		return errorAt(last, "the file is cut short: its header promises %d vertices, and it has lines for %d", l.numbered, m.vertex)
	case lopsided != nil:
		return lopsided
	case int(m.vertex) < l.numbered:
		l.warn("the header promises %d vertices, but only %d have lines; the rest were taken to have no edges", l.numbered, m.vertex)
	case listed != m.promised:
		l.warn("the header promises %d edges, but the file lists %d", m.promised, listed)
	}
	return nil
}

func (m *metisReader) readLine(number int, line []byte) error {
	switch line = trim(line); {
	case len(line) > 0 && (line[0] == '%' || line[0] == '#'):
		return nil
	case len(line) == 0 && (!m.headed || int(m.vertex) == m.numbered):
		return nil
	case !m.headed:
		return m.readHeader(line)
	case int(m.vertex) == m.numbered:
		return fmt.Errorf("there are more lines than the header's %d vertices (a blank line is a vertex too); if this is a list of edges, set format to edgelist", m.numbered)
	}
	m.vertex++
	return m.readNeighbors(m.vertex-1, number, line)
}

func (m *metisReader) readHeader(line []byte) (err error) {
	var fields [5][]byte
	for i := range fields {
		fields[i], line = word(line)
	}
	if m.promised, err = m.readCounts(fields[0], fields[1]); err != nil {
		return err
	}
	code := fmt.Sprintf("%03s", bytes.TrimLeft(fields[2], "0"))
	if len(code) > 3 || strings.Trim(code, "01") != "" || len(fields[4]) > 0 {
		return errors.New("a METIS header has the numbers of vertices and edges, then at most a code such as 1, 10 or 11 and a number of vertex weights")
	}
	if code[1] == '1' {
		if len(fields[3]) > 0 {
			m.vertexData, err = count(fields[3], "vertex weights", maxColumns)
		}
		m.vertexData = max(m.vertexData, 1)
	}
	m.vertexData += int(code[0] - '0')
	if m.headed, m.edgeWeights = true, code[2] == '1'; m.weighted() && !m.edgeWeights {
		return errors.New("weight: the header says that the edges have no weights")
	}
	return err
}

func (m *metisReader) readNeighbors(v int32, number int, line []byte) error {
	var field, weight []byte
	for i := 0; i < m.vertexData && (i > 0 || len(line) > 0); i++ {
		if field, line = word(line); !isNumber(field) {
			return fmt.Errorf("expected %s for the vertex itself, found %s", plural(m.vertexData, "number"), quote(field))
		}
	}
	var hash uint64
	for field, line = word(line); len(field) > 0; field, line = word(line) {
		u, err := m.numberedVertex(field)
		if err != nil {
			return err
		}
		if m.edgeWeights {
			if weight, line = word(line); !isNumber(weight) {
				return fmt.Errorf("expected a weight after neighbour %d, found %s", u+1, quote(weight))
			}
		}
		w := 1.0
		if u >= v {
			err = m.addEdge(v, u, weight, number)
		} else if m.weighted() {
			w, err = m.decimals.weight(weight, number)
		}
		if err != nil {
			return err
		}
		if u < v && w > 0 {
			hash += mix(u, v, math.Float64bits(w))
		}
	}
	if hash != 0 {
		m.echoes = append(m.echoes, echo{v, number, hash})
	}
	return nil
}

// mutual reports whether the first so many vertices all list those that list them.
func (m *metisReader) mutual(vertices int32) bool {
	var balance uint64
	for _, e := range m.echoes {
		balance += e.hash
	}
	for e, w := range m.edges.all() {
		if e[0] != e[1] && e[1] < vertices {
			balance -= mix(e[0], e[1], math.Float64bits(w))
		}
	}
	return balance == 0
}

// lopsided reports an edge that stands at only one of its ends.
func (m *metisReader) lopsided() error {
	if m.mutual(int32(m.numbered)) {
		return nil
	}
	expected := map[int32]uint64{}
	for e, w := range m.edges.all() {
		if e[0] != e[1] {
			expected[e[1]] += mix(e[0], e[1], math.Float64bits(w))
		}
	}
	const rule = "METIS lists each edge at both ends, with one weight"
	for _, e := range m.echoes {
		if expected[e.vertex] != e.hash {
			return errorAt(e.line, "vertex %d and the lines before it disagree about its neighbours; %s", e.vertex+1, rule)
		}
		delete(expected, e.vertex)
	}
	for e := range m.edges.all() {
		if e[0] != e[1] && expected[e[1]] != 0 {
			return fmt.Errorf("vertex %d lists %d, which does not list it; %s", e[0]+1, e[1]+1, rule)
		}
	}
	return errors.New(rule)
}
