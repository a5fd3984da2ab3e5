package cutfile

import (
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// shared stands for a label that several vertices have.
const shared = -1

// headings are what SQL and spreadsheets put above a list of names.
var headings = []string{"vertex", "vertices", "name", "id", "label", "node", "member", "members", "protein"}

// emptyCells are what a sheet's unused columns leave at the end of a line.
const emptyCells = ",; \t"

// sheetError is what a spreadsheet leaves where a formula failed.
var sheetError = regexp.MustCompile(`^#(N/A|[A-Z/0]+[!?])[,;]*$`)

// isRemark reports whether a line is a comment, a row of empty cells, or
// Excel's hint at the delimiter.
func isRemark(text string) bool {
	cell := strings.Trim(text, emptyCells+`"`)
	return text[0] == '#' && !sheetError.MatchString(text) || cell == "" || cell == "sep="
}

// readNames marks, by position in the graph's file, the vertices that are named.
func (c *reading) readNames() ([]bool, error) {
	identifiers, labels := c.index()
	marked := make([]bool, c.data.InputVertices)
	doubtful := true // so far, every line is one vertex's identifier and another's label
	top := true      // so far, no line names a vertex
	for _, l := range c.lines {
		position, isIdentifier := lookUp(identifiers, l.text)
		labelled, isLabel := lookUp(labels, l.text)
		switch {
		case isIdentifier:
			marked[position] = true
		case isLabel && labelled == shared:
			return nil, c.errorAt(l, "several vertices have the label %.80q; list identifiers instead", l.text)
		case isLabel:
			marked[labelled] = true
		case isRemark(l.text), top && slices.Contains(headings, strings.ToLower(strings.Trim(l.text, `"`+emptyCells))):
			continue
		default:
			// It may be in another letter case, or an earlier label, or outside the largest component.
			whole, name := c.data.Whole(), l.text
			if names := whole.SplitNames([]string{name})[0]; len(names) == 1 {
				name = names[0]
			}
			v, err := whole.Find(name)
			if err != nil {
				return nil, c.errorAt(l, "%v; a list has one identifier or label on each line", err)
			}
			marked[whole.Position(v)] = true
		}
		top, doubtful = false, doubtful && isIdentifier && isLabel && position != labelled
	}
	if err := c.checkOneKind(identifiers, labels); err != nil {
		return nil, err
	}
	if doubtful {
		c.warn("the names are taken as identifiers, though each is also the label of another vertex")
	}
	return marked, nil
}

// checkOneKind refuses a list in which a label of one vertex could be taken for
// the identifier of another, as when labels count from 1 and identifiers from 0.
func (c *reading) checkOneKind(identifiers, labels map[string]int) error {
	var twofold, label *line
	for i, l := range c.lines {
		position, isIdentifier := lookUp(identifiers, l.text)
		if labelled, isLabel := lookUp(labels, l.text); isLabel && !isIdentifier {
			label = &c.lines[i]
		} else if isLabel && position != labelled {
			twofold = &c.lines[i]
		}
	}
	if twofold != nil && label != nil {
		return c.errorAt(*twofold, "%.80q is one vertex's identifier and another's label, and line %d has a label; list identifiers only", twofold.text, label.number)
	}
	return nil
}

// index returns the position behind each identifier and each label.
func (c *reading) index() (identifiers, labels map[string]int) {
	d := c.data
	identifiers, labels = make(map[string]int, d.InputVertices), map[string]int{}
	for position := range d.InputVertices {
		identifiers[d.InputName(position)] = position
	}
	for v := range d.Graph.Vertices() {
		label := d.Label(v)
		if _, taken := labels[label]; taken {
			labels[label] = shared
		} else if label != "" {
			labels[label] = d.Position(v)
		}
	}
	return identifiers, labels
}

// lookUp finds a name that is quoted as WriteNames does it, quoted as in CSV, or
// bare, with or without empty cells after it.
func lookUp(positions map[string]int, text string) (position int, found bool) {
	if len(text) >= 2 && text[0] == '"' && text[len(text)-1] == '"' {
		if name, err := strconv.Unquote(text); err == nil {
			position, found = positions[name]
		}
		if !found {
			position, found = positions[strings.ReplaceAll(text[1:len(text)-1], `""`, `"`)]
		}
	}
	// Software may join accents to their letters, or set them apart, unseen.
	for _, spelling := range []string{text, norm.NFC.String(text), norm.NFD.String(text)} {
		if !found {
			position, found = positions[spelling]
		}
	}
	if cell := strings.TrimRight(text, emptyCells); !found && cell != text {
		return lookUp(positions, cell)
	}
	return position, found
}
