package table

import (
	"bytes"
	"slices"

	"example.com/pipeline/loaders/internal/scan"
)

// A stringTable reads STRING's downloads and the exports of its web site. Its
// identifiers start with the taxon, as in 9606.ENSP00000269305.
type stringTable struct{ names, ids [2]int }

func (t *table) layOutSTRING() {
	if ids, taxon := t.pair("stringid*"), t.column("ncbitaxonid"); ids[0] >= 0 && taxon >= 0 { // from STRING's API
		if t.options.SourceColumn == "" {
			t.source, t.target = ids[0], ids[1]
		}
		t.proteins, t.least = pairedTable{[2]int{t.source, t.target}, t.pair("preferredname*"), [2]int{taxon, taxon}}, t.width
		return
	}
	s := stringTable{[2]int{t.source, t.target}, t.pair("node*stringid", "node*externalid", "stringid*")}
	if s.ids[0] < 0 {
		s.ids = s.names
	}
	if t.header == nil && t.width > 2 {
		t.score = t.width - 1
	}
	t.proteins, t.least = s, t.width
}

func (s stringTable) partner(fields [][]byte, side int) (name, label []byte) {
	return fieldAt(fields, s.names[side]), nil
}

func (s stringTable) taxon(fields [][]byte, side int) int {
	taxon, _, dotted := bytes.Cut(fieldAt(fields, s.ids[side]), []byte{'.'})
	if !dotted {
		return 0
	}
	n, _ := scan.Digits(taxon)
	return int(n)
}

func (s stringTable) columns() []int { return slices.Concat(s.names[:], s.ids[:]) }
