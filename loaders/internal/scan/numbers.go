package scan

import (
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"example.com/pipeline/loaders/internal/fault"
)

// MaxDigits is the most that always fit an int64.
const MaxDigits = 18

// Digits reads a field of nothing but decimal digits.
func Digits[T string | []byte](field T) (n int64, ok bool) {
	if len(field) == 0 || len(field) > MaxDigits {
		return 0, false
	}
	for i := range len(field) {
		if !IsDigit(field[i]) {
			return 0, false
		}
		n = 10*n + int64(field[i]-'0')
	}
	return n, true
}

// WholeNumber reads a name that its number spells back exactly: 7, but not 007.
func WholeNumber[T string | []byte](name T) (int64, bool) {
	if len(name) > 1 && name[0] == '0' {
		return 0, false
	}
	return Digits(name)
}

// IsNumber reports whether a field is written as a number, with either decimal mark.
func IsNumber[T string | []byte](field T) bool {
	seen := false
	for i := range len(field) {
		switch c := field[i]; {
		case IsDigit(c):
			seen = true
		case c == '.', c == ',':
		case (c == '-' || c == '+') && (i == 0 || field[i-1]|0x20 == 'e'):
		case c|0x20 == 'e' && seen && i+1 < len(field):
		default:
			return false
		}
	}
	return seen
}

// IsZero reports whether a field is 0, however it is written.
func IsZero(field []byte) bool {
	for _, c := range field {
		if c > '0' && c|0x20 != 'e' {
			return false
		}
	}
	return IsNumber(field)
}

// Decimals reads the numbers of one column, and checks afterwards that they
// agree on a decimal mark: alone, 1,234 may be either of two numbers.
type Decimals struct {
	stated       byte
	DoubtPoints  bool        // semicolons between columns suggest that a point may group thousands
	sure, unsure [2]sighting // for the point and the comma
}

type sighting struct {
	line int
	text string
}

// NewDecimals takes the decimal option.
func NewDecimals(mark string) Decimals {
	return Decimals{stated: DecimalMarks[strings.ToLower(mark)]}
}

var groupedBy = map[byte]*regexp.Regexp{
	',': regexp.MustCompile(`^[+-]?[1-9]\d{0,2}(,\d{3})+(\.\d*)?$`),
	'.': regexp.MustCompile(`^[+-]?[1-9]\d{0,2}(\.\d{3})+(,\d*)?$`),
}

var spaceGroups = regexp.MustCompile(`^[1-9]\d{0,2}(\p{Zs}\d{3})+([.,]\d*)?$`)

// Parse reads a number.
func (d *Decimals) Parse(field []byte, line int) (float64, error) {
	if n, ok := Digits(field); ok {
		return float64(n), nil
	}
	if len(field) > 2 && field[1]|0x20 == 'x' && bytes.ContainsAny(field, "pP") { // C's %a, as graph-tool writes it
		if x, err := strconv.ParseFloat(string(field), 64); err == nil {
			return x, nil
		}
	}
	if (PlainPrefix(field) < len(field) || bytes.IndexByte(field, ' ') >= 0) && spaceGroups.Match(field) {
		field = bytes.Join(bytes.Fields(field), nil)
	}
	mark := cmp.Or(d.stated, d.markOf(field, line))
	var buf [32]byte
	plain, group := buf[:0], '.'+','-mark
	for _, c := range field {
		if c == mark {
			plain = append(plain, '.')
		} else if c != group {
			plain = append(plain, c)
		}
	}
	x, err := strconv.ParseFloat(string(plain), 64)
	if err != nil && !errors.Is(err, strconv.ErrRange) || len(plain) < len(field) && !groupedBy[group].Match(field) || bytes.ContainsAny(field, "xX_") {
		return 0, fmt.Errorf("%s is not a number", fault.Quote(field))
	}
	return x, nil
}

// markOf returns the likelier decimal mark of one number, and notes the evidence.
func (d *Decimals) markOf(field []byte, line int) byte {
	last := bytes.LastIndexAny(field, ".,")
	if last < 0 {
		return '.'
	}
	mark, seen := field[last], &d.sure
	switch {
	case bytes.IndexByte(field, mark) < last:
		mark = '.' + ',' - mark
	case (mark == ',' || d.DoubtPoints) && len(field)-last == 4 && groupedBy[mark].Match(field):
		seen = &d.unsure
	}
	if s := &seen[bytes.IndexByte([]byte(".,"), mark)]; s.line == 0 {
		*s = sighting{line, fault.Quote(field)}
	}
	return mark
}

// Merge adds the evidence from a later part of the file.
func (d *Decimals) Merge(later *Decimals) {
	for i := range d.sure {
		d.sure[i], d.unsure[i] = cmp.Or(d.sure[i], later.sure[i]), cmp.Or(d.unsure[i], later.unsure[i])
	}
}

// Check refuses numbers whose marks disagree or stay in doubt.
func (d *Decimals) Check() error {
	if d.stated != 0 {
		return nil
	}
	for i, s := range d.unsure {
		if s.line != 0 && d.sure[i].line == 0 {
			return fault.Atf(s.line, "the mark in %s may be a decimal mark or group thousands; set decimal to point or comma", s.text)
		}
	}
	if point, comma := d.sure[0], d.sure[1]; point.line != 0 && comma.line != 0 {
		return fault.Atf(comma.line, "%s has a decimal comma, but %s at line %d has a decimal point; use one of them throughout", comma.text, point.text, point.line)
	}
	return nil
}

// Weight reads an edge's weight, which is 0 or more.
func (d *Decimals) Weight(field []byte, line int) (float64, error) {
	if len(field) == 0 {
		return 0, errors.New("the edge's weight is missing")
	}
	w, err := d.Parse(field, line)
	switch {
	case err != nil:
		return 0, fmt.Errorf("the weight %w", err)
	case math.IsNaN(w) || math.IsInf(w, 0):
		return 0, fmt.Errorf("the weight %s is not a finite number", fault.Quote(field))
	case w < 0:
		return 0, fmt.Errorf("the weight %s is negative; leave the weight option out to read the edges alone", fault.Quote(field))
	}
	return w, nil
}

// IsNamedNumber reports whether a field is nan, inf or infinity.
func IsNamedNumber(field []byte) bool {
	return bytes.EqualFold(field, []byte("nan")) || bytes.EqualFold(field, []byte("inf")) || bytes.EqualFold(field, []byte("infinity"))
}

// DecimalMarks are the values of the decimal option.
var DecimalMarks = map[string]byte{"": 0, "point": '.', ".": '.', "comma": ',', ",": ','}
