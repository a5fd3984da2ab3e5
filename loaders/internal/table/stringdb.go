package table

import "slices"

// A stringTable reads STRING's downloads and the exports of its web site. Its
// identifiers start with the taxon, as in 9606.ENSP00000269305.
type stringTable struct{ names, ids [2]int }

func (t *table) layOutSTRING() {
	s := stringTable{[2]int{t.source, t.target}, t.pair("node*stringid", "node*externalid")}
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
	return leadingInteger(fieldAt(fields, s.ids[side]))
}

func (s stringTable) columns() []int { return slices.Concat(s.names[:], s.ids[:]) }
