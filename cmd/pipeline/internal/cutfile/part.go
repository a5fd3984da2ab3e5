package cutfile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
)

// partNumber reads a whole number, also as NumPy and spreadsheets write one:
// 1.000000000000000000e+00, "1", or with empty cells after it.
func partNumber(text string) (int, bool) {
	x, err := strconv.ParseFloat(strings.Trim(strings.TrimRight(text, emptyCells), `"`), 64)
	return int(x), err == nil && x == math.Trunc(x) && math.Abs(x) < 1<<53
}

// dropPartRemarks leaves out comments and empty rows, and a heading if the
// count of the other lines shows it to be one.
func (c *reading) dropPartRemarks() {
	c.lines = slices.DeleteFunc(c.lines, func(l line) bool { return l.text[0] == '%' || isRemark(l.text) })
	if rest := len(c.lines) - 1; rest == c.data.InputVertices || rest == c.data.Graph.Vertices() {
		if _, ok := partNumber(c.lines[0].text); !ok && rest+1 != c.data.InputVertices {
			c.warn("%s: line %d, %.40q, was taken for a heading", c.name, c.lines[0].number, c.lines[0].text)
			c.lines = c.lines[1:]
		}
	}
}

// looksLikePart tells part numbers from vertices that are named by numbers. A
// list of names neither covers the whole graph nor is mostly repeats.
func (c *reading) looksLikePart() bool {
	distinct, numbers := map[int]bool{}, 0
	for _, l := range c.lines {
		if n, ok := partNumber(l.text); ok {
			distinct[n] = true
			numbers++
		}
	}
	return numbers == c.data.InputVertices && numbers == len(c.lines) ||
		2*numbers > len(c.lines) && (2*len(distinct) < numbers || len(distinct) <= 2 && len(distinct) < numbers)
}

// readPart marks, by position in the graph's file, the vertices that are not in
// the same part as the first.
func (c *reading) readPart() ([]bool, error) {
	c.dropPartRemarks()
	var parts []int
	inOther := make([]bool, len(c.lines))
	for i, l := range c.lines {
		part, ok := partNumber(l.text)
		if !ok {
			return nil, c.errorAt(l, "%.40q is not a part number; a part file has one on each line, and nothing else", l.text)
		}
		if !slices.Contains(parts, part) {
			if parts = append(parts, part); len(parts) > 2 {
				return nil, c.errorAt(l, "%d is a third part, after %d and %d, but a cut has two; "+
					"to score each part, pass --partition-format membership, or if these are vertices, --partition-format names", part, parts[0], parts[1])
			}
		}
		inOther[i] = part != parts[0]
	}
	positions, err := c.partOrder()
	if err != nil {
		return nil, err
	}
	marked := make([]bool, c.data.InputVertices)
	for i, position := range positions {
		marked[position] = inOther[i]
	}
	return marked, nil
}

// partOrder returns the position in the graph's file that each line stands for.
func (c *reading) partOrder() ([]int, error) {
	d := c.data
	if len(c.lines) != d.InputVertices && len(c.lines) != d.Graph.Vertices() {
		return nil, fmt.Errorf("%s: it has %d part numbers, but the graph has %d vertices, %d of them in its largest component",
			c.name, len(c.lines), d.InputVertices, d.Graph.Vertices())
	}
	positions, numbers, numbered := make([]int, len(c.lines)), make([]int64, d.InputVertices), true
	for i := range positions {
		if positions[i] = i; len(c.lines) != d.InputVertices {
			positions[i] = d.Position(i)
		}
		var err error
		numbers[positions[i]], err = strconv.ParseInt(d.InputName(positions[i]), 10, 64)
		numbered = numbered && err == nil
	}
	byNumber := func(a, b int) int { return cmp.Compare(numbers[a], numbers[b]) }
	switch {
	case c.Form == SortedPart && !numbered:
		return nil, fmt.Errorf("%s: %s needs a graph whose vertices are all named by whole numbers", c.name, SortedPart)
	case c.Form == SortedPart:
		slices.SortStableFunc(positions, byNumber)
	case numbered && !slices.IsSortedFunc(positions, byNumber) && c.Form == Membership:
		c.warn("the lines are taken in the order in which the graph's file first names its vertices; if they go by the vertices' numbers, put each number before its part")
	case numbered && !slices.IsSortedFunc(positions, byNumber):
		c.warn("the lines are taken in the order in which the graph's file first names its vertices, as solve writes them; "+
			"if they go by the vertices' numbers, pass --partition-format %s", SortedPart)
	}
	return positions, nil
}

// readMembership reads a part file with any number of parts, as METIS and
// igraph's membership vectors give them.
func (c *reading) readMembership() ([]member, error) {
	c.dropPartRemarks()
	positions, err := c.partOrder()
	if err != nil {
		return nil, err
	}
	members := make([]member, len(c.lines))
	for i, l := range c.lines {
		part, ok := partNumber(l.text)
		if !ok {
			return nil, c.errorAt(l, "%.40q is not a part number; a part file has one on each line, and nothing else", l.text)
		}
		members[i] = member{line{l.number, c.data.InputName(positions[i])}, strconv.Itoa(part)}
	}
	return members, nil
}
