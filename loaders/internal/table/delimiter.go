package table

import (
	"bytes"
	"cmp"
	"regexp"
	"slices"
	"strings"

	"example.com/pipeline/loaders/internal/collect"
	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/scan"
	"example.com/pipeline/loaders/internal/slice"
)

// excelHint is a first line by which Excel is told the delimiter.
var excelHint = regexp.MustCompile(`^"?sep=([,;|\t])"?\n`)

// findSyntax returns a sample under the syntax that the options state or the
// text shows. The format is "" unless the user stated it.
func findSyntax(t *scan.Text, format string, o collect.Options) (*sample, error) {
	start := bytes.ToLower(t.Head[:min(len(t.Head), 4<<10)])
	// The free text in databases of proteins has unpaired quotes, and no line ends.
	proteins := format == "mitab" || format == "biogrid" || bytes.Contains(start, []byte("interactor a\t")) || bytes.Contains(start, []byte("\ttaxid:"))
	backslashes, terminator := usesBackslashes(t.Head), byte(0)
	under := func(delimiter byte, rows int, multiline bool) *sample {
		s := syntax{delimiter: delimiter, marks: cmp.Or(o.Comment, "#%"), multiline: multiline && !proteins && delimiter != ' '}
		if o.Comment == "none" {
			s.marks = ""
		}
		s.backslashes, s.terminator = backslashes, terminator
		s.trailers = strings.Contains(s.marks, "#")
		return takeSample(t, s, rows)
	}
	delimiter, stated := DelimiterNamed(o.Delimiter)
	switch hint := excelHint.FindSubmatch(t.Head[:min(len(t.Head), 10)]); {
	case stated:
	case hint != nil:
		delimiter = hint[1][0]
	case format == "tsv":
		delimiter = '\t'
	default:
		samples := map[byte]*sample{}
		for _, d := range []byte(delimiters) {
			// A stray quote is a fault to report, not a sign of another delimiter.
			if samples[d] = under(d, 4*titleRows, true); samples[d].err != nil {
				samples[d] = under(d, 4*titleRows, false)
			}
		}
		var err error
		if delimiter, err = findDelimiter(samples); err != nil {
			return nil, err
		}
		if delimiter == ' ' && format == "csv" {
			delimiter = ','
		}
	}
	s := under(delimiter, sampleRows, true)
	if terminator = s.findTerminator(); terminator != 0 {
		s = under(delimiter, sampleRows, true)
	}
	return s, nil
}

// findTerminator returns the semicolon or comma that ends the rows, or 0. The
// last row of a list may lack it.
func (s *sample) findTerminator() byte {
	body := s.body()
	for _, mark := range []byte(";,") {
		ended := countRows(body, func(r row) bool { return r.text != "" && r.text[len(r.text)-1] == mark })
		if mark != s.delimiter && ended >= max(2, len(body)-1) {
			return mark
		}
	}
	return 0
}

// delimiters are tried in this order.
const delimiters = "\t,;| "

func findDelimiter(samples map[byte]*sample) (byte, error) {
	for _, d := range []byte(delimiters) {
		if _, ok := samples[d].namedHeader(); ok && (d != ' ' || !samples['\t'].tabbed()) {
			return d, nil
		}
	}
	if samples['\t'].tabbed() {
		return '\t', nil
	}
	for _, d := range []byte(",;") {
		if _, ok := samples[d].belowCommentedHeader(); ok {
			return d, nil
		}
	}
	var marks []byte
	for _, d := range []byte(",;|") {
		if s := samples[d]; len(s.rows) > 0 && 2*countRows(s.body(), func(r row) bool { return len(r.fields) >= 2 }) >= len(s.body()) {
			marks = append(marks, d)
		}
	}
	words := samples[' ']
	switch {
	case len(marks) == 0, words.all(func(r row) bool { return spacedEdge(r, string(marks)) }):
		return ' ', nil
	case words.all(func(r row) bool { return twoCompounds(r, marks[0]) }):
		if marks[0] == '|' {
			return ' ', nil
		}
		marks = append(marks, ' ')
	case len(marks) == 1:
		return marks[0], nil
	default:
		// The delimiter is the mark under which the names hold no other mark.
		clean := slice.Filter(marks, func(d byte) bool {
			return samples[d].most(func(r row) bool {
				return !strings.ContainsAny(r.field(0)+r.field(1), strings.ReplaceAll(string(marks), string(d), ""))
			})
		})
		if len(clean) == 0 && len(marks) == 2 && marks[1] == '|' {
			clean = marks[:1]
		}
		if len(clean) == 1 {
			return clean[0], nil
		}
	}
	r := samples[marks[0]].body()[0]
	return 0, fault.Atf(r.line, "%s can be split at %s or at %s; set delimiter to one of them", fault.Quote(r.text), delimiterName(marks[0]), delimiterName(marks[1]))
}

// tabbed reports whether tabs alone separate the columns, and are neither
// padding nor mixed with spaces.
func (s *sample) tabbed() bool {
	return s.most(func(r row) bool {
		first := slices.IndexFunc(r.fields, func(f string) bool { return f != "" })
		a, b := r.field(first), r.field(first+1)
		return b != "" && b[0] != '#' && !spacedNumbers.MatchString(a) && !spacedNumbers.MatchString(b) &&
			!strings.HasSuffix(a, ",") && !strings.HasSuffix(a, ";") && (first == 0 || strings.Contains(r.text, " "))
	})
}

var spacedNumbers = regexp.MustCompile(`^-?\d+ +-?\d[\d.]*( |$)`)

// spacedEdge reports whether a row of words is two names without marks and
// then a number or attributes, as in "a b 0,5".
func spacedEdge(r row, marks string) bool {
	third := r.field(2)
	return len(r.fields) >= 2 && !strings.ContainsAny(r.fields[0]+r.fields[1], marks) &&
		(third == "" || third[0] == '{' || scan.IsNumber(third) && third[0] != ',' || scan.IsNumber(r.fields[0]) && scan.IsNumber(r.fields[1]))
}

// twoCompounds reports whether a row of words may be two names that each hold
// a mark, as in "0,1 0,2".
func twoCompounds(r row, mark byte) bool {
	marks := func(name string) int { return strings.Count(strings.Trim(name, string(mark)), string(mark)) }
	return marks(r.field(0)) > 0 && marks(r.field(0)) == marks(r.field(1)) && !strings.Contains(r.text, `"`) &&
		(len(r.fields) == 2 || len(r.fields) == 3 && (scan.IsNumber(r.fields[2]) || r.fields[2][0] == '{'))
}

// delimiterNames has the space for any run of spaces and tabs.
var delimiterNames = map[byte]string{'\t': "tab", ' ': "space", ',': "comma", ';': "semicolon", '|': "pipe"}

func delimiterName(d byte) string { return cmp.Or(delimiterNames[d], string(rune(d))) }

// DelimiterNamed reads the delimiter option.
func DelimiterNamed(name string) (byte, bool) {
	for d, known := range delimiterNames {
		if strings.EqualFold(name, known) || name == string(rune(d)) {
			return d, true
		}
	}
	if name == `\t` {
		return '\t', true
	}
	if len(name) == 1 && strings.ContainsAny(name, "!$&'*+-./:<=>?@\\^_`~#%") {
		return name[0], true
	}
	return 0, false
}
