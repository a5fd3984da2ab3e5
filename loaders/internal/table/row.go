package table

import (
	"bytes"
	"fmt"
	"slices"

	"example.com/pipeline/loaders/internal/collect"
	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/scan"
)

const ambiguousComment = "%s may be a comment or an edge; set comment to none to read such lines, or to # or %% to skip them"

// parseRow parses the first row of data and returns its size.
func (t *table) parseRow(b *batch, data []byte) (size int, err error) {
	line, size := firstLine(data)
	if t.isComment(line) {
		switch {
		case startsWithSheetError(scan.Trim(line)):
			b.tally.Note(collect.MissingEnd, b.line)
			return size, nil
		case !t.mayBeEdge(line):
			return size, nil
		case !t.headed || t.delimiter == ' ':
			return 0, fmt.Errorf(ambiguousComment, fault.Quote(line))
		}
		b.tally.Note(collect.MarkedName, b.line)
	}
	if b.fields, size, err = t.split(data, b.fields); err != nil {
		return 0, err
	}
	if t.delimiter == '\t' && (len(b.fields) != t.width || len(b.fields[0]) == 0) && t.proteins == nil {
		// Among tabs, a row may have spaces, or tabs for padding.
		b.spare = t.splitWords(line, b.spare[:0])
		if len(b.spare) == t.width && (t.numericNames || filled(b.fields) == 1 || len(b.fields[0]) == 0 || len(b.fields[1]) == 0) {
			b.fields, b.spare = b.spare, b.fields
		}
	}
	switch n := filled(b.fields); {
	case n == 0:
		return size, nil
	case t.repeatsHeader(b.fields):
		b.tally.Note(collect.RepeatedHeader, b.line)
		return size, nil
	case n != t.width || n < t.least:
		if err := t.checkWidth(b, line, data[size-1] != '\n'); err != nil {
			return 0, err
		}
	}
	return size, t.addRow(b)
}

// sheetErrors are what a spreadsheet leaves where a formula failed.
var sheetErrors = []string{"#N/A", "#DIV/0!", "#REF!", "#VALUE!", "#NAME?", "#NUM!", "#NULL!"}

func startsWithSheetError(line []byte) bool {
	return slices.ContainsFunc(sheetErrors, func(e string) bool { return bytes.HasPrefix(line, []byte(e)) })
}

// mayBeEdge reports whether a line that starts with a comment mark could as
// well be an edge from a vertex with a name such as #golang.
func (t *table) mayBeEdge(line []byte) bool {
	line = scan.Trim(line)
	if t.options.Comment != "" || t.numericNames || t.proteins != nil || len(line) < 2 || scan.IsBlank(line[1]) || line[1] == line[0] {
		return false
	}
	fields, _, err := t.split(line, nil)
	if err != nil || filled(fields) != t.width {
		return false
	}
	fields[0] = fieldAt(fields, 0)[min(1, len(fields[0])):]
	return !t.repeatsHeader(fields)
}

func (t *table) repeatsHeader(fields [][]byte) bool {
	if t.header == nil || string(fieldAt(fields, t.target)) != fieldAt(t.header, t.target) {
		// DIP's header may start with a tab.
		return t.proteins != nil && len(fields) > 2 && len(fields[0]) == 0 && string(fields[1]) == fieldAt(t.header, 0)
	}
	if scan.IsNumber(fieldAt(t.header, t.target)) { // as in pandas's ",0,1", which only its index tells from an edge
		return !scan.IsNumber(t.header[0]) && string(fields[0]) == t.header[0]
	}
	return string(fieldAt(fields, t.source)) == fieldAt(t.header, t.source)
}

// checkWidth judges a row that has more or fewer fields than usual.
func (t *table) checkWidth(b *batch, line []byte, unended bool) error {
	fields, n := b.fields, filled(b.fields)
	words := !scan.IsNumber(fieldAt(fields, t.source)) || !scan.IsNumber(fieldAt(fields, t.target))
	switch {
	case unended && len(fields) < t.width:
		return fmt.Errorf("the last line, %s, has %d of %d columns and no line end; the file seems to be cut short", fault.Quote(line), len(fields), t.width)
	case len(fields) < t.least:
		hint := ""
		if len(fields) == 1 && bytes.ContainsAny(line, delimiters+":") {
			hint = fmt.Sprintf("; columns were split at %s, which the delimiter option changes", delimiterName(t.delimiter))
		}
		return fmt.Errorf("expected at least %d columns, found %d in %s%s", t.least, len(fields), fault.Quote(line), hint)
	case t.proteins != nil, n < t.width && len(fields) >= t.width:
		return nil
	case t.delimiter == ' ' && t.options.SourceColumn == "" && words && (t.wordyThird || n > 2 && !scan.IsNumber(fields[2]) && !bytes.HasPrefix(fields[2], []byte("{"))):
		return fmt.Errorf("%s has %d columns where other rows have %d; if names hold spaces, quote them or use tabs; start a remark with #; or set source_column and target_column", fault.Quote(line), n, t.width)
	case t.delimiter != ' ' && n > t.width && words && (t.headed && t.delimiter != '\t' || t.options.SourceColumn == "" && !scan.IsNumber(fields[n-1])),
		t.delimiter == ',' && n > t.width && t.weight >= 0:
		return fmt.Errorf("%s has %d columns, not %d; a field that holds a %s needs quotes", fault.Quote(line), n, t.width, delimiterName(t.delimiter))
	}
	b.tally.Note(collect.RaggedRow, b.line)
	return nil
}
