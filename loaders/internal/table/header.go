package table

import (
	"slices"
	"strings"
	"unicode/utf8"

	"example.com/pipeline/loaders/internal/collect"
	"example.com/pipeline/loaders/internal/scan"
	"example.com/pipeline/loaders/internal/slice"
)

// A top is what stands above a table's first edge.
type top struct {
	titles []row
	header *row
	rows   []row // the rest of the sample
}

// findTop tells titles and the header from edges.
func (s *sample) findTop(o collect.Options) top {
	with := func(titles, headers int) top {
		t := top{titles: s.rows[:titles], rows: s.rows[titles+headers:]}
		if headers > 0 {
			t.header = &s.rows[titles]
		}
		return t
	}
	if o.Header != nil && !*o.Header {
		return with(0, 0)
	}
	if i, ok := s.headerWith(o); ok {
		return with(i, 1)
	}
	if r := s.rows[0]; len(s.rows) > 1 && (isFrameHeader(r) || s.isNumberedHeader(0) ||
		len(s.rows) > 3 && !r.gap && (countsUp(r.fields) && s.rows[1].field(0) == "0" && s.rows[3].field(0) == "2" || !slices.ContainsFunc(r.fields, scan.IsNumber) && !s.recurs(r)) && lacksRowNames(r, s.rows[1:])) {
		return with(0, 1)
	}
	if i, ok := s.namedHeader(); ok {
		return with(i, 1)
	}
	if i, ok := s.belowCommentedHeader(); ok {
		return with(i, 0)
	}
	i := 0
	for i < min(titleRows, len(s.rows)-1) && s.isTitle(i) {
		i++
	}
	if o.Header != nil || i+1 < len(s.rows) && s.contrasts(s.rows[i]) {
		return with(i, 1)
	}
	return with(i, 0)
}

// headerWith finds the row that holds the columns that the options name.
func (s *sample) headerWith(o collect.Options) (int, bool) {
	names := slice.Filter([]string{o.SourceColumn, o.TargetColumn}, func(name string) bool { return name != "" && !scan.IsNumber(name) })
	i := slices.IndexFunc(s.rows[:min(titleRows, len(s.rows))], func(r row) bool {
		return len(names) > 0 && !slices.ContainsFunc(names, func(name string) bool {
			return !slices.ContainsFunc(r.fields, func(field string) bool { return strings.EqualFold(field, name) })
		})
	})
	return i, i >= 0
}

// namedHeader finds a header by its names for the ends.
func (s *sample) namedHeader() (int, bool) {
	width, full := s.width(), 0
	for i, r := range s.rows[:min(titleRows, len(s.rows))] {
		if isCytoscapeHeader(r.fields) {
			return i, true
		}
		source, target, ok := namedEnds(r.fields)
		// Between spaces, a title such as "Edges from A to B" has such names too.
		fits := s.delimiter != ' ' || len(r.fields) == width || len(r.fields) == 2 || i+1 == len(s.rows)
		if i+1 < len(s.rows) {
			fits = fits && slices.ContainsFunc(s.rows[i+1:], func(r row) bool { return len(r.fields) > max(source, target) })
		}
		if ok && fits && !s.hasSiblings(r, source, target) {
			return i, true
		}
		if len(r.fields) == width {
			full++
		}
		if full > 5 || len(r.fields) >= 2 && s.recurs(r) && (len(r.fields) == width || !ok) {
			break // the edges have begun
		}
	}
	return 0, false
}

// belowCommentedHeader finds the first edge below a comment that names the ends
// and is as wide as the rows, as BioGRID's and IntAct's headers are.
func (s *sample) belowCommentedHeader() (int, bool) {
	for _, c := range s.comments[:min(titleRows, len(s.comments))] {
		if _, _, named := namedEnds(c.fields); !named || s.delimiter == ' ' || len(c.fields) != s.width() {
			continue
		}
		i := slices.IndexFunc(s.rows, func(r row) bool { return r.line > c.line })
		if i >= 0 && i+1 < len(s.rows) && s.contrasts(s.rows[i]) {
			i++ // a row of units
		}
		return i, i >= 0 && i < titleRows && !slices.ContainsFunc(s.rows[:i], s.recurs) && s.most(func(r row) bool { return len(r.fields) >= 2 })
	}
	return 0, false
}

