package table

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/scan"
)

// This file knows the tables that would parse as a list of edges in the first
// two columns, and are something else.

const setEnds = "if each row is an edge, set source_column and target_column"

var konectBipartite = regexp.MustCompile(`^%\s*bip\s`)

// lookalike refuses a table whose rows are not edges. It trusts a header that
// names the ends, unless those names are a matrix's labels.
func (s *sample) lookalike(t top, named bool) error {
	first, rows := t.rows[0], s.rows[len(t.titles):]
	switch {
	case labelsAgree(rows), !named && isMatrix(rows, s.whole):
		return fault.Atf(rows[0].line, "this is an adjacency matrix, not a list of edges; write one row for each edge or, %s", setEnds)
	case named:
	case len(s.comments) > 0 && konectBipartite.MatchString(s.comments[0].text+" "):
		return fault.Atf(s.comments[0].line, "this KONECT graph is bipartite, so one number names two vertices; give each column's names a prefix or, to merge them, set source_column and target_column")
	case s.isLGL():
		return fault.Atf(s.comments[0].line, "this seems to be LGL, which names one end of the edges in a # line; export it as NCOL or GraphML or, %s", setEnds)
	case t.header == nil && s.whole && isTransposed(t.rows):
		return fault.Atf(first.line, "this seems to have a column for each edge, with the ends in two rows; transpose it or, %s", setEnds)
	case s.all(func(r row) bool { return strings.HasSuffix(r.field(0), ":") && !strings.HasSuffix(r.field(1), ":") }):
		return fault.Atf(first.line, "%s seems to be a vertex and its neighbours, as in an adjacency list; write one row for each edge or, %s", fault.Quote(first.text), setEnds)
	case t.header == nil && isAdjacencyList(t.rows):
		return fault.Atf(first.line, "the rows differ in length, as in an adjacency list; if this is METIS, set format to metis, and %s", setEnds)
	case s.most(func(r row) bool { return strings.HasPrefix(r.field(0), "(") && !strings.Contains(r.field(0), ")") }):
		return fault.Atf(first.line, "%s seems to have tuples for names, which the delimiter cuts apart; write the file with tabs", fault.Quote(first.text))
	}
	return nil
}

// isMatrix reports whether the rows are a square of numbers, bare or with
// labels above, beside or both.
func isMatrix(rows []row, whole bool) bool {
	for _, labels := range [][2]int{{0, 0}, {1, 0}, {0, 1}, {1, 1}} {
		cells, left := rows[labels[0]:], labels[1]
		if len(cells) == 0 {
			continue
		}
		size := len(cells[0].fields) - left
		if size >= 3 && (len(cells) == size || !whole && len(cells) < size && size > 50) && isSquare(cells, left, size) {
			return true
		}
	}
	return false
}

// labelsAgree reports whether the first row repeats the first column, above numbers.
func labelsAgree(rows []row) bool {
	if len(rows) < 3 {
		return false
	}
	labels := rows[0].fields
	if len(labels) > 1 && labels[1] == rows[1].field(0) {
		labels = labels[1:] // the corner
	}
	if len(labels) < 2 || len(rows)-1 > len(labels) || len(labels) == 2 && rows[0].fields[0] != "" {
		return false
	}
	for i, r := range rows[1:] {
		if r.fields[0] != labels[i] || len(r.fields) > len(labels)+1 || slices.ContainsFunc(r.fields[1:], func(f string) bool { return f != "" && !scan.IsNumber(f) }) {
			return false
		}
	}
	return true
}

func isSquare(cells []row, left, size int) bool {
	binary, symmetric, hollow := true, true, true
	for i, r := range cells {
		if len(r.fields) != left+size {
			return false
		}
		for j, cell := range r.fields[left:] {
			x, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
			if err != nil {
				return false
			}
			binary = binary && (x == 0 || x == 1)
			hollow = hollow && (i != j || x == 0)
			symmetric = symmetric && (j >= len(cells) || cell == cells[j].field(left+i))
		}
	}
	return binary || hollow || symmetric && size > 3 || size > 8
}

// isLGL reports whether the rows stand in groups, each below a comment that is
// just a vertex's name.
func (s *sample) isLGL() bool {
	c := s.comments
	return len(c) >= 2 && c[0].line < s.rows[0].line && c[len(c)-1].line > s.rows[0].line && s.width() == 2 &&
		!slices.ContainsFunc(c, func(r row) bool { return len(r.fields) != 1 || !strings.HasPrefix(r.text, "# ") }) &&
		shared(values(c, 0), values(s.rows, 0)) > 0
}

// isTransposed reports whether there are just two long rows of numbers, as in
// the edge_index of graph learning libraries.
func isTransposed(rows []row) bool {
	return len(rows) == 2 && len(rows[0].fields) > 5 && len(rows[0].fields) == len(rows[1].fields) &&
		!slices.ContainsFunc(slices.Concat(rows[0].fields, rows[1].fields), func(f string) bool { return !scan.IsNumber(f) })
}

// isAdjacencyList reports whether each row is a vertex and then its neighbours.
func isAdjacencyList(rows []row) bool {
	firsts, seconds := values(rows, 0), values(rows, 1)
	widths, extras, vertices := map[int]bool{}, 0, 0
	for _, r := range rows {
		widths[len(r.fields)] = true
		for _, name := range r.fields[min(2, len(r.fields)):] {
			if extras++; firsts[name] || seconds[name] {
				vertices++
			}
		}
	}
	numbers := !slices.ContainsFunc(rows, func(r row) bool {
		return slices.ContainsFunc(r.fields, func(f string) bool { _, ok := scan.Digits(f); return !ok })
	})
	return len(widths) >= 3 && (len(firsts) == len(rows) && 2*vertices > extras || numbers && len(widths) >= 5)
}

// checkEnds weighs the guess that the ends are the columns from c.source on.
// It refuses the guess if other columns look more like them, and reports
// whether the rows bear it out.
func (s *sample) checkEnds(rows []row, c *columns) (likely bool, err error) {
	a, b, third := values(rows, c.source), values(rows, c.target), values(rows, c.target+1)
	linked := shared(a, b) > 0
	// As in "time u v" or "layer u v", the next two columns may share far more.
	later := shared(b, third)
	shifted := later >= 3 && 2*later > max(len(b), len(third)) && later > 2*shared(a, b)
	if !linked && s.most(func(r row) bool { return r.field(c.target+1) != "" }) {
		// As in "a binds b", or "binds a b".
		sameKind := func(i, j int) bool { return s.numeric(i) == s.numeric(j) }
		words := !s.numeric(c.target + 1)
		middle := sameKind(c.source, c.target+1) && (words || !s.numeric(c.target)) && (shared(a, third) > 0 || len(b) == 1 && len(third) == len(rows) && len(rows) > 1 || arrowSign.MatchString(rows[0].field(c.target)))
		last := sameKind(c.target, c.target+1) && later > 0 && (words || !s.numeric(c.source) && 2*later > len(third) || shifted && len(a) >= 10)
		if middle || last {
			return false, fault.Atf(rows[0].line, "the ends of the edges do not seem to be the first two columns of %s; set source_column and target_column", fault.Quote(rows[0].text))
		}
	}
	start, _ := scan.Digits(rows[0].field(c.source))
	for i, r := range rows {
		if r.field(c.source) != strconv.Itoa(int(start)+i) {
			return !shifted && (linked || c.header == nil), nil
		}
	}
	// The first column may number the rows.
	return len(rows) < 4 || 2*later < len(b), nil
}

var arrowSign = regexp.MustCompile(`^(<?(--?|==?)>|--|<-)$`)
