// Package pajek reads Pajek's networks (.net) and the first network of a project (.paj).
package pajek

import (
	"bytes"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"example.com/pipeline/graph"
	"example.com/pipeline/loaders/internal/collect"
	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/scan"
)

// Format is Pajek. A vertex is keyed on its number, since labels may repeat.
var Format = format.Format{
	Name: "pajek", Read: read,
	Recognise: func(in *format.Input) bool { return start.Match(in.Start()) },
}

var start = regexp.MustCompile(`(?i)^(?:\s|[#%].*\n)*\*(?:vertices|network|partition|vector)\s`)

type reader struct {
	*format.Input
	collect.Declarations
	section func(number int, line []byte) error // reads the lines below the last heading

	size      int  // as *Vertices gives it; 0 before that
	firstMode int  // the vertices of the first kind, in a two-mode network
	listed    int  // lines below *Vertices
	outside   bool // in a partition, a vector or a later network
	warned    bool // of a later network
	matrix    *matrix
}

func read(in *format.Input) error {
	r := &reader{Input: in}
	r.section = func(int, []byte) error { return errors.New("a Pajek file starts with *Vertices") }
	last, err := in.Text.EachLine(func(number int, line []byte) error {
		switch line = scan.Trim(line); {
		case len(line) == 0 || line[0] == '%' || line[0] == '#':
			return nil
		case line[0] == '*':
			return r.readHeading(number, line)
		case r.outside:
			return nil
		}
		return r.section(number, line)
	})
	if err != nil {
		return err
	}
	if r.listed == 0 {
		in.Numbered = r.size
	} else {
		r.Apply(in.Collector)
	}
	return fault.At(last, r.endMatrix())
}

func (r *reader) readHeading(number int, line []byte) error {
	if err := r.endMatrix(); err != nil {
		return err
	}
	word, rest := scan.Word(line[1:])
	heading, _, _ := strings.Cut(strings.ToLower(string(word)), ":")
	section, isEdges := map[string]func(int, []byte) error{
		"arcs": r.readEdge, "edges": r.readEdge, "arcslist": r.readList, "edgeslist": r.readList, "matrix": r.readMatrixLine,
	}[heading]
	switch {
	case heading == "network":
		r.outside = r.size > 0
	case heading == "partition" || heading == "vector" || heading == "cluster" || heading == "permutation" || heading == "hierarchy":
		r.outside = true
	case heading == "vertices" && r.size == 0 && !r.outside:
		r.section = r.readVertex
		return r.readCounts(rest)
	case heading == "vertices":
		r.outside = true
	case !isEdges:
		return fmt.Errorf("%s is no section of a Pajek network", fault.Quote(line))
	case r.size == 0:
		return errors.New("*Vertices must come before the edges")
	case r.outside && !r.warned:
		r.Warn("the edges from line %d on belong to another network; only the first was read", number)
		r.warned = true
	case !r.outside:
		if r.section = section; heading == "matrix" {
			r.startMatrix()
		}
	}
	return nil
}

func (r *reader) readCounts(line []byte) error {
	all, line := scan.Word(line)
	size, ok := scan.Digits(all)
	if !ok || size < 1 || size > graph.MaxVertices {
		return fmt.Errorf("*Vertices gives %s as their number, which must be from 1 to %d", fault.Quote(all), graph.MaxVertices)
	}
	first, _ := scan.Word(line)
	if firstMode, ok := scan.Digits(first); ok && firstMode < size {
		r.firstMode = int(firstMode)
	}
	r.size = int(size)
	return nil
}

func (r *reader) readVertex(number int, line []byte) error {
	field, line := scan.Word(line)
	n, ok := scan.Digits(field)
	if r.listed++; !ok || n > int64(r.size) { // some programs count from 0
		return fmt.Errorf("%s is not a vertex number up to %d; a heading such as *Edges may be missing", fault.Quote(field), r.size)
	}
	v, err := r.Mention(r.Collector, strconv.AppendInt(nil, n, 10), number)
	if err != nil {
		return err
	} else if !r.Declare(v) {
		return fmt.Errorf("vertex %d is listed twice; a heading such as *Edges may be missing", n)
	}
	label, _ := scan.QuotedWord(line)
	r.Vertices.SetLabel(v, label)
	return nil
}

// readEdge reads two vertices and perhaps a weight, perhaps after the number of a relation.
func (r *reader) readEdge(number int, line []byte) (err error) {
	line = withoutRelation(line)
	var ends [2]int32
	for i := range ends {
		var field []byte
		field, line = scan.Word(line)
		if ends[i], err = r.parseVertex(field, number); err != nil {
			return err
		}
	}
	weight, _ := scan.Word(line)
	if len(weight) == 0 || weight[0] == '[' || scan.IsLetter(weight[0]) && !scan.IsNamedNumber(weight) { // a time span or a colour
		weight = one
	}
	r.NoteUnusedWeight("weight", weight, number)
	return r.AddEdge(ends[0], ends[1], weight, number)
}

// one is the weight of an edge that states none.
var one = []byte("1")

// readList reads a vertex and its neighbours.
func (r *reader) readList(number int, line []byte) error {
	field, line := scan.Word(withoutRelation(line))
	u, err := r.parseVertex(field, number)
	for field, line = scan.Word(line); len(field) > 0 && err == nil; field, line = scan.Word(line) {
		var v int32
		if v, err = r.parseVertex(field, number); err == nil {
			err = r.AddEdge(u, v, one, number)
		}
	}
	return err
}

func withoutRelation(line []byte) []byte {
	if first, rest := scan.Word(line); bytes.HasSuffix(first, []byte(":")) {
		return rest
	}
	return line
}

func (r *reader) parseVertex(field []byte, line int) (int32, error) {
	n, ok := scan.Digits(field)
	switch {
	case len(field) == 0:
		return 0, errors.New("the line lacks a vertex; the file may be cut short")
	case !ok:
		return 0, fmt.Errorf("%s is not a vertex number", fault.Quote(field))
	}
	return r.vertex(n, line)
}

// vertex returns the vertex with a number. Unless the file lists its vertices,
// they need no names, so a large count in the header costs no memory.
func (r *reader) vertex(n int64, line int) (v int32, err error) {
	inRange := n >= 1 && n <= int64(r.size)
	if v = int32(n - 1); r.listed > 0 {
		var name [20]byte
		v, err = r.Mention(r.Collector, strconv.AppendInt(name[:0], n, 10), line)
		inRange = err != nil || inRange || r.Awaited[v] == 0
	}
	if !inRange {
		return 0, fmt.Errorf("vertex %d is outside the header's range of 1 to %d", n, r.size)
	}
	return v, err
}
