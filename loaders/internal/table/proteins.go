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
	case has("combinedscore") && (has("protein1") && has("protein2") || has("node1") && has("node2")), has("stringida") && has("stringidb"):
		return "string"
	case has("proteina") && has("proteinb") && has("taxona") && has("taxonb"):
		return "mentha"
	}
	return ""
}

func (t *table) layOutProteins(format string) error {
	if _, err := t.findEnds(t.options, 2, 0); err != nil {
		return err
	}
	switch format {
	case "mitab":
		return t.layOutMITAB()
	case "biogrid":
		return t.layOutBioGRID()
	case "mentha":
		return t.layOutMentha()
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
var databases = []string{"mitab", "biogrid", "string", "mentha"}

// A pairedTable has a column of identifiers, of labels and of taxa for each partner.
type pairedTable struct{ ids, symbols, organisms [2]int }

func (p pairedTable) partner(fields [][]byte, side int) (name, label []byte) {
	return present(fields, p.ids[side]), present(fields, p.symbols[side])
}

func (p pairedTable) taxon(fields [][]byte, side int) int {
	return leadingInteger(fieldAt(fields, p.organisms[side]))
}

func (p pairedTable) columns() []int { return slices.Concat(p.ids[:], p.symbols[:], p.organisms[:]) }

// layOutMentha reads the downloads of mentha, keyed on the UniProt accessions.
func (t *table) layOutMentha() error {
	p := pairedTable{[2]int{t.source, t.target}, t.pair("gene*"), t.pair("taxon*")}
	if t.proteins = p; p.organisms[0] < 0 && t.options.Taxon != 0 {
		return errNoTaxon
	}
	return nil
}
