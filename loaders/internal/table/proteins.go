package table

import (
	"bytes"
	"errors"
	"slices"
	"strings"

	"example.com/pipeline/loaders/internal/scan"
)

// A proteinTable reads the two partners, side 0 and 1, in a row of a database
// of interactions.
type proteinTable interface {
	// partner returns no name if the row lacks this partner.
	partner(fields [][]byte, side int) (name, label []byte)
	// taxon returns 0 if the row does not say.
	taxon(fields [][]byte, side int) int
	// columns returns those that it reads, with -1 for any that is missing.
	columns() []int
}

// proteinFormat returns the database that a table comes from, or "".
func proteinFormat(s *sample, header []string) string {
	has := func(name string) bool {
		return slices.ContainsFunc(header, func(h string) bool { return plainName(h) == name })
	}
	switch {
	case has("biogrididinteractora") && has("biogrididinteractorb"):
		return "biogrid"
	case isMITABHeader(header), s.most(isMITABRow):
		return "mitab"
	case has("combinedscore") && (has("protein1") && has("protein2") || has("node1") && has("node2")):
		return "string"
	}
	return ""
}

func (t *table) layOutProteins(format string) error {
	if _, err := t.findEnds(t.options, 2); err != nil {
		return err
	}
	switch format {
	case "mitab":
		return t.layOutMITAB()
	case "biogrid":
		return t.layOutBioGRID()
	default:
		t.layOutSTRING()
	}
	return nil
}

// pair returns the columns whose plain names are the first of the patterns that
// the header has, with A and B, or 1 and 2, for the *.
func (t *table) pair(patterns ...string) [2]int {
	for _, pattern := range patterns {
		for _, sides := range []string{"ab", "12"} {
			a, b := t.column(strings.Replace(pattern, "*", sides[:1], 1)), t.column(strings.Replace(pattern, "*", sides[1:], 1))
			if a >= 0 && b >= 0 {
				return [2]int{a, b}
			}
		}
	}
	return [2]int{-1, -1}
}

// present returns a field, or nothing for the dash that marks a missing value.
func present(fields [][]byte, column int) []byte {
	if field := fieldAt(fields, column); len(field) != 1 || field[0] != '-' {
		return field
	}
	return nil
}

// leadingInteger reads the integer that text starts with, or 0.
func leadingInteger(text []byte) int {
	text, negative := bytes.CutPrefix(text, []byte{'-'})
	n, _ := scan.Digits(text[:len(text)-len(bytes.TrimLeft(text, "0123456789"))])
	if negative {
		return -int(n)
	}
	return int(n)
}

var errNoTaxon = errors.New("taxon: the table has no columns for the partners' taxa")

// databases are the formats that proteinFormat can return.
var databases = []string{"mitab", "biogrid", "string"}
