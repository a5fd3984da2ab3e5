package report

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/gonum/spatial/r2"
)

// The drawing's measures, in SVG units.
const (
	drawingWidth  = 560
	drawingHeight = 420
	margin        = 42
)

// A drawing is a sketch with everything in its place.
type drawing struct {
	Kind          sketchKind
	Width, Height float64
	Lines         []line
	Marks         []mark
	Wide, Narrow  []caption
}

type line struct {
	From, To r2.Vec
	Width    float64
	Crosses  bool
}

type mark struct {
	node
	At     r2.Vec
	Radius float64
}

// Diamond returns the corners of a diamond with the area of the mark's circle.
func (m mark) Diamond() string {
	x, y, r := m.At.X, m.At.Y, m.Radius*math.Sqrt(math.Pi/2)
	return fmt.Sprintf("%.1f,%.1f %.1f,%.1f %.1f,%.1f %.1f,%.1f", x-r, y, x, y-r, x+r, y, x, y+r)
}

func draw(s sketch) *drawing {
	if s.Kind == coarse {
		s.Links = strongestLinks(s)
	}
	d := &drawing{Kind: s.Kind, Width: drawingWidth}
	largest := slices.MaxFunc(s.Nodes, func(a, b node) int { return a.Size - b.Size }).Size
	points := layOut(s)
	linkLength := d.fit(points)
	for i, at := range points {
		radius := max(3, min(8, linkLength/3, 48/math.Sqrt(float64(len(s.Nodes)))))
		if n := s.Nodes[i]; s.Kind == coarse || n.Size > 1 {
			radius = max(4, min(24, 6+linkLength/3)*math.Sqrt(float64(n.Size)/float64(largest)))
		}
		d.Marks = append(d.Marks, mark{s.Nodes[i], at, radius})
	}
	d.separateMarks()
	d.addLines(s)
	d.Wide, d.Narrow = d.captions(s, wideFont), d.captions(s, narrowFont)
	return d
}

// strongestLinks thins out a coarse sketch, in which nearly all groups touch.
// It keeps each node's three strongest links on its side, the strongest links
// across the cut, and every node's strongest link of all.
func strongestLinks(s sketch) (kept []link) {
	links := slices.Clone(s.Links)
	slices.SortStableFunc(links, func(a, b link) int { return b.Edges - a.Edges })
	met, linked, across := make([]int, len(s.Nodes)), make([]bool, len(s.Nodes)), 0
	for _, l := range links {
		if s.crosses(l) {
			across++
		} else {
			met[l.A]++
			met[l.B]++
		}
		strong := s.crosses(l) && across <= 12 || !s.crosses(l) && min(met[l.A], met[l.B]) <= 3
		if strong || !linked[l.A] || !linked[l.B] {
			kept, linked[l.A], linked[l.B] = append(kept, l), true, true
		}
	}
	return kept
}

// fit scales points into the drawing, stretching one axis by half at most. It
// sets the drawing's height, and returns the larger scale.
func (d *drawing) fit(points []r2.Vec) float64 {
	low, high := points[0], points[0]
	for _, p := range points {
		low, high = r2.Vec{X: min(low.X, p.X), Y: min(low.Y, p.Y)}, r2.Vec{X: max(high.X, p.X), Y: max(high.Y, p.Y)}
	}
	size, middle := r2.Sub(high, low), r2.Scale(0.5, r2.Add(low, high))
	x, y := (drawingWidth-2*margin)/max(size.X, 1), (drawingHeight-2*margin)/max(size.Y, 1)
	x, y = min(x, 1.5*y), min(y, 1.5*x)
	d.Height = math.Ceil(y*size.Y + 2*margin)
	for i, p := range points {
		points[i] = r2.Vec{X: d.Width/2 + x*(p.X-middle.X), Y: d.Height/2 + y*(p.Y-middle.Y)}
	}
	return max(x, y)
}

// separateMarks nudges apart the marks that overlap, within the drawing.
func (d *drawing) separateMarks() {
	for range 20 {
		for i := range d.Marks {
			a := &d.Marks[i]
			for j := range i {
				b := &d.Marks[j]
				apart := r2.Sub(a.At, b.At)
				if gap, want := math.Sqrt(r2.Norm2(apart)), 1.15*(a.Radius+b.Radius)+1; gap < want && gap > 0 {
					push := r2.Scale((want-gap)/gap/2, apart)
					a.At, b.At = r2.Add(a.At, push), r2.Sub(b.At, push)
				}
			}
		}
		for i, m := range d.Marks {
			reach := 1.3*m.Radius + 2
			d.Marks[i].At = r2.Vec{X: min(max(m.At.X, reach), d.Width-reach), Y: min(max(m.At.Y, reach), d.Height-reach)}
		}
	}
}

// addLines draws the links across the cut last, and so on top.
func (d *drawing) addLines(s sketch) {
	most, crossing := 1, 0
	for _, l := range s.Links {
		most = max(most, l.Edges)
		if s.crosses(l) {
			crossing++
		}
	}
	for _, crosses := range []bool{false, true} {
		for _, l := range s.Links {
			if s.crosses(l) != crosses {
				continue
			}
			width := 1.0
			if s.Kind == coarse {
				width = 0.6 + 5*math.Sqrt(float64(l.Edges)/float64(most))
			} else if crosses {
				width = min(2.5, max(0.8, 10/math.Sqrt(float64(crossing))))
			}
			d.Lines = append(d.Lines, line{d.Marks[l.A].At, d.Marks[l.B].At, width, crosses})
		}
	}
}
