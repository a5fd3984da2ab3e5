package lookup

import (
	"errors"
	"fmt"
	"regexp"
	"strings"
)

// Limits on a table of labels, stated in docs/export.md. Its size is bounded as
// a graph file's is, and only the labels of the graph's own vertices are kept.
const (
	maxRow    = 1 << 20  // bytes in a row
	maxLabel  = 64 << 10 // bytes in a label, as in a graph file
	maxFolded = 100      // lines in a row whose quoted cells hold line ends
	crowd     = 100      // a key that fits more vertices counts only in its first row, or the work could be quadratic
	headLines = 200      // are examined to find the layout
)

// A LineError is a fault at a line of a table, counted from 1.
type LineError struct {
	Line int
	Err  error
}

func (e *LineError) Error() string { return fmt.Sprintf("line %d: %v", e.Line, e.Err) }

// A Table collects new labels for a directory's vertices from a file's lines.
type Table struct {
	directory *Directory
	head      []string // the lines that wait for the layout
	layout    *layout
	lines     int      // handed to the layout so far
	open      []string // the lines of a row whose quote is not closed yet
	stated    labelling
	swapped   labelling // what the table says if its two columns are the other way round
	firstKey  string    // of the second row, as the first may be a header
	rows      int
}

// A labelling is the labels that one reading of a table gives.
type labelling struct {
	labels    []string
	ranks     []uint8 // of the match that gave each label
	named     int
	disputed  map[int]bool    // vertices that a later row labels otherwise
	disputeAt int             // the first such line
	crowded   map[string]bool // keys that fit more than a crowd
}

// NewTable returns an empty table of labels for the directory's vertices.
func (d *Directory) NewTable() *Table { return &Table{directory: d} }

// Add takes the file's next line.
func (t *Table) Add(line []byte) error {
	if len(line) > maxRow {
		return &LineError{t.lines + len(t.head) + 1, fmt.Errorf("the row is longer than the limit of %d MiB", maxRow>>20)}
	}
	if t.layout != nil {
		return t.addLine(string(line))
	}
	if t.head = append(t.head, string(line)); len(t.head) < headLines {
		return nil
	}
	return t.settleLayout()
}

func (t *Table) settleLayout() error {
	l, err := findLayout(t.head)
	if err != nil {
		return err
	}
	head := t.head
	t.layout, t.head = &l, nil
	for _, line := range head {
		if err := t.addLine(line); err != nil {
			return err
		}
	}
	return nil
}

func (t *Table) addLine(line string) error {
	t.lines++
	number := t.lines - len(t.open)
	t.open = append(t.open, line)
	row, open := cells(strings.Join(t.open, "\n"), t.layout.delimiter)
	if open && (t.layout.plain || t.layout.delimiter != '\t') { // UniProt and STRING quote nothing
		if len(t.open) == maxFolded {
			return &LineError{number, errOpenQuote}
		}
		return nil
	}
	t.open = t.open[:0]
	key, label := t.layout.pair(row)
	if key == "" || label == "" {
		return nil
	}
	if len(label) > maxLabel {
		return &LineError{number, fmt.Errorf("the label is longer than the limit of %d KiB", maxLabel>>10)}
	}
	if t.rows++; t.rows <= 2 {
		t.firstKey = key
	}
	if t.stated.add(t.directory, key, label, number); t.layout.plain {
		t.swapped.add(t.directory, label, key, number)
	}
	return nil
}

var errOpenQuote = errors.New("a quote is never closed")

// add labels the vertices that a key fits. The better match wins, and of two
// equal ones the first.
func (l *labelling) add(d *Directory, key, label string, line int) {
	if l.crowded[key] {
		return
	}
	match := d.Find(key)
	if len(match.Positions) == 0 {
		if match = d.Find(strings.TrimSuffix(strings.TrimPrefix(key, "'"), ".0")); len(match.Positions) == 0 { // as spreadsheets and pandas write them
			return
		}
	}
	if l.labels == nil {
		l.labels, l.ranks = make([]string, d.vertices), make([]uint8, d.vertices)
		l.disputed, l.crowded = map[int]bool{}, map[string]bool{}
	}
	if len(match.Positions) > crowd {
		l.crowded[key] = true
	}
	label = strings.Clone(label) // so as not to keep its whole line
	for _, p := range match.Positions {
		switch rank := uint8(match.Rank); {
		case l.labels[p] == "":
			l.named++
			fallthrough
		case rank < l.ranks[p]:
			l.labels[p], l.ranks[p] = label, rank
		case rank == l.ranks[p] && label != l.labels[p]:
			if l.disputed[p] = true; l.disputeAt == 0 {
				l.disputeAt = line
			}
		}
	}
}

// Apply gives the directory the table's labels, and returns how many vertices
// they name.
func (t *Table) Apply() (named int, warnings []string, err error) {
	if t.layout == nil {
		if err := t.settleLayout(); err != nil {
			return 0, nil, err
		}
	}
	if len(t.open) > 0 {
		return 0, nil, &LineError{t.lines - len(t.open) + 1, errOpenQuote}
	}
	warn := func(format string, args ...any) { warnings = append(warnings, fmt.Sprintf(format, args...)) }
	d, l := t.directory, &t.stated
	if t.swapped.named > 2*l.named && 2*t.swapped.named >= d.vertices {
		l = &t.swapped
		warn("the graph's names are in the second column, so the labels were taken from the first")
	}
	if 2*l.named < d.vertices {
		warn("the labels name only %d of the %d vertices; the table has keys such as %.40q, and the graph has %s",
			l.named, d.vertices, t.firstKey, d.exampleWithout(l.labels))
	}
	if len(l.disputed) > 0 {
		warn("the table has several labels for %d of the vertices, first at line %d; each keeps its first label", len(l.disputed), l.disputeAt)
	}
	for _, label := range l.labels {
		if sheetDate.MatchString(label) {
			warn("the label %q looks like a gene symbol that a spreadsheet has turned into a date", label)
			break
		}
	}
	if l.named > 0 {
		d.Relabel(l.labels)
	}
	return l.named, warnings, nil
}

// sheetDate matches what Excel makes of symbols such as SEPT2, MARCH1 and DEC1.
var sheetDate = regexp.MustCompile(`^(\d\d?-(Feb|Mar|Apr|Sep|Oct|Nov|Dec)|(Feb|Mar|Apr|Sep|Oct|Nov|Dec)-\d\d)$`)

// exampleWithout describes the first vertex that got no label.
func (d *Directory) exampleWithout(labels []string) string {
	position := 0
	for position < len(labels)-1 && labels[position] != "" {
		position++
	}
	return d.Describe(position)
}
