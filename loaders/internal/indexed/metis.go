package indexed

import (
	"bytes"
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"

	"example.com/pipeline/loaders/internal/collect"
	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/limit"
	"example.com/pipeline/loaders/internal/scan"
)

// METIS is the format of METIS and Chaco.
var METIS = format.Format{
	Name: "metis", Read: readMETIS,
	Recognise: func(in *format.Input) bool {
		hinted := slices.Contains([]string{".graph", ".metis", ".chaco"}, in.Ext())
		// Huge counts are recognised so as to be refused.
		return !in.Tabular() && (looksLikeMETIS(in.Text, hinted) || hugeCounts.Match(in.Start()))
	},
}

var (
	// Too many vertices, and a line of one number, which no edge list has.
	hugeCounts = regexp.MustCompile(`^(?:\s|[#%].*\n)*[1-9]\d{10,}[ \t]+\d+(?:[ \t]+[01]{1,3})?[ \t]*\n(?:.*\n){0,9}?[ \t]*\d+[ \t]*\n`)
)

// A metisReader reads a header and then a line of neighbours for each vertex.
// Every edge stands at both its ends: it is added at the lower one, and the
// higher one's mention is checked against that.
type metisReader struct {
	*format.Input
	headed      bool
	promised    int
	vertexData  int // numbers before the neighbours: a size and weights
	edgeWeights bool
	vertex      int32
	back        []backLinks
}

// backLinks sum up what a vertex says about its edges to lower vertices.
type backLinks struct {
	vertex int32
	line   int
	hash   uint64
}

func readMETIS(in *format.Input) error {
	m := &metisReader{Input: in}
	in.Edges.KeepRepeats = true
	last, err := in.Text.EachLine(m.readLine)
	if err != nil {
		return err
	}
	oneSided, listed := m.oneSided(), in.Edges.Count+in.Tally.Skipped()
	switch {
	// Editors strip final blank lines, which are vertices without edges.
	case int(m.vertex) < in.Numbered && (oneSided != nil || listed != m.promised):
		return fault.Atf(last, "the file is cut short: its header promises %d vertices, and it has lines for %d", in.Numbered, m.vertex)
	case oneSided != nil:
		return oneSided
	case int(m.vertex) < in.Numbered:
		in.Warn("the header promises %d vertices, but only %d have lines; the rest were taken to have no edges", in.Numbered, m.vertex)
	case listed != m.promised:
		in.Warn("the header promises %d edges, but the file lists %d", m.promised, listed)
	}
	return nil
}

func (m *metisReader) readLine(number int, line []byte) error {
	switch line = scan.Trim(line); {
	case len(line) > 0 && (line[0] == '%' || line[0] == '#'):
		return nil
	case len(line) == 0 && (!m.headed || int(m.vertex) == m.Numbered):
		return nil
	case !m.headed:
		return m.readHeader(line)
	case int(m.vertex) == m.Numbered:
		return fmt.Errorf("there are more lines than the header's %d vertices (a blank line is a vertex too); if this is a list of edges, set format to edgelist", m.Numbered)
	}
	m.vertex++
	return m.readNeighbors(m.vertex-1, number, line)
}

func (m *metisReader) readHeader(line []byte) (err error) {
	var fields [5][]byte
	for i := range fields {
		fields[i], line = scan.Word(line)
	}
	if m.promised, err = readCounts(m.Input, fields[0], fields[1]); err != nil {
		return err
	}
	code := fmt.Sprintf("%03s", bytes.TrimLeft(fields[2], "0"))
	if len(code) > 3 || strings.Trim(code, "01") != "" || len(fields[4]) > 0 {
		return errors.New("a METIS header has the numbers of vertices and edges, then at most a code such as 1, 10 or 11 and a number of vertex weights")
	}
	if code[1] == '1' {
		if len(fields[3]) > 0 {
			m.vertexData, err = count(fields[3], "vertex weights", limit.Columns)
		}
		m.vertexData = max(m.vertexData, 1)
	}
	m.vertexData += int(code[0] - '0')
	if m.headed, m.edgeWeights = true, code[2] == '1'; m.Weighted() && !m.edgeWeights {
		return errors.New("weight: the header says that the edges have no weights")
	}
	return err
}

