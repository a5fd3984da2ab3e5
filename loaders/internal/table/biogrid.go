package table

import (
	"errors"
)

// layOutBioGRID reads BioGRID's TAB2 and TAB3. It keys on the BioGRID IDs,
// which every partner has, and labels with the official symbols.
func (t *table) layOutBioGRID() error {
	b := pairedTable{t.pair("biogrididinteractor*"), t.pair("officialsymbolinteractor*"), t.pair("organismidinteractor*", "organisminteractor*")}
	switch {
	case t.header == nil && t.width >= 19:
		b, t.score = pairedTable{[2]int{3, 4}, [2]int{7, 8}, [2]int{15, 16}}, 18
	case b.ids[0] < 0 && t.options.SourceColumn == "":
		return errors.New(`there are no columns "BioGRID ID Interactor A" and "BioGRID ID Interactor B", so this is not BioGRID's TAB3`)
	case b.organisms[0] < 0 && t.options.Taxon != 0:
		return errNoTaxon
	}
	if t.options.SourceColumn != "" {
		b.ids = [2]int{t.source, t.target}
	}
	t.source, t.target, t.least = b.ids[0], b.ids[1], b.organisms[1]+1
	t.proteins = b
	return nil
}
