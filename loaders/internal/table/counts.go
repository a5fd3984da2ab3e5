package table

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/pipeline/loaders/internal/collect"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/scan"
)

// counts are what the top of an edge list says about its size.
type counts struct {
	line            int
	vertices, edges int64
	// The line is "n m", as wide as an edge, and was read as one. Only the end
	// of the file can show which it is.
	undecided bool
}

var (
	snapCounts   = regexp.MustCompile(`(?i)\bNodes:\s*\d+\s+Edges:\s*(\d{1,18})\b`)
	konectStart  = regexp.MustCompile(`^%\s*(sym|asym|bip)\s`)
	konectCounts = regexp.MustCompile(`^%\s*(\d{1,18})\s+\d+\s+\d+$`)
)

func (s *sample) isKONECT() bool {
	return len(s.comments) > 0 && konectStart.MatchString(s.comments[0].text+" ")
}

// findCounts finds a count of edges in a comment or in the first row, and takes
// that row off the top if it is surely no edge.
func findCounts(s *sample, t *top, o collect.Options) counts {
	first := t.rows[0]
	if t.header != nil {
		c, ok := countLine(*t.header)
		if ok && !countsUp(t.header.fields) {
			t.header = nil
			return c
		}
	} else if c, ok := countLine(first); ok && o.Header == nil && len(t.rows) > 1 && c.covers(t.rows[1:]) {
		if c.undecided = len(first.fields) == s.width(); c.undecided {
			return c
		}
		// Rows of one other width set the line apart, whatever it counts.
		if rest := t.rows[1:]; c.edges >= int64(len(rest))/2 && (len(rest) > 1 || c.edges == 1) && !slices.ContainsFunc(rest, func(r row) bool { return len(r.fields) != s.width() }) {
			t.titles, t.rows = s.rows[:len(t.titles)+1], rest
			return c
		}
	}
	for i, c := range s.comments {
		m := snapCounts.FindStringSubmatch(strings.Join(c.fields, " "))
		if i == 1 && s.isKONECT() {
			m = konectCounts.FindStringSubmatch(c.text)
		}
		if m != nil && c.line < first.line {
			edges, _ := strconv.ParseInt(m[1], 10, 64) // the pattern has seen to it
			return counts{line: c.line, edges: edges}
		}
	}
	return counts{}
}

// countLine reads "n m", or "n n m" as in Matrix Market.
func countLine(r row) (c counts, ok bool) {
	if len(r.fields) != 2 && (len(r.fields) != 3 || r.fields[0] != r.fields[1]) {
		return c, false
	}
	vertices, ok1 := scan.WholeNumber(r.fields[0])
	edges, ok2 := scan.WholeNumber(r.fields[len(r.fields)-1])
	return counts{line: r.line, vertices: vertices, edges: edges}, ok1 && ok2 && edges > 0
}

// covers reports whether the rows have no more vertices than counted.
func (c counts) covers(rows []row) bool {
	a, b := values(rows, 0), values(rows, 1)
	return int64(len(a)+len(b)-shared(a, b)) <= c.vertices
}

// checkCounts holds the counts against what was read.
func checkCounts(in *format.Input, c counts) {
	rows := int64(in.Edges.Count + in.Tally.Skipped())
	switch {
	case c.undecided && in.Edges.Count > 0:
		decideCountLine(in, c, rows-1)
	case rows < c.edges && 2*rows != c.edges:
		in.Warn("line %d promises %d edges, but the file lists %d; it may be cut short", c.line, c.edges, rows)
	}
}

// decideCountLine drops the first edge if it counts the others.
func decideCountLine(in *format.Input, c counts, rows int64) {
	if rows == 1 || c.edges != rows && 2*c.edges != rows && c.edges <= max(rows, c.vertices) {
		return
	}
	var order []int32
	var highest int64
	var balance uint64
	seen, first := make([]bool, len(in.Vertices.Keys)), true
	for e := range in.Edges.All() {
		if first {
			first = false
			continue
		}
		balance += collect.HashArc(e[0], e[1], 0) - collect.HashArc(e[1], e[0], 0)
		for _, v := range e {
			if !seen[v] {
				seen[v], order, highest = true, append(order, v), max(highest, in.Vertices.Keys[v])
			}
		}
	}
	vertices := int64(len(order))
	switch fits := vertices == c.vertices || vertices < c.vertices && highest <= c.vertices; {
	case fits && (c.edges == rows || 2*c.edges == rows && balance == 0):
		in.Edges.DropFirst()
		in.Reorder(order)
		in.Warn("line %d was taken for the numbers of vertices and edges, which it matches; set header to false if it is an edge", c.line)
	case fits && c.edges > highest+1:
		in.Warn("line %d was taken for an edge; if it counts vertices and edges, the file lists %d of %d and may be cut short (set header to true to skip the line)", c.line, rows, c.edges)
	}
}
