package lookup

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// delimiters may stand between the cells of a line. They are tried in this order.
const delimiters = "\t,;| "

// headingWord matches one of the words that head a column of names, with R's x
// and V1 and the 0 of pandas.
var headingWord = regexp.MustCompile(`(?i)^(gene|protein|vertex|vertices|node|name|id|identifier|label|symbol|accession|entry|uniprot(kb)?|orf|` +
	`query|queries|seed|member|around|bait|list|x|v\d+|0)(s|\d|names?|ids?|symbols?)?$`)

// SheetError matches what a spreadsheet leaves where a formula failed. It looks
// like a comment, but stands where a name should.
var SheetError = regexp.MustCompile(`^#(N/A|[A-Z/0]+[!?])[,;]*$`)

// Split returns the names on each line of a list, and nil for a blank line, a
// comment or a heading. A name that fits no vertex is returned as it stands.
func (d *Directory) Split(lines []string) [][]string {
	rows := make([][]string, len(lines))
	top, indexed := true, false
	for i, line := range lines {
		row := d.cellsOf(line)
		if isEmptyRow(line) && !d.has(line) || d.isComment(line, row) {
			continue
		}
		if top && d.isHeading(row) {
			top, indexed = false, row[0] == "" // R and pandas number the rows in a column without a name
			continue
		}
		if top = false; indexed {
			row = row[1:]
		}
		for _, cell := range row {
			if cell != "" {
				rows[i] = append(rows[i], d.namesIn(cell)...)
			}
		}
	}
	return rows
}

// cellsOf splits a line at its first kind of delimiter, unless it is one name.
func (d *Directory) cellsOf(line string) []string {
	if name := strings.TrimRight(strings.TrimSpace(line), delimiters); d.has(d.unquoted(line)) {
		return []string{d.unquoted(line)}
	} else if d.has(d.unquoted(name)) && !strings.HasPrefix(line, "\t") {
		return []string{name}
	}
	for _, delimiter := range strings.TrimSuffix(delimiters, " ") {
		if row, _ := cells(line, delimiter); len(row) > 1 {
			return row
		}
	}
	if row, _ := cells(line, ' '); len(row) == 1 {
		return row
	}
	return []string{strings.TrimSpace(line)}
}

// namesIn returns a cell as one name or, if that fits more of it, as several.
func (d *Directory) namesIn(cell string) []string {
	if name := d.unquoted(cell); d.has(name) {
		return []string{name}
	}
	for _, delimiter := range delimiters {
		parts, _ := cells(strings.Trim(cell, "[]{}()"), delimiter) // of a printed list
		for i := range parts {
			parts[i] = d.unquoted(parts[i])
		}
		if parts = slices.DeleteFunc(parts, func(part string) bool { return part == "" }); slices.ContainsFunc(parts, d.has) {
			return parts
		}
	}
	return []string{cell}
}

// unquoted returns the name of a vertex that a text stands for: in Go's or
// Python's quotes, behind the apostrophe that keeps it text in a spreadsheet, or
// a whole number written as a float. Any other text is returned as it is.
func (d *Directory) unquoted(text string) string {
	text = strings.TrimSpace(text)
	spellings := []string{text, strings.TrimPrefix(text, "'"), strings.Trim(text, "'"), strings.TrimSuffix(text, ".0")}
	if name, err := strconv.Unquote(text); err == nil {
		spellings = append(spellings, name)
	}
	for _, name := range slices.Compact(spellings) {
		if d.has(name) {
			return name
		}
	}
	return text
}

func (d *Directory) isComment(line string, row []string) bool {
	line = strings.TrimSpace(line)
	return strings.HasPrefix(line, "#") && !SheetError.MatchString(line) && !d.has(row[0]) && !d.has(strings.Fields(line)[0])
}

// isHeading reports whether a row is made of heading words, and none of its
// cells is the very name of a vertex.
func (d *Directory) isHeading(row []string) bool {
	for _, cell := range row {
		if cell == "" || row[0] == "" && cell == "0" {
			continue
		}
		words := strings.FieldsFunc(cell, func(r rune) bool { return strings.ContainsRune(" _.-:", r) })
		if d.Find(cell).Exact || !slices.ContainsFunc(words, headingWord.MatchString) || len(words) > 1 && slices.ContainsFunc(words, d.has) ||
			strings.ContainsAny(cell, "0123456789") && len(words) > 1 { // an unknown name such as orf-7 or 1.0
			return false
		}
	}
	return true
}
