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

// lookalike refuses a table whose rows are not edges. It trusts a header that
// names the ends.
func (s *sample) lookalike(t top, named bool, ext string) error {
	switch first := t.rows[0]; {
	case named:
	case ext == ".hgr", s.isHypergraph():
		return fault.Atf(s.rows[0].line, "this seems to be an hMETIS hypergraph, with a set of vertices on each line; only graphs are read, but %s", setEnds)
	case s.most(func(r row) bool { return printedRow.MatchString(r.text) }):
		return fault.Atf(first.line, "%s seems to be a printed array or tuple, whose brackets are no part of the names; write the edges without them", fault.Quote(first.text))
	case s.isLGL():
		return fault.Atf(s.comments[0].line, "this seems to be LGL, which names one end of the edges in a # line; export it as NCOL or GraphML or, %s", setEnds)
	case t.header == nil && s.whole && isTransposed(t.rows):
		return fault.Atf(first.line, "this seems to have a column for each edge, with the ends in two rows; transpose it or, %s", setEnds)
	case s.all(func(r row) bool { return strings.HasSuffix(r.field(0), ":") && !strings.HasSuffix(r.field(1), ":") }):
		return fault.Atf(first.line, "%s seems to be a vertex and its neighbours, as in an adjacency list; write one row for each edge or, %s", fault.Quote(first.text), setEnds)
	case t.header == nil && isAdjacencyList(t.rows):
		return fault.Atf(first.line, "the rows differ in their number of columns, as in an adjacency list; if this is METIS, set format to metis, and %s", setEnds)
	case s.most(func(r row) bool { return strings.HasPrefix(r.field(0), "(") && !strings.Contains(r.field(0), ")") }):
		return fault.Atf(first.line, "%s seems to have tuples in brackets for names, which the delimiter cuts apart; write the file with tabs", fault.Quote(first.text))
	}
	return nil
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

var printedRow = regexp.MustCompile(`^(array\(|tensor\()?[\[({]+[^\[\](){}]*[\s,][^\[\](){}]*(\{.*\})?[\])}]+,?$`)

// isHypergraph reports whether the first row counts the others and their vertices,
// as in hMETIS, and those are not all pairs.
func (s *sample) isHypergraph() bool {
	sets, _ := scan.Digits(s.rows[0].field(0))
	vertices, _ := scan.Digits(s.rows[0].field(1))
	code, rest := s.rows[0].field(2), s.rows[1:]
	weighted, widths := code == "1" || code == "11", map[int]bool{}
	if code == "10" || code == "11" {
		sets += vertices // a line for each vertex's weight
	}
	for i, r := range rest {
		widths[len(r.fields)] = true
		for k, field := range r.fields {
			if n, ok := scan.Digits(field); !ok || (n < 1 || n > vertices) && (k > 0 || !weighted && int64(i) < sets-vertices || code == "") {
				return false
			}
		}
	}
	counted := int64(len(rest)) == sets || !s.whole && int64(len(rest)) < sets
	return counted && len(s.rows[0].fields) <= 3 && (len(widths) >= 2 && len(rest) > 2 || s.width() > 3 || s.width() == 3 && code == "" && s.whole && sets != vertices)
}
