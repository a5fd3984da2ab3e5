package report

import (
	"iter"
	"slices"

	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	vgdraw "gonum.org/v1/plot/vg/draw"

	"example.com/pipeline/sinks"
)

// A profile is the network community profile of one dataset.
type profile struct {
	Points []sinks.ProfilePoint // by rising size
	Lowest sinks.ProfilePoint
	Cut    *sinks.Run // the best cut, if the batch has one
	Plot   string
}

// readProfile plots the profile, if the dataset has one.
func (s *section) readProfile(rows iter.Seq2[sinks.ProfilePoint, error]) error {
	points, err := collect(rows)
	// A logarithmic axis has no place for zero.
	points = slices.DeleteFunc(points, func(p sinks.ProfilePoint) bool { return !(p.Conductance > 0 && p.Size > 0) })
	if err != nil || len(points) == 0 {
		return err
	}
	slices.SortFunc(points, func(a, b sinks.ProfilePoint) int { return a.Size - b.Size })
	s.Profile = &profile{Points: points, Lowest: points[0]}
	var curve plotter.XYs
	for _, point := range points {
		s.noteReuse(point.ReusedFrom)
		curve = append(curve, plotter.XY{X: float64(point.Size), Y: point.Conductance})
		if point.Conductance < s.Profile.Lowest.Conductance {
			s.Profile.Lowest = point
		}
	}
	for _, g := range s.Goals {
		if g.Best != nil && *g.Best.Conductance > 0 && (s.Profile.Cut == nil || *g.Best.Conductance < *s.Profile.Cut.Conductance) {
			s.Profile.Cut = g.Best
		}
	}
	p, blue := newPlot("Size, in "+s.Words.Vertices, "Conductance"), styleOf(0).color
	if best := s.Profile.Cut; best != nil {
		at := plotter.XYs{{X: float64(*best.Size), Y: *best.Conductance}}
		p.Add(&plotter.Scatter{XYs: at, GlyphStyle: vgdraw.GlyphStyle{Color: orange, Radius: 7, Shape: diamondGlyph{}}})
	}
	p.Add(&plotter.Line{XYs: curve, LineStyle: vgdraw.LineStyle{Color: blue, Width: 1.6}},
		&plotter.Scatter{XYs: curve, GlyphStyle: vgdraw.GlyphStyle{Color: blue, Radius: 2.5, Shape: vgdraw.CircleGlyph{}}})
	p.X.Min, p.X.Max = 1, 1.5*max(p.X.Max, 2)
	s.Profile.Plot, err = render(p)
	return err
}

// A diamondGlyph marks the best cut with the shape of its small side.
type diamondGlyph struct{}

func (diamondGlyph) DrawGlyph(c *vgdraw.Canvas, style vgdraw.GlyphStyle, at vg.Point) {
	x, y, r := at.X, at.Y, style.Radius
	c.FillPolygon(style.Color, []vg.Point{{X: x - r, Y: y}, {X: x, Y: y + r}, {X: x + r, Y: y}, {X: x, Y: y - r}})
}
