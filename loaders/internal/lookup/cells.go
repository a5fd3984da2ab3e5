package lookup

import (
	"strings"
	"unicode"
)

// cells splits a line at a delimiter, and takes off the quotes of CSV and the
// spaces around each cell. The delimiter ' ' stands for any run of white space.
// A quote that does not enclose its whole cell is text. open reports one that
// the line never closes, as when a cell goes on in the next line.
func cells(line string, delimiter rune) (row []string, open bool) {
	isDelimiter := func(r rune) bool { return r == delimiter || delimiter == ' ' && unicode.IsSpace(r) }
	isPadding := func(r rune) bool { return unicode.IsSpace(r) && (delimiter == ' ' || r != delimiter) }
	for line = strings.TrimRightFunc(line, isPadding); ; {
		line = strings.TrimLeftFunc(line, isPadding)
		closed := 0
		if strings.HasPrefix(line, `"`) {
			closed = afterClosingQuote(line)
			open = open || closed == 0
		}
		end := len(line)
		if i := strings.IndexFunc(line[closed:], isDelimiter); i >= 0 {
			end = closed + i
		}
		cell := strings.TrimSpace(line[:end])
		if closed > 0 && len(cell) == closed {
			cell = strings.ReplaceAll(cell[1:closed-1], `""`, `"`)
		}
		if row = append(row, cell); end == len(line) {
			return row, open
		}
		if line = line[end:]; delimiter != ' ' {
			line = line[1:]
		}
	}
}

// afterClosingQuote returns the length of the quoted text that starts a line,
// with its quotes, or 0 if it has no end.
func afterClosingQuote(line string) int {
	for i := 1; i < len(line); i++ {
		if line[i] != '"' {
			continue
		}
		if i++; i == len(line) || line[i] != '"' {
			return i
		}
	}
	return 0
}

// isEmptyRow reports whether a line holds nothing, only the empty cells of a
// spreadsheet, or Excel's hint at the delimiter.
func isEmptyRow(line string) bool {
	text := strings.TrimFunc(line, func(r rune) bool { return unicode.IsSpace(r) || strings.ContainsRune(`,;|"`, r) })
	return text == "" || text == "sep="
}
