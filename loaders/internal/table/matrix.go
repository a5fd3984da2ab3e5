package table

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/scan"
)

// A matrix is the layout of a table with a row and a column for each vertex, or
// a row for each of one kind and a column for each of another.
type matrix struct {
	labels []string // of the columns; nil if they have none
	left   int      // 1 if each row starts with its label
	width  int      // without that
	first  int      // the line of the first row of cells
}

// cellValue reads a cell. One that is blank or marks a missing value is 0.
func cellValue(cell string) (x float64, ok bool) {
	switch cell {
	case "", "0", "-", ".", "FALSE", "False", "false", "no", "No":
		return 0, true
	case "1", "TRUE", "True", "true", "yes", "Yes", "x", "X":
		return 1, true
	}
	if isMissingValue(cell) {
		return 0, true
	}
	x, err := strconv.ParseFloat(strings.Replace(cell, ",", ".", 1), 64)
	return x, err == nil
}

func isCell(cell string) bool {
	_, ok := cellValue(cell)
	return ok
}

// findMatrix returns the layout of rows that are a matrix, or nil. If the user
// has stated that they are, they need only have its shape.
func findMatrix(rows []row, whole, stated bool) (*matrix, error) {
	if len(rows) < 2 {
		return nil, nil
	}
	head, body := rows[0], rows[1:]
	m := &matrix{first: head.line}
	for _, r := range body {
		if slices.ContainsFunc(r.fields[1:], func(cell string) bool { return !isCell(cell) }) {
			return nil, nil
		}
		if m.width = max(m.width, len(r.fields)); !isCell(r.fields[0]) {
			m.left = 1
		}
	}
	// Labels above may have a corner before them or, from R, not.
	corner, short := head.fields[0] == "" && len(values(body, 0)) == len(body), len(head.fields) == m.width-1 && head.size < body[0].size
	headed := corner || short || slices.ContainsFunc(head.fields[1:], func(cell string) bool { return !isCell(cell) }) || countsUp(head.fields) && len(body) == m.width && m.width > 3
	// A cross table of two kinds of number has rising ones above, and perhaps a word in the corner.
	crossed := rises(head.fields[1:]) && !slices.ContainsFunc(body, func(r row) bool { return rises(r.fields[1:]) }) && !isCell(head.fields[0])
	if headed = headed || crossed; headed && len(body) > 3 && len(body) != m.width && numbersRows(body, 0) || crossed {
		m.left = 1
	}
	agree := labelsAgree(head.fields, body) || labelsAgree(head.fields[1:], body) && (m.left == 1 || !isCell(head.fields[0]) || corner)
	if headed = headed || agree && (m.left == 1 || !isCell(head.fields[0])); !headed {
		body, agree = rows, false
	} else if m.labels, m.first = head.fields, body[0].line; corner || short || agree && len(head.fields) != len(body) {
		m.left = 1
	}
	if m.left == 1 && headed && !short && !labelsAgree(head.fields, body) {
		m.labels = m.labels[1:]
	}
	if m.width -= m.left; headed {
		m.width = len(m.labels)
	}
	fits := !slices.ContainsFunc(body, func(r row) bool { return len(r.fields)-m.left > m.width || !agree && r.size-m.left < m.width })
	_, _, named := namedEnds(head.fields)
	switch {
	case !fits || m.width < 2:
		return nil, nil
	case stated, agree && m.left == 1 && (m.width > 2 || corner && len(body) == 2 && !scan.IsNumber(m.labels[0])):
		return m, nil
	case m.width < 3 || m.left == 1 && len(values(body, 0)) < len(body):
		return nil, nil
	}
	return m.confirm(body, whole, named)
}

// labelsAgree reports whether the columns have the labels of the rows, in any
// order, and perhaps as R's make.names has changed them.
func labelsAgree(labels []string, rows []row) bool {
	known := map[string]bool{}
	for _, label := range labels {
		known[matchable(label)] = true
	}
	return len(rows) >= 2 && len(rows) <= len(labels) && (len(rows)+1 >= len(labels) || len(labels) > 8) && len(values(rows, 0)) == len(rows) && !known[""] &&
		!slices.ContainsFunc(rows, func(r row) bool { return !known[matchable(r.fields[0])] }) && (len(rows) == len(labels) || labels[0] == rows[0].fields[0])
}

