package cutfile

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
)

// looksLikePart tells part numbers from vertices that are named by numbers. A
// list of names neither covers the whole graph nor is mostly repeats.
func (c *reading) looksLikePart() bool {
	distinct, numbers := map[int]bool{}, 0
	for _, l := range c.lines {
		if n, err := strconv.Atoi(l.text); err == nil {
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
	var parts []int
	inOther := make([]bool, len(c.lines))
	for i, l := range c.lines {
		part, err := strconv.Atoi(l.text)
		if err != nil {
			return nil, c.errorAt(l, "%.40q is not a part number; a part file has one on each line, and nothing else", l.text)
		}
		if !slices.Contains(parts, part) {
			if parts = append(parts, part); len(parts) > 2 {
				return nil, c.errorAt(l, "%d is a third part, after %d and %d, but a cut has two; if these are vertices, pass --partition-format names", part, parts[0], parts[1])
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
	case numbered && !slices.IsSortedFunc(positions, byNumber):
		c.warn("the lines are taken in the order in which the graph's file first names its vertices, as solve writes them; "+
			"if they go by the vertices' numbers, pass --partition-format %s", SortedPart)
	}
	return positions, nil
}
