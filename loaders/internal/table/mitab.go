package table

import (
	"bytes"
	"slices"
	"strings"

	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/scan"
)

// The columns of PSI-MITAB, from 0. Version 2.5 has the first 15.
const (
	mitabAlternatives = 2
	mitabTaxa         = 9
	mitabConfidence   = 14
	mitabColumns      = 15
	mitabNegative     = 35
)

// A mitabTable reads PSI-MITAB 2.5 to 2.8, and DIP's dialect of it.
type mitabTable struct {
	ids, alternatives, taxa [2]int
	negative                int
}

func isMITABHeader(header []string) bool {
	return slices.ContainsFunc(header, func(name string) bool {
		name = plainName(name)
		return name == "idinteractora" || name == "idsinteractora"
	})
}

func isMITABRow(r row) bool {
	return len(r.fields) >= mitabColumns-3 && strings.ContainsAny(r.fields[0], ":-") &&
		(strings.HasPrefix(r.fields[mitabTaxa], "taxid:") || strings.Contains(r.fields[6], "MI:") || strings.Contains(r.fields[11], "MI:"))
}

func (t *table) layOutMITAB() error {
	m := mitabTable{
		ids:          [2]int{t.source, t.target},
		alternatives: t.pair("altidinteractor*", "altidsinteractor*"),
		taxa:         t.pair("taxidinteractor*"),
		negative:     t.column("negative"),
	}
	t.score, t.least = t.column("confidencevalues"), min(len(t.header), mitabColumns)
	if !isMITABHeader(t.header) {
		if t.options.SourceColumn == "" {
			t.source, t.target = 0, 1
		}
		m = mitabTable{[2]int{t.source, t.target}, [2]int{mitabAlternatives, mitabAlternatives + 1}, [2]int{mitabTaxa, mitabTaxa + 1}, mitabNegative}
		t.score, t.least = mitabConfidence, mitabColumns
	}
	t.proteins = m
	if t.options.Taxon != 0 && m.taxa[0] < 0 {
		return errNoTaxon
	}
	return nil
}

var bar = []byte{'|'}

// partner keys on the first identifier or, in DIP, on the DIP-…N wherever it
// stands: many proteins have no accession there, and some share one.
func (m mitabTable) partner(fields [][]byte, side int) (name, label []byte) {
	ids := present(fields, m.ids[side])
	for id := range bytes.SplitSeq(ids, bar) {
		if id = identifier(id); len(name) == 0 || bytes.HasPrefix(id, []byte("DIP-")) && !bytes.HasPrefix(name, []byte("DIP-")) {
			name = id
		}
	}
	for _, field := range [...][]byte{ids, fieldAt(fields, m.alternatives[side])} {
		for id := range bytes.SplitSeq(field, bar) {
			if database, accession, _ := bytes.Cut(id, []byte{':'}); bytes.HasPrefix(database, []byte("uniprot")) && !bytes.ContainsRune(accession, '(') {
				return name, scan.Trim(accession)
			}
		}
	}
	return name, nil
}

// identifier takes the description off database:id(description).
func identifier(id []byte) []byte {
	quoted := false
	for i, c := range id {
		if quoted = quoted != (c == '"'); c == '(' && !quoted && i > 0 && id[len(id)-1] == ')' {
			return scan.Trim(id[:i])
		}
	}
	return scan.Trim(id)
}

func (m mitabTable) taxon(fields [][]byte, side int) int {
	_, id, _ := bytes.Cut(fieldAt(fields, m.taxa[side]), []byte{':'})
	return leadingInteger(bytes.TrimPrefix(id, []byte{'"'}))
}

func (m mitabTable) isNegative(fields [][]byte) bool {
	return bytes.EqualFold(fieldAt(fields, m.negative), []byte("true"))
}

// confidence returns the value of one type among those of a field such as
// "author score:3|intact-miscore:0.56". The key "score", or the column's own
// name or number, stands for the MIscore or else, unless only that will do,
// the first number.
func confidence(field []byte, key string, onlyMIscore bool) (first, firstType []byte) {
	general := strings.EqualFold(key, "score") || scan.IsNumber(key) || len(key) >= 16 && strings.EqualFold(key[:16], "confidence value")
	for entry := range bytes.SplitSeq(field, bar) {
		colon := bytes.LastIndexByte(identifier(entry), ':')
		kind, value := entry[:max(colon, 0)], bytes.Trim(identifier(entry)[colon+1:], `"`)
		switch {
		case !scan.IsNumber(value):
		case general && bytes.HasSuffix(kind, []byte("miscore")), !general && strings.EqualFold(string(kind), key):
			return value, kind
		case general && first == nil && !onlyMIscore:
			first, firstType = value, kind
		}
	}
	return first, firstType
}

func (m mitabTable) columns() []int {
	return slices.Concat(m.ids[:], m.alternatives[:], m.taxa[:], []int{m.negative})
}

// findScoreType keeps to MIscores if the first rows have any, since other types
// of score are on other scales.
func (t *table) findScoreType(in *format.Input, rows []row) {
	var types []string
	for _, r := range rows {
		value, kind := confidence([]byte(r.field(t.score)), "score", false)
		if t.onlyMIscore = bytes.HasSuffix(kind, []byte("miscore")); t.onlyMIscore {
			return
		} else if value != nil && !slices.Contains(types, string(kind)) {
			types = append(types, string(kind))
		}
	}
	if len(types) > 1 && (t.options.MinScore != nil || strings.EqualFold(t.options.Weight, "score")) {
		in.Warn("the scores are of the types %s, whose scales may differ; each row's first was used", fault.QuoteAll(types))
	}
}