func matchable(label string) string {
	if len(label) > 1 && label[0] == 'X' && scan.IsDigit(label[1]) {
		label = label[1:]
	}
	return cmp.Or(plainName(label), label)
}

// confirm asks the cells whether they are a matrix's, where the labels don't say.
func (m *matrix) confirm(rows []row, whole, named bool) (*matrix, error) {
	binary, symmetric, hollow, fractional := true, true, true, true
	var zeros [3]int // in the first column, the second, and all
	for i, r := range rows {
		for j := range m.width {
			x, _ := cellValue(r.field(m.left + j))
			binary, hollow = binary && (x == 0 || x == 1), hollow && (i != j || x == 0)
			symmetric = symmetric && (j >= len(rows) || r.field(m.left+j) == rows[j].field(m.left+i))
			fractional = fractional && (j > 1 || x == 0 || strings.Contains(r.field(m.left+j), ".") && x != math.Trunc(x) || i == j)
			if x == 0 {
				zeros[min(j, 2)]++
			}
		}
	}
	zeros[2] += zeros[0] + zeros[1]
	square := len(rows) == m.width || !whole && len(rows) < m.width && m.width > 50
	worded := m.left == 1 && m.labels != nil && !scan.IsNumber(rows[0].fields[0])
	// A column of ends is seldom 0, and never two of them.
	sparse := 5*min(zeros[0], zeros[1]) >= len(rows) && (m.width > 3 || binary) && len(rows) >= 4 || worded
	switch {
	case named && (!binary || len(rows) < 4):
	case binary && len(rows) >= 3, square && (hollow || symmetric && m.width > 3 || m.width > 8), sparse && 4*zeros[2] >= len(rows)*m.width:
		return m, nil
	case len(rows) >= 3 && m.width > 3 && (fractional || worded && m.width > 4):
		return nil, fault.Atf(m.first, "this seems to be a matrix of measurements, not a list of edges; set format to matrix to join each row to its columns or, %s", setEnds)
	}
	return nil, nil
}

// readIfMatrix reads a table that is a matrix, and reports whether it is one.
func readIfMatrix(in *format.Input, s *sample, top top, all func(visit func(int, [][]byte) error) error) (bool, error) {
	stated := in.Format == "matrix"
	if in.Options.SourceColumn != "" || slices.Contains(databases, in.Format) || s.isKONECT() {
		return false, nil
	}
	rows := s.rows
	if s.storedHeader {
		rows = slices.Concat([]row{*top.header}, rows)
	}
	m, err := findMatrix(rows, s.whole, stated)
	if m == nil && len(top.titles) > 0 {
		rows = rows[len(top.titles):]
		m, err = findMatrix(rows, s.whole, stated)
	}
	switch {
	case m == nil && stated && err == nil:
		return true, errors.New("this is no matrix: its rows must be equally long, and hold only numbers beside their labels")
	case m == nil:
		return err != nil, err
	case in.Options.Taxon != 0 || in.Options.ScoreColumn != "":
		return true, errors.New("taxon and score_column do not apply to a matrix")
	}
	if in.Format, in.Reading.Weight = cmp.Or(in.Format, "matrix"), in.Options.Weight; !s.cells {
		in.Reading.Delimiter, in.Decimals.DoubtPoints = delimiterName(s.delimiter), s.delimiter == ';'
	}
	if !s.storedHeader && rows[0].line > s.rows[0].line {
		in.Warn("skipped what stands above the matrix, first line %d: %s", s.rows[0].line, fault.Quote(s.rows[0].text))
	}
	r := &matrixReader{matrix: m, in: in, filled: make([]int, m.width)}
	if err := all(r.readRow); err != nil {
		return true, err
	}
	return true, r.finish()
}

// rises reports whether the fields are three or more whole numbers in rising order.
func rises(fields []string) bool {
	last := int64(-1)
	for _, field := range fields {
		n, ok := scan.Digits(field)
		if !ok || n <= last {
			return false
		}
		last = n
	}
	return len(fields) >= 3
}
