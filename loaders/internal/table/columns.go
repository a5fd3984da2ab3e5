package table

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"example.com/pipeline/loaders/internal/collect"
	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
)

// columns says where a table keeps what. They count from 0, and -1 is none.
type columns struct {
	header         []string // nil if there is none
	source, target int
	weight         int
}

// endNames pair the words by which headers tell an edge's two ends apart.
var endNames = [][2]string{
	{"source", "target"}, {"src", "dst"}, {"src", "dest"}, {"src", "tgt"}, {"src", "trg"}, {"source", "destination"}, {"source", "dest"},
	{"from", "to"}, {"origin", "destination"}, {"origin", "dest"}, {"head", "tail"}, {"tail", "head"}, {"parent", "child"},
	{"sender", "receiver"}, {"sender", "recipient"}, {"bait", "prey"}, {"subject", "object"}, {"quelle", "ziel"},
	{"start", "end"}, {"u", "v"}, {"i", "j"}, {"1", "2"}, {"a", "b"}, {"0", "1"},
}

// vertexWords may stand beside those: source_id, FromNodeId, protein1. They
// keep start_time and end_time from passing for the ends.
var vertexWords = regexp.MustCompile(`^(numeric|node|vertex|protein|gene|genesymbol|user|person|author|actor|interactor|item|entity|station|airport|account|address|page|uid|id|ids|idx|index|name|label|key|unique)*$`)

// namedEnds finds the ends by their names: source and target, or else the
// leftmost pair.
func namedEnds(header []string) (source, target int, ok bool) {
	names := make([]string, min(len(header), 200))
	for i := range names {
		names[i] = plainName(header[i])
	}
	for _, pair := range [][2]string{{"biogrididinteractora", "biogrididinteractorb"}, endNames[0]} {
		if source, target = slices.Index(names, pair[0]), slices.Index(names, pair[1]); source >= 0 && target >= 0 {
			return source, target, true
		}
	}
	for i, name := range names {
		for _, pair := range endNames {
			for side := range pair {
				if j := slices.Index(names, otherEnd(name, pair[side], pair[1-side], i)); j > i && names[j] != "" {
					ends := [2]int{i, j}
					return ends[side], ends[1-side], true
				}
			}
		}
	}
	return 0, 1, false
}

// otherEnd returns the partner that a column would have if its name held the
// word this, or "".
func otherEnd(name, this, that string, column int) string {
	if name == this {
		// Alone, a digit or a or b is too likely a vertex, and start and end are times.
		if slices.Contains([]string{"0", "1", "2", "a", "b"}, this) || (this == "start" || this == "end") && column > 0 {
			return ""
		}
		return that
	}
	if stem, ok := strings.CutSuffix(name, this); ok && vertexWords.MatchString(stem) {
		return stem + that
	}
	if stem, ok := strings.CutPrefix(name, this); ok && vertexWords.MatchString(stem) {
		return that + stem
	}
	return ""
}

// findColumn resolves an option that gives a column's name or number.
func findColumn(key, wanted string, header []string) (int, error) {
	number, err := strconv.Atoi(wanted)
	for _, same := range []func(string) bool{
		func(name string) bool { return name == wanted },
		func(name string) bool { return strings.EqualFold(name, strings.TrimSpace(wanted)) },
	} {
		first := slices.IndexFunc(header, same)
		switch {
		case first < 0 || err == nil:
		case slices.ContainsFunc(header[first+1:], same):
			return 0, fmt.Errorf("%s: several columns are called %s; give a number from 1", key, fault.Quote(wanted))
		default:
			return first, nil
		}
	}
	switch {
	case err == nil:
		return number - 1, nil
	case header == nil:
		return 0, fmt.Errorf("%s: the table has no header, so no column is called %s; give a number from 1", key, fault.Quote(wanted))
	}
	return 0, fmt.Errorf("%s: no column is called %s; there are %s", key, fault.Quote(wanted), fault.QuoteAll(header))
}

var (
	rowNumberName = regexp.MustCompile(`^(|unnamed0|index|indexlevel0|idx|id|suid|rowid|row|no|nr|edge|edgeid|interactionid)$`)
	attributeName = regexp.MustCompile(`^(weight|score|value|count|type|label|name|interaction|relation|relationship|date|time|timestamp|year)$`)
)

// findEnds sets the source and target columns of a table with so many columns,
// the first few of which are an index, and reports whether they are more than a guess.
func (c *columns) findEnds(o collect.Options, width, index int) (sure bool, err error) {
	if o.SourceColumn != "" {
		if c.source, err = findColumn("source_column", o.SourceColumn, c.header); err != nil {
			return false, err
		}
		if c.target, err = findColumn("target_column", o.TargetColumn, c.header); err == nil && c.source == c.target {
			err = fmt.Errorf("target_column: %s is the source_column too", fault.Quote(o.TargetColumn))
		}
		return true, err
	}
	if c.source, c.target, sure = namedEnds(c.header); sure || c.header == nil {
		return sure || width == 2, nil
	}
	first, second := plainName(fieldAt(c.header, 0)), plainName(fieldAt(c.header, 1))
	switch {
	case index > 0:
		c.source, c.target = index, index+1
		return width == index+2, nil
	case width > 2 && rowNumberName.MatchString(first), attributeName.MatchString(first) && width > 2 && first != "name", attributeName.MatchString(second) && (width > 2 || first == "id"):
		return false, fmt.Errorf("cannot tell which of the columns %s hold the ends of the edges; set source_column and target_column", fault.QuoteAll(c.header))
	}
	return width == 2, nil
}

func (c *columns) findWeight(wanted string) (err error) {
	if c.weight, err = findColumn("weight", wanted, c.header); err == nil && (c.weight == c.source || c.weight == c.target) {
		return fmt.Errorf("weight: column %s holds an end of the edges (columns count from 1)", fault.Quote(wanted))
	}
	return err
}

func (c *columns) name(column int) string {
	if name := fieldAt(c.header, column); name != "" {
		return name
	}
	return strconv.Itoa(column + 1)
}

// describeColumns records the columns, with a warning if the ends are a guess.
func describeColumns(in *format.Input, c *columns, sure bool) {
	r := &in.Reading
	r.Columns, r.SourceColumn, r.TargetColumn = c.header, c.name(c.source), c.name(c.target)
	if c.weight >= 0 {
		r.Weight = c.name(c.weight)
	}
	if !sure {
		in.Warn("the columns %s and %s were taken for the ends of the edges; set source_column and target_column to choose others", fault.Quote(r.SourceColumn), fault.Quote(r.TargetColumn))
	}
}
