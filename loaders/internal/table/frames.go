package table

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/pipeline/loaders/internal/scan"
)

// This file knows what pandas and R add to a table.

var (
	// An index has no name, or the one it got when its file was read and saved again.
	indexName = regexp.MustCompile(`^(|unnamed\d+|indexlevel\d)$`)
	// These are an index only if they number the rows.
	counterName = regexp.MustCompile(`^(index|level0|x|x1|1)$`)
)

// indexColumns counts the columns at the left that are a data frame's index.
func (c *columns) indexColumns(rows []row) (n int) {
	for ; n+2 < len(c.header); n++ {
		name := plainName(c.header[n])
		if !indexName.MatchString(name) && (!counterName.MatchString(name) || c.header[n] == "1" || !numbersRows(rows, n)) {
			break
		}
	}
	return n
}

// numbersRows reports whether a column has a different whole number in each row.
func numbersRows(rows []row, column int) bool {
	return len(rows) > 1 && len(values(rows, column)) == len(rows) && countRows(rows, func(r row) bool {
		_, ok := scan.Digits(r.field(column))
		return ok
	}) == len(rows)
}

// countsUp reports whether the fields are 0, 1, 2 and so on, which is how pandas
// heads columns that have no names.
func countsUp(fields []string) bool {
	for i, field := range fields {
		if field != strconv.Itoa(i) {
			return false
		}
	}
	return len(fields) >= 2
}

// isFrameHeader reports whether a row is an index or two, and then such numbers.
func isFrameHeader(r row) bool {
	n := slices.Index(r.fields, "0")
	return n > 0 && countsUp(r.fields[n:]) && !slices.ContainsFunc(r.fields[:n], func(name string) bool {
		return !indexName.MatchString(plainName(name)) && name != "index" && name != "level_0"
	})
}

// isNumberedHeader reports whether the row i is such numbers alone, above a column
// in which its number would be out of place.
func (s *sample) isNumberedHeader(i int) bool {
	r, below := s.rows[i], s.rows[i+1:]
	if !countsUp(r.fields) || len(r.fields) != s.width() || len(below) < 3 {
		return false
	}
	for column := range min(len(r.fields), profiledColumns) {
		small := countRows(below, func(r row) bool {
			n, whole := scan.Digits(r.field(column))
			return whole && (n < 100 || column < 2 && n < 1e6)
		})
		if small == 0 && len(values(below, column)) > 0 {
			return true
		}
	}
	return false
}

// lacksRowNames reports whether a header is one field shorter than every row
// below it, and those start with a name of their own, as R's write.table has it.
func lacksRowNames(header row, rows []row) bool {
	if len(header.fields) < 2 || len(rows) == 0 || len(values(rows, 0)) != len(rows) ||
		slices.ContainsFunc(rows, func(r row) bool { return r.size != len(header.fields)+1 }) || len(rows[0].fields) <= len(header.fields) && len(values(rows, len(header.fields))) == 0 {
		return false
	}
	source, target, _ := namedEnds(header.fields)
	names, a, b := profileOf(rows, nil, 0), profileOf(rows, nil, source+1), profileOf(rows, nil, target+1)
	if numbersRows(rows, 0) || strings.HasPrefix(rows[0].text, `"`) && names.kind == integers {
		return b.kind != fractions && (a.kind == b.kind || a.kind == words || strings.HasPrefix(rows[0].text, `"`))
	}
	return shared(names.values, profileOf(rows, nil, 1).values) == 0 && linked(a, b)
}