// hasSiblings reports whether other rows have names like these, as node3 is
// like node1 and w is like u. Then these are vertices too.
func (s *sample) hasSiblings(r row, source, target int) bool {
	a, b := plainName(r.fields[source]), plainName(r.fields[target])
	stem := a[:len(a)-1]
	if stem != b[:len(b)-1] {
		return false
	}
	return slices.ContainsFunc(s.rows, func(other row) bool {
		return other.text != r.text && slices.ContainsFunc([]string{other.field(source), other.field(target)}, func(name string) bool {
			rest, ok := strings.CutPrefix(plainName(name), stem)
			return ok && !scan.IsNumber(name) && (utf8.RuneCountInString(rest) == 1 || stem != "" && scan.IsNumber(rest))
		})
	})
}

// isTitle reports whether a row at the top is neither an edge nor the header.
func (s *sample) isTitle(i int) bool {
	r := s.rows[i]
	numbers := scan.IsNumber(r.field(0)) && scan.IsNumber(r.field(1))
	switch {
	case len(r.fields) < 2:
		// A count of vertices may stand alone, but a vertex without a partner is a fault.
		return s.most(func(r row) bool { return len(r.fields) >= 2 }) && (scan.IsNumber(r.fields[0]) || !s.recurs(r))
	case numbers:
		return false
	case s.contrasts(s.rows[i+1]) && !s.recurs(r):
		return true
	case len(r.fields) == s.width():
		return false
	case s.numeric(0) && s.numeric(1):
		return s.delimiter == ' ' || !s.contrasts(r)
	}
	return r.gap && !s.recurs(r)
}

// contrasts reports whether a row is words above a column of numbers.
func (s *sample) contrasts(r row) bool {
	// A data frame's index has no name, and its columns may have only numbers.
	if len(r.fields) > 2 && r.fields[0] == "" && s.all(func(r row) bool { return r.fields[0] != "" }) {
		return r.fields[1] == "0" && r.fields[2] == "1" || !slices.ContainsFunc(r.fields, scan.IsNumber)
	}
	if len(r.fields) < 2 || s.delimiter == ' ' && len(r.fields) != s.width() || slices.ContainsFunc(r.fields, scan.IsNumber) || s.recurs(r) {
		return false
	}
	for i, name := range r.fields[:min(len(r.fields), 200)] {
		if name != "" && !isMissingValue(name) && s.numeric(i) || i >= 2 && attributeName.MatchString(plainName(name)) && len(values(s.rows, i)) > 1 && name != s.rows[len(s.rows)-1].field(i) {
			return true
		}
	}
	return false
}

func isMissingValue(name string) bool {
	return slices.Contains(missingValues, name) || scan.IsNamedNumber([]byte(name)) || name == "-"
}

// commentedHeader returns the names in a comment above the first row, as SNAP
// and BioGRID write them.
func (s *sample) commentedHeader(first row) []string {
	above := slice.Filter(s.comments, func(c row) bool { return c.line < first.line })
	for i, c := range slices.Backward(above) {
		candidates := [][]string{c.fields, strings.Fields(strings.Join(c.fields, " "))}
		for k, names := range candidates {
			_, _, named := namedEnds(names)
			if slices.ContainsFunc(names, scan.IsNumber) {
				continue
			}
			delimited := k == 0 && s.delimiter != ' '
			if named && (delimited || len(names) == s.width()) {
				return names
			}
			if i == len(above)-1 && delimited && len(names) == s.width() && s.contrasts(c) {
				return names
			}
		}
	}
	return nil
}
