package table

import (
	"regexp"
	"strings"

	"example.com/pipeline/loaders/internal/scan"
)

// profiledColumns bounds the columns that are compared with one another.
const profiledColumns = 24

// A kind is what most of a column's values are.
type kind int

const (
	words kind = iota
	integers
	fractions
	times // dates, hours, years or Unix times
	blanks
)

// A profile sums up one column of a sample.
type profile struct {
	column  int
	name    string // plain
	values  map[string]bool
	filled  int // the rows with a value
	kind    kind
	largest int64 // of its whole numbers
}

var timeValue = regexp.MustCompile(`^((19|20)\d\d(\.0)?|1\d{9}(\d{3})?|\d{4}-\d\d(-\d\d([ T].*)?)?|\d\d?[./]\d\d?[./]\d{2,4}( .*)?|\d\d?:\d\d(:\d\d)?)$`)

func profileOf(rows []row, header []string, column int) *profile {
	p := &profile{column: column, name: plainName(fieldAt(header, column)), values: values(rows, column), kind: blanks}
	p.filled = countRows(rows, func(r row) bool { return r.field(column) != "" })
	var votes [blanks]int
	for value := range p.values {
		n, whole := scan.Digits(strings.TrimSuffix(strings.TrimPrefix(value, "-"), ".0"))
		switch p.largest = max(p.largest, n); {
		case isMissingValue(value):
		case scan.IsDigit(value[0]) && timeValue.MatchString(value):
			votes[times]++
		case whole:
			votes[integers]++
		case scan.IsNumber(value):
			votes[fractions]++
		default:
			votes[words]++
		}
	}
	switch numbers := votes[integers] + votes[fractions] + votes[times]; {
	case numbers+votes[words] == 0:
	case votes[words] > numbers:
		p.kind = words
	case 10*votes[times] >= 8*(numbers+votes[words]):
		p.kind = times
	case 4*votes[fractions] > numbers:
		p.kind = fractions
	default:
		p.kind = integers
	}
	return p
}

// mayBeEnd reports whether the column holds names or numbers that recur, and
// is not called as an edge's number or attribute would be.
func (p *profile) mayBeEnd() bool {
	counter := p.kind == integers && len(p.values) == p.filled && (p.column == 0 || rowNumberName.MatchString(p.name))
	return (p.kind == words || p.kind == integers) && len(p.values) >= 2 && !counter && !attributeName.MatchString(p.name)
}

// linked reports whether two columns draw on one set of names.
func linked(a, b *profile) bool {
	n := shared(a.values, b.values)
	return a.kind == b.kind && n >= 2 && 4*n >= min(len(a.values), len(b.values)) && len(a.values)+len(b.values)-n >= 5
}

// resembles reports whether a column of numbers is about as varied and as large as another.
func resembles(a, b *profile) bool {
	return a.kind == integers && b.kind == integers && len(a.values) >= 3 &&
		2*len(a.values) >= len(b.values) && 2*a.largest >= b.largest && a.largest <= 2*b.largest
}

// determines reports whether each value of one column goes with one value of another.
func determines(rows []row, from, to *profile) bool {
	seen := map[string]string{}
	for _, r := range rows {
		key, value := r.field(from.column), r.field(to.column)
		if earlier, ok := seen[key]; ok && key != "" && earlier != value {
			return false
		}
		seen[key] = value
	}
	return true
}