func (m *metisReader) readNeighbors(v int32, number int, line []byte) error {
	var field, weight []byte
	for i := 0; i < m.vertexData && (i > 0 || len(line) > 0); i++ {
		if field, line = scan.Word(line); !scan.IsNumber(field) {
			return fmt.Errorf("expected %s for the vertex itself, found %s", fault.Plural(m.vertexData, "number"), fault.Quote(field))
		}
	}
	var hash uint64
	for field, line = scan.Word(line); len(field) > 0; field, line = scan.Word(line) {
		u, err := side{count: m.Numbered}.vertex(field)
		if err != nil {
			return err
		}
		if m.edgeWeights {
			if weight, line = scan.Word(line); !scan.IsNumber(weight) {
				return fmt.Errorf("expected a weight after neighbour %d, found %s", u+1, fault.Quote(weight))
			}
		}
		w := 1.0
		if u >= v {
			err = m.AddEdge(v, u, weight, number)
		} else if m.Weighted() {
			w, err = m.Decimals.Weight(weight, number)
		}
		if err != nil {
			return err
		}
		if u < v && w > 0 {
			hash += collect.HashArc(u, v, math.Float64bits(w))
		}
	}
	if hash != 0 {
		m.back = append(m.back, backLinks{v, number, hash})
	}
	return nil
}

// mutual reports whether the first so many vertices all list those that list them.
func (m *metisReader) mutual(vertices int32) bool {
	var balance uint64
	for _, e := range m.back {
		balance += e.hash
	}
	for e, w := range m.Edges.All() {
		if e[0] != e[1] && e[1] < vertices {
			balance -= collect.HashArc(e[0], e[1], math.Float64bits(w))
		}
	}
	return balance == 0
}

// oneSided reports an edge that stands at only one of its ends.
func (m *metisReader) oneSided() error {
	if m.mutual(int32(m.Numbered)) {
		return nil
	}
	expected := map[int32]uint64{}
	for e, w := range m.Edges.All() {
		if e[0] != e[1] {
			expected[e[1]] += collect.HashArc(e[0], e[1], math.Float64bits(w))
		}
	}
	const rule = "METIS lists each edge at both ends, with one weight"
	for _, e := range m.back {
		if expected[e.vertex] != e.hash {
			return fault.Atf(e.line, "vertex %d and the lines before it disagree about its neighbours; %s", e.vertex+1, rule)
		}
		delete(expected, e.vertex)
	}
	for e := range m.Edges.All() {
		if e[0] != e[1] && expected[e[1]] != 0 {
			return fmt.Errorf("vertex %d lists %d, which does not list it; %s", e[0]+1, e[1]+1, rule)
		}
	}
	return errors.New(rule)
}

// looksLikeMETIS tells METIS from an edge list, which may also start with two
// numbers, by reading the head as METIS: the lines of an edge list are all as
// long, and do not mention each other.
func looksLikeMETIS(t *scan.Text, hinted bool) bool {
	head := t.Head
	if !t.Whole {
		head = head[:bytes.LastIndexByte(head, '\n')+1]
	}
	m := &metisReader{Input: &format.Input{Collector: collect.New(collect.Options{})}}
	widths, faulty, below := map[int]bool{}, false, false
	for line := range bytes.Lines(head) {
		if line = scan.Trim(line); len(line) > 0 && scan.IsDigit(line[0]) {
			if below {
				widths[len(bytes.Fields(line))] = true
			}
			below = true
		}
		if faulty = faulty || m.readLine(1, line) != nil; faulty && !hinted {
			return false
		}
	}
	mutual := m.headed && !faulty && m.mutual(m.vertex)
	complete := int(m.vertex) == m.Numbered && m.Edges.Count == m.promised
	if hinted {
		ragged := len(widths) > 1 || widths[1] || len(widths) == 0 && below
		return ragged || mutual && (len(m.back) > 0 || !t.Whole || complete)
	}
	for e := range m.Edges.All() {
		mutual = mutual && e[0] != e[1] // METIS has no loops
	}
	if t.Whole {
		return mutual && len(m.back) > 0 && (complete || len(widths) > 1)
	}
	return mutual && (len(m.back) > 0 || len(widths) > 2 || len(widths) == 0)
}
