package lookup

import (
	"errors"
	"slices"
	"strings"
)

// A layout says where a table of labels keeps what.
type layout struct {
	delimiter rune
	skip      int   // the titles and comments above the first row
	key       int   // the column of identifiers or present labels
	labels    []int // the columns of new labels; the first that has one counts
	geneNames bool  // a label is UniProt's list of a gene's names, the primary one first
	typed     bool  // UniProt's idmapping.dat: an accession, a kind of name, and the name
	plain     bool  // nothing is known of the columns but their order
}

// labelHeaders name the column to show in a table that has more than two, best
// first: UniProt's, STRING's, and those of spreadsheets and BioMart.
var labelHeaders = []string{
	"gene names (primary)", "gene names  (primary )", "gene names", "preferred_name", "preferredname",
	"label", "symbol", "gene symbol", "gene_symbol", "hgnc symbol", "hgnc_symbol", "gene name", "gene_name", "gene",
	"entry name", "name",
}

var errOneColumn = errors.New("a table of labels needs two columns: the identifier or present label, then the label to show")

// findLayout judges a table by its first lines.
func findLayout(head []string) (layout, error) {
	l := layout{plain: true}
	most := 0
	for _, delimiter := range delimiters {
		split := 0
		for _, line := range head {
			if row, _ := cells(line, delimiter); filled(row) > 1 && !isEmptyRow(line) {
				split++
			}
		}
		// Labels hold commas and spaces too, so a later delimiter must do far better.
		if split > 2*most {
			l.delimiter, most = delimiter, split
		}
	}
	if most == 0 {
		return l, errOneColumn
	}
	var first, second []string
	for i, line := range head {
		row, _ := cells(line, l.delimiter)
		if filled(row) < 2 || strings.HasPrefix(line, "# ") && l.delimiter != '\t' {
			continue // a title or a comment
		} else if first != nil {
			second = row
			break
		}
		first, l.skip = row, i
	}
	if first != nil {
		l.readHeader(first, second, head)
	} else {
		l.labels = []int{1}
	}
	return l, nil
}

// readHeader chooses the columns from the first two rows.
func (l *layout) readHeader(first, second, head []string) {
	if len(first) == 3 && (first[1] == "UniProtKB-ID" || slices.ContainsFunc(head, func(line string) bool { return strings.Contains(line, "\tGene_Name\t") })) {
		l.labels, l.typed, l.plain = []int{2}, true, false
		return
	}
	// R and pandas number the rows in a column that has no name, or no header at all.
	if len(second) == len(first)+1 && second[0] == "1" && strings.HasPrefix(head[l.skip], `"`) {
		first = slices.Insert(first, 0, "")
	}
	for l.key < len(first)-2 && first[l.key] == "" {
		l.key++
	}
	for _, header := range labelHeaders {
		column := slices.IndexFunc(first, func(cell string) bool { return strings.EqualFold(cell, header) })
		if column > l.key && (len(l.labels) == 0 || strings.HasPrefix(header, "gene names") || header == "entry name") {
			l.geneNames = l.geneNames || strings.HasPrefix(header, "gene names")
			l.labels = append(l.labels, column)
		}
	}
	if l.plain = len(l.labels) == 0 || filled(first) == 2 && !l.geneNames; len(l.labels) == 0 {
		l.labels = []int{l.key + 1}
	}
}

// pair returns a row's key and its label, which may be empty.
func (l *layout) pair(row []string) (key, label string) {
	if len(row) <= l.key || l.typed && (len(row) < 3 || row[1] != "Gene_Name") {
		return "", ""
	}
	for _, column := range l.labels {
		if column >= len(row) {
			continue
		}
		if label = row[column]; l.delimiter == ' ' && l.plain {
			label = strings.Join(row[column:], " ")
		} else if l.geneNames {
			label, _, _ = strings.Cut(label, " ")
			label = strings.TrimSuffix(label, ";")
		}
		if !slices.Contains(noLabel, label) {
			return row[l.key], label
		}
	}
	return row[l.key], ""
}

// noLabel is what tools write for a missing value. Letter case counts, as na
// and nan are genes of the fruit fly.
var noLabel = []string{"", "-", "NA", "N/A", "n/a", "#N/A", "NaN", "NULL", "None", "<NA>"}

func filled(row []string) (count int) {
	for _, cell := range row {
		if cell != "" {
			count++
		}
	}
	return count
}
