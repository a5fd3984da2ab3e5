package report

import (
	"cmp"
	"slices"
	"unicode/utf8"

	"gonum.org/v1/gonum/spatial/r2"
)

// A drawing shrinks with the screen, so it has two sets of captions, and the
// style sheet shows one. These are their font sizes there, in SVG units.
const (
	wideFont   = 12.5
	narrowFont = 21
)

const (
	letterWidth  = 0.66 // of the font size, for capitals and digits in a wide sans-serif
	maxCaptions  = 48
	captionRunes = 18
	// A hub is among the leadingHubs of highest degree on its side, or has
	// hubFactor times the mean number of links.
	leadingHubs = 3
	hubFactor   = 3
)

type caption struct {
	At   r2.Vec // the middle of the text
	Text string
}

// captionOrder returns the nodes in the order in which they claim room for a
// caption: hubs, groups, the ends of crossing edges, then the rest by degree.
func captionOrder(s sketch) (order []int, hubs int) {
	n := len(s.Nodes)
	degree, links, crossing := make([]int, n), make([]int, n), make([]int, n)
	for _, l := range s.Links {
		for _, i := range []int{l.A, l.B} {
			degree[i] += l.Edges
			links[i]++
			if s.crosses(l) {
				crossing[i]++
			}
		}
	}
	for i := range n {
		order = append(order, i)
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Or(s.Nodes[b].Size-s.Nodes[a].Size, degree[b]-degree[a]) })
	var first, rest []int
	var ahead [2]int
	for _, i := range order {
		node := s.Nodes[i]
		if s.Kind == coarse || node.Size > 1 || ahead[node.Side] < leadingHubs || links[i]*n >= hubFactor*2*len(s.Links) {
			first = append(first, i)
		} else {
			rest = append(rest, i)
		}
		if node.Size == 1 {
			ahead[node.Side]++
		}
	}
	slices.SortStableFunc(rest, func(a, b int) int { return crossing[b] - crossing[a] })
	return append(first, rest...), len(first)
}

// captions names as many marks as have room beside them. A hub is always named:
// if need be, its caption covers other marks, or stands further off.
func (d *drawing) captions(s sketch, font float64) (placed []caption) {
	var marks, texts []r2.Box
	for _, m := range d.Marks {
		marks = append(marks, box(m.At, 0.9*m.Radius, 0.9*m.Radius))
	}
	order, hubs := captionOrder(s)
	for rank, i := range order[:max(hubs, min(len(order), maxCaptions))] {
		m := d.Marks[i]
		text := shorten(cmp.Or(m.Label, m.Vertex, count(m.Size)+" more"), captionRunes)
		w, h := font*letterWidth*float64(utf8.RuneCountInString(text))/2+1, font/2
		at, ok := d.findRoom(m.At, m.Radius, w, h, slices.Concat(texts, marks))
		for distance := m.Radius; !ok && rank < hubs && distance < d.Width; distance += h {
			at, ok = d.findRoom(m.At, distance, w, h, append(texts, marks[i]))
		}
		if ok {
			texts, placed = append(texts, box(at, w, h)), append(placed, caption{at, text})
		}
	}
	return placed
}

// findRoom returns a place in the drawing, at some distance from a point, for
// a box with the half-width w and the half-height h that overlaps nothing taken.
func (d *drawing) findRoom(near r2.Vec, distance, w, h float64, taken []r2.Box) (r2.Vec, bool) {
	dx, dy := distance+w+2, distance+h+1
	for _, offset := range []r2.Vec{{Y: -dy}, {Y: dy}, {X: dx}, {X: -dx}, {X: w, Y: -dy}, {X: -w, Y: -dy}, {X: w, Y: dy}, {X: -w, Y: dy}} {
		at := r2.Vec{X: min(max(near.X+offset.X, w), d.Width-w), Y: near.Y + offset.Y}
		b := box(at, w, h)
		overlaps := func(t r2.Box) bool {
			return b.Min.X < t.Max.X && t.Min.X < b.Max.X && b.Min.Y < t.Max.Y && t.Min.Y < b.Max.Y
		}
		if b.Min.Y >= 0 && b.Max.Y <= d.Height && !slices.ContainsFunc(taken, overlaps) {
			return at, true
		}
	}
	return near, false
}

func box(middle r2.Vec, halfWidth, halfHeight float64) r2.Box {
	return r2.NewBox(middle.X-halfWidth, middle.Y-halfHeight, middle.X+halfWidth, middle.Y+halfHeight)
}
