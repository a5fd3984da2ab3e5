package loaders

import "cmp"

// An event is something about a row that the user should hear of once, not
// for every row.
type event int

const (
	missingEnd event = iota
	zeroWeight
	repeatedHeader
	negativeResult
	hyperedge
	noScore
	lowScore
	otherTaxon
	raggedRow
	markedName
	events
)

var eventTexts = [events]struct {
	skipped string // why the row gave no edge; "" if it gave one
	asked   bool   // an option asked for the skip, so it needs no warning
	kept    string
}{
	missingEnd:     {skipped: "an end is missing"},
	zeroWeight:     {skipped: "the weight is 0"},
	repeatedHeader: {skipped: "the header is repeated"},
	negativeResult: {skipped: "the interaction is marked negative"},
	hyperedge:      {skipped: "it is a hyperedge"},
	noScore:        {skipped: "there is no score to hold against min_score"},
	lowScore:       {skipped: "the score is below min_score", asked: true},
	otherTaxon:     {skipped: "a partner is of another taxon", asked: true},
	raggedRow:      {kept: "more or fewer columns than the rest; each was read as one edge"},
	markedName:     {kept: "a comment mark at the start; each was read as an edge, since the table has a header (set comment to skip them)"},
}

// A tally counts each event and remembers where it first happened.
type tally [events]struct{ count, first int }

func (t *tally) note(e event, line int) {
	t[e].count++
	t[e].first = cmp.Or(t[e].first, line)
}

// merge adds the tally of a later part of the file.
func (t *tally) merge(later *tally) {
	for e := range t {
		t[e].count += later[e].count
		t[e].first = cmp.Or(t[e].first, later[e].first)
	}
}

func (t *tally) skipped() (rows int) {
	for e, text := range eventTexts {
		if text.skipped != "" {
			rows += t[e].count
		}
	}
	return rows
}

// reportTally turns the tally into warnings and counts of skipped rows.
func (l *loader) reportTally() {
	unit, reading := "line", &l.dataset.Reading
	if reading.Encoding == "" {
		unit = "row"
	}
	for e, text := range eventTexts {
		count, first := l.tally[e].count, l.tally[e].first
		switch {
		case count == 0:
			continue
		case text.skipped == "":
			l.warn("%s, first at %s %d, with %s", plural(count, "row"), unit, first, text.kept)
			continue
		case !text.asked:
			l.warn("skipped %s, first at %s %d: %s", plural(count, "row"), unit, first, text.skipped)
		}
		if reading.Skipped == nil {
			reading.Skipped = map[string]int{}
		}
		reading.Skipped[text.skipped] = count
	}
}
