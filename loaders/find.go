package loaders

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"example.com/pipeline/loaders/internal/lookup"
)

// Find returns the vertex of Graph that a name stands for: an identifier, else
// a label, else a label that Relabel has replaced, else any of them in another
// letter case. A name that fits no vertex of the input, or several, is a
// *NameError. The first call indexes the names.
func (d *Dataset) Find(name string) (int, error) {
	positions := d.directory.Find(name).Positions
	if len(positions) != 1 {
		err := &NameError{Name: name, directory: d.directory}
		for _, position := range positions {
			err.Matches = append(err.Matches, d.InputName(position))
		}
		slices.Sort(err.Matches)
		return 0, err
	}
	v, found := slices.BinarySearch(d.positions, int32(positions[0]))
	if !found {
		return 0, fmt.Errorf("the vertex %.80q lies outside the largest component", name)
	}
	return v, nil
}

// SplitNames returns the names on each line of a list that a person saved, for
// Find. Tabs, commas, semicolons or spaces may part them, unless they are part
// of a vertex's name, and quotes come off. A blank line, a # comment and a
// heading such as "gene" give nil. ReadLines gives the lines of a file.
func (d *Dataset) SplitNames(lines []string) [][]string { return d.directory.Split(lines) }

// A NameError tells of a name that fits no vertex, or more than one.
type NameError struct {
	Name    string
	Matches []string // the identifiers of the vertices that it fits, sorted

	directory *lookup.Directory
}

// Error lists the matches or, if there are none, the nearest names or an
// example. To find the nearest it reads every name in the graph.
func (e *NameError) Error() string {
	const listed, offered = 10, 5
	if len(e.Matches) > 0 {
		more := ""
		if len(e.Matches) > listed {
			more = fmt.Sprintf(" and %d more", len(e.Matches)-listed)
		}
		return fmt.Sprintf("%.80q fits several vertices: %s%s; use one of these identifiers", e.Name, joinQuoted(e.Matches[:min(len(e.Matches), listed)]), more)
	}
	message := fmt.Sprintf("the graph has no vertex %.80q", e.Name)
	if e.directory != nil {
		if nearest := e.directory.Nearest(e.Name, offered); len(nearest) > 0 {
			message += "; the nearest: " + joinQuoted(nearest)
		} else {
			message += "; it has names such as " + e.directory.Describe(0)
		}
	}
	return message
}

func joinQuoted(names []string) string {
	quoted := make([]string, len(names))
	for i, name := range names {
		quoted[i] = strconv.Quote(fmt.Sprintf("%.80s", name))
	}
	return strings.Join(quoted, ", ")
}
