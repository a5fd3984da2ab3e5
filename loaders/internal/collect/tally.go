package collect

import (
	"cmp"
	"fmt"

	"example.com/pipeline/loaders/internal/fault"
)

// An Event is something about a row that the user should hear of once, not
// for every row.
type Event int

// The events, which eventTexts puts into words.
const (
	MissingEnd Event = iota
	ZeroWeight
	RepeatedHeader
	NegativeResult
	Hyperedge
	NoScore
	LowScore
	OtherTaxon
	RaggedRow
	MarkedName
	events
)

var eventTexts = [events]struct {
	skipped string // why the row gave no edge; "" if it gave one
	asked   bool   // an option asked for the skip, so it needs no warning
	kept    string
}{
	MissingEnd:     {skipped: "an end is missing"},
	ZeroWeight:     {skipped: "the weight is 0"},
	RepeatedHeader: {skipped: "the header is repeated"},
	NegativeResult: {skipped: "the interaction is marked negative"},
	Hyperedge:      {skipped: "it is a hyperedge"},
	NoScore:        {skipped: "there is no score to hold against min_score"},
	LowScore:       {skipped: "the score is below min_score", asked: true},
	OtherTaxon:     {skipped: "a partner is of another taxon", asked: true},
	RaggedRow:      {kept: "more or fewer columns than the rest; each was read as one edge"},
	MarkedName:     {kept: "a comment mark at the start; each was read as an edge, since the table has a header (set comment to skip them)"},
}

// A Tally counts each event and remembers where it first happened.
type Tally [events]struct{ count, first int }

// Note counts an event at a line.
func (t *Tally) Note(e Event, line int) {
	t[e].count++
	t[e].first = cmp.Or(t[e].first, line)
}

// Merge adds the tally of a later part of the file.
func (t *Tally) Merge(later *Tally) {
	for e := range t {
		t[e].count += later[e].count
		t[e].first = cmp.Or(t[e].first, later[e].first)
	}
}

// Skipped counts the rows that gave no edge.
func (t *Tally) Skipped() (rows int) {
	for e, text := range eventTexts {
		if text.skipped != "" {
			rows += t[e].count
		}
	}
	return rows
}

// EndPart gives a part's name to the events that first happened in it.
func (c *Collector) EndPart(name string) {
	for e := range c.Tally {
		if c.Tally[e].count > 0 && c.firstPart[e] == "" {
			c.firstPart[e] = " of " + fault.Quote(name)
		}
	}
}

// ReportTally turns the tally into warnings and counts of skipped rows.
func (c *Collector) ReportTally() {
	reading, unit := &c.Reading, c.unit()
	for e, text := range eventTexts {
		count, first := c.Tally[e].count, fmt.Sprint(c.Tally[e].first, c.firstPart[e])
		switch {
		case count == 0:
			continue
		case text.skipped == "":
			c.Warn("%s, first at %s %s, with %s", fault.Plural(count, "row"), unit, first, text.kept)
			continue
		case !text.asked:
			c.Warn("skipped %s, first at %s %s: %s", fault.Plural(count, "row"), unit, first, text.skipped)
		}
		if reading.Skipped == nil {
			reading.Skipped = map[string]int{}
		}
		reading.Skipped[text.skipped] = count
	}
}

// unit returns what the file is counted in. Only a text has an encoding.
func (c *Collector) unit() string {
	if c.Reading.Encoding == "" {
		return "row"
	}
	return "line"
}
