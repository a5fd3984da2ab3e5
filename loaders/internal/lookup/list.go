package lookup

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
)

// delimiters may stand between the cells of a line. They are tried in this order.
const delimiters = "\t,;| "

// headingWord matches one of the words that head a column of names, with the x
// and V1 of R.
var headingWord = regexp.MustCompile(`(?i)^(gene|protein|vertex|vertices|node|name|id|identifier|label|symbol|accession|entry|uniprot(kb)?|orf|` +
	`query|queries|seed|member|around|bait|list|x|v1)(s|names?|ids?|symbols?)?$`)

// mostTitles is how many lines may stand above a heading.
const mostTitles = 10

// sheetError matches what a spreadsheet leaves where a formula failed. It looks
// like a comment, but stands where a name should.
var sheetError = regexp.MustCompile(`^#(N/A|[A-Z/0]+[!?])[,;]*$`)

// Split returns the names on each line of a list, and nil for a blank line, a
// comment or a heading. A name that fits no vertex is returned as it stands.
func (d *Directory) Split(lines []string) [][]string {
	rows := make([][]string, len(lines))
	start, indexed := d.afterHeading(lines)
	for i := start; i < len(lines); i++ {
		row := d.cellsOf(lines[i])
		if d.isRemark(lines[i], row) {
			continue
		} else if indexed {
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

// isRemark reports whether a line is empty or a comment, and names no vertex.
func (d *Directory) isRemark(line string, row []string) bool {
	if line = strings.TrimSpace(line); isEmptyRow(line) {
		return line == "" || !d.has(line)
	}
	return line[0] == '#' && !sheetError.MatchString(line) && !d.has(row[0]) && !d.has(strings.Fields(line)[0])
}

// afterHeading returns the line after the last heading that comes before any
// vertex's name, or 0. Whatever stands above a heading is a title. indexed says
// that the first column has no heading: there R and pandas number the rows.
func (d *Directory) afterHeading(lines []string) (start int, indexed bool) {
	titles := 0
	for i := 0; i < len(lines) && titles <= mostTitles; i++ {
		row := d.cellsOf(lines[i])
		if d.isRemark(lines[i], row) {
			continue
		}
		if titles++; d.isHeading(row) {
			start, indexed = i+1, row[0] == ""
		} else if slices.ContainsFunc(row, func(cell string) bool { return slices.ContainsFunc(d.namesIn(cell), d.has) }) {
			break
		}
	}
	return start, indexed
}

// isHeading reports whether a row has a heading in it, and no vertex.
func (d *Directory) isHeading(row []string) (heading bool) {
	if slices.Equal(row, []string{"", "0"}) { // a Series of pandas
		return true
	}
	for _, cell := range row {
		// A digit marks an unknown name, such as node7, unless it numbers one of several columns.
		text := cell
		if len(row) > 1 {
			text = strings.TrimRight(cell, "12")
		}
		words := strings.FieldsFunc(text, func(r rune) bool { return strings.ContainsRune(" _.-:", r) })
		named := slices.ContainsFunc(words, headingWord.MatchString) && (text == "V1" || !strings.ContainsAny(text, "0123456789"))
		if match := d.Find(cell); len(match.Positions) > 0 && (match.Exact || !named) || len(words) > 1 && slices.ContainsFunc(words, d.has) {
			return false
		}
		heading = heading || named
	}
	return heading
}
