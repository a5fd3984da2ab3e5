package report

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image/color"
	"iter"
	"math"
	"sort"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	vgdraw "gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"example.com/pipeline/sinks"
)

// A style tells a solver's curve from the others by its dashes as well as by
// its colour, which is from the palette of Okabe and Ito.
type style struct {
	color  color.RGBA
	Dashes []vg.Length
}

func styleOf(i int) style {
	colors := []color.RGBA{{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {0, 0, 0, 255}, {204, 121, 167, 255}, {230, 159, 0, 255}, {86, 180, 233, 255}}
	dashes := [][]vg.Length{nil, {7, 3}, {2, 2}, {8, 2, 2, 2}, {4, 4}, {12, 3}}
	return style{colors[i%len(colors)], dashes[i%len(dashes)]}
}

// Color returns the colour as CSS writes it.
func (s style) Color() string { return fmt.Sprintf("#%02x%02x%02x", s.color.R, s.color.G, s.color.B) }

const (
	curvePoints = 100
	earliest    = 1e-5 // seconds; a logarithmic axis cannot start at zero
)

// convergence plots each solver's best conductance so far against time, and
// returns the SVG in base 64, or "" if there is nothing to plot.
func convergence(solvers []*solver, rows iter.Seq2[sinks.Trace, error]) (string, error) {
	traces := map[string]plotter.XYs{}
	for row, err := range rows {
		if err != nil {
			return "", err
		}
		if row.Conductance > 0 {
			traces[row.RunID] = append(traces[row.RunID], plotter.XY{X: max(row.Seconds, earliest), Y: row.Conductance})
		}
	}
	p, empty := newPlot(), true
	for _, s := range solvers {
		if points := medianCurve(s.Runs, traces); len(points) > 0 {
			stroke := vgdraw.LineStyle{Color: s.Style.color, Width: 1.6, Dashes: s.Style.Dashes}
			dot := vgdraw.GlyphStyle{Color: s.Style.color, Radius: 2.5, Shape: vgdraw.CircleGlyph{}}
			p.Add(&plotter.Line{XYs: points, StepStyle: plotter.PostStep, LineStyle: stroke}, &plotter.Scatter{XYs: points[len(points)-1:], GlyphStyle: dot})
			empty = false
		}
	}
	if empty {
		return "", nil
	}
	// Whole decades leave each axis at least two numbers.
	p.X.Min, p.X.Max = decadeBelow(p.X.Min), 10*decadeBelow(p.X.Max/1.05)
	p.X.Max = max(p.X.Max, 10*p.X.Min)
	p.Y.Min, p.Y.Max = p.Y.Min/1.6, p.Y.Max*1.6
	canvas := vgsvg.New(400, 230)
	p.Draw(vgdraw.Crop(vgdraw.New(canvas), 0, -6, 2, -6))
	var svg bytes.Buffer
	_, err := canvas.WriteTo(&svg)
	return base64.StdEncoding.EncodeToString(svg.Bytes()), err
}

func decadeBelow(x float64) float64 { return math.Pow(10, math.Floor(math.Log10(x))) }

// medianCurve samples, on a logarithmic scale of time, the median over the runs
// of the best conductance so far. It starts once that median exists.
func medianCurve(runs []sinks.Run, traces map[string]plotter.XYs) (points plotter.XYs) {
	first, last := math.Inf(1), 0.0
	for _, run := range runs {
		if trace := traces[run.RunID]; len(trace) > 0 {
			first, last = min(first, trace[0].X), max(last, run.Seconds, trace[len(trace)-1].X)
		}
	}
	values := make([]float64, len(runs))
	for step := 0; step <= curvePoints && last > 0; step++ {
		at := last * math.Pow(first/last, float64(curvePoints-step)/curvePoints)
		for i, run := range runs {
			trace := traces[run.RunID]
			values[i] = math.Inf(1)
			if n := sort.Search(len(trace), func(j int) bool { return trace[j].X > at }); n > 0 {
				values[i] = trace[n-1].Y
			}
		}
		y := median(values)
		if changed := len(points) == 0 || y != points[len(points)-1].Y; !math.IsInf(y, 1) && (changed || step == curvePoints) {
			points = append(points, plotter.XY{X: at, Y: y})
		}
	}
	if len(points) > 2 && points[0].Y >= 1 {
		return points[1:] // every search starts from a trivial cut, which would flatten the rest
	}
	return points
}

func newPlot() *plot.Plot {
	p := plot.New()
	p.X.Label.Text, p.Y.Label.Text = "Seconds", "Best conductance so far"
	p.X.Tick.Marker, p.Y.Tick.Marker = roundTicks(2), roundTicks(3)
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Scale, axis.Padding = plot.LogScale{}, 0
		axis.Label.TextStyle.Font.Variant, axis.Label.TextStyle.Font.Size, axis.Label.Padding = "Sans", 10, 5
		axis.Tick.Label.Font.Variant, axis.Tick.Label.Font.Size, axis.Tick.Length = "Sans", 9, 4
	}
	grid := plotter.NewGrid()
	grid.Vertical.Color, grid.Horizontal.Color = color.Gray{Y: 225}, color.Gray{Y: 225}
	p.Add(grid)
	return p
}

// roundTicks marks a logarithmic axis at each power of ten and, if it spans at
// most so many of them, at their doubles and fivefolds too.
func roundTicks(decades float64) plot.TickerFunc {
	return func(low, high float64) (ticks []plot.Tick) {
		for decade := decadeBelow(low); decade <= high*1.001; decade *= 10 {
			for _, factor := range []float64{1, 2, 5} {
				if x := factor * decade; x >= low/1.001 && x <= high*1.001 && (factor == 1 || math.Log10(high/low) <= decades) {
					ticks = append(ticks, plot.Tick{Value: min(max(x, low), high), Label: significant(x*1.001, 1)})
				}
			}
		}
		return ticks
	}
}
