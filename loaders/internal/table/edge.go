package table

import (
	"bytes"
	"fmt"
	"math"
	"slices"

	"example.com/pipeline/loaders/internal/collect"
	"example.com/pipeline/loaders/internal/scan"
)

// addRow adds the edge in b.fields, unless it is to be skipped.
func (t *table) addRow(b *batch) (err error) {
	names, labels := [2][]byte{b.fields[t.source], b.fields[t.target]}, [2][]byte{}
	if t.proteins != nil {
		for side := range names {
			names[side], labels[side] = t.proteins.partner(b.fields, side)
		}
	}
	if len(names[0]) == 0 || len(names[1]) == 0 {
		b.tally.Note(collect.MissingEnd, b.line)
		return nil
	}
	if why, skip, err := t.filter(b); err != nil || skip {
		b.tally.Note(why, b.line)
		return err
	}
	if t.weight >= 0 {
		w, err := b.decimals.Weight(t.value(b.fields, t.weight, t.options.Weight), b.line)
		if err != nil {
			return err
		} else if w == 0 {
			b.tally.Note(collect.ZeroWeight, b.line)
			return nil
		}
		b.weights = append(b.weights, w)
	}
	if t.unused >= 0 && b.found.zeroAt == 0 && scan.IsZero(fieldAt(b.fields, t.unused)) {
		b.found.zeroAt = b.line
	}
	if t.proteins != nil {
		t.notePartners(b, names)
	}
	for side, name := range names {
		if t.prefixes[side] != "" {
			b.name = append(append(b.name[:0], t.prefixes[side]...), name...)
			name = b.name
		}
		if err := b.addEnd(name, labels[side]); err != nil {
			return err
		}
	}
	return nil
}

// notePartners counts the species of a row's proteins, and keeps their other identifiers.
func (t *table) notePartners(b *batch, names [2][]byte) {
	m, mitab := t.proteins.(mitabTable)
	for side, name := range names {
		if t.options.Taxon == 0 {
			if taxon := t.proteins.taxon(b.fields, side); taxon > 0 { // below 0 are chemicals and the like
				b.found.taxa.add(taxon, 1)
			}
		}
		if mitab && !bytes.HasPrefix(name, []byte("DIP-")) && bytes.Contains(b.fields[m.ids[side]], bar) {
			b.found.noteAliases(name, b.fields[m.ids[side]])
		}
	}
}

// filter reports whether a row is to be left out, and why.
func (t *table) filter(b *batch) (why collect.Event, skip bool, err error) {
	if m, ok := t.proteins.(mitabTable); ok && m.isNegative(b.fields) {
		return collect.NegativeResult, true, nil
	}
	if taxon := t.options.Taxon; taxon != 0 && (t.proteins.taxon(b.fields, 0) != taxon || t.proteins.taxon(b.fields, 1) != taxon) {
		return collect.OtherTaxon, true, nil
	}
	if t.options.MinScore == nil {
		return 0, false, nil
	}
	field := t.value(b.fields, t.score, "score")
	if len(field) == 0 || len(field) <= 4 && slices.Contains(missingValues, string(field)) {
		return collect.NoScore, true, nil
	}
	score, err := b.decimals.Parse(field, b.line)
	if err != nil {
		return 0, false, fmt.Errorf("the score %w", err)
	}
	if !math.IsNaN(score) {
		b.found.scores.add(score)
	}
	return collect.LowScore, !(score >= *t.options.MinScore), nil
}

// value returns the number in a column, picking it by key where there are several.
func (t *table) value(fields [][]byte, column int, key string) []byte {
	field := fieldAt(fields, column)
	switch _, mitab := t.proteins.(mitabTable); {
	case len(field) == 1 && field[0] == '-':
		return nil
	case mitab && column == t.score:
		value, _ := confidence(field, key, t.onlyMIscore)
		return value
	case t.attribute != nil && column == t.weight:
		return dictionaryValue(field, t.attribute)
	}
	return field
}

// dictionaryValue finds a number in attributes such as {'weight': 0.5}.
func dictionaryValue(dictionary, key []byte) []byte {
	for entry := range bytes.SplitSeq(bytes.Trim(dictionary, "{}"), []byte{','}) {
		name, value, _ := bytes.Cut(entry, []byte{':'})
		if !bytes.EqualFold(bytes.Trim(name, ` '"`), key) {
			continue
		}
		if value = scan.Trim(value); bytes.HasPrefix(value, []byte("np.")) { // np.float64(0.5)
			_, value, _ = bytes.Cut(value, []byte{'('})
		}
		return bytes.Trim(value, `)'"`)
	}
	return nil
}
