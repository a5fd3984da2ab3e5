package report

import (
	"bytes"
	"encoding/base64"
	"fmt"
	"image/color"
	"math"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	vgdraw "gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"
)

// orange is the colour of a cut's small side.
var orange = color.RGBA{230, 159, 0, 255}

// A style tells a solver's curve from the others by its dashes as well as by
// its colour, which is from the palette of Okabe and Ito.
type style struct {
	color  color.RGBA
	Dashes []vg.Length
}

func styleOf(i int) style {
	colors := []color.RGBA{{0, 114, 178, 255}, {213, 94, 0, 255}, {0, 158, 115, 255}, {0, 0, 0, 255}, {204, 121, 167, 255}, orange, {86, 180, 233, 255}}
	dashes := [][]vg.Length{nil, {7, 3}, {2, 2}, {8, 2, 2, 2}, {4, 4}, {12, 3}}
	return style{colors[i%len(colors)], dashes[i%len(dashes)]}
}

// Color returns the colour as CSS writes it.
func (s style) Color() string { return fmt.Sprintf("#%02x%02x%02x", s.color.R, s.color.G, s.color.B) }

// newPlot returns a plot with two logarithmic axes.
func newPlot(x, y string) *plot.Plot {
	p := plot.New()
	p.X.Label.Text, p.Y.Label.Text = x, y
	p.X.Tick.Marker, p.Y.Tick.Marker = roundTicks(2), roundTicks(3)
	for _, axis := range []*plot.Axis{&p.X, &p.Y} {
		axis.Scale, axis.Padding = plot.LogScale{}, 0
		axis.Label.TextStyle.Font.Variant, axis.Label.TextStyle.Font.Size, axis.Label.Padding = "Sans", 12, 5
		axis.Tick.Label.Font.Variant, axis.Tick.Label.Font.Size, axis.Tick.Length = "Sans", 11.5, 4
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
					ticks = append(ticks, plot.Tick{Value: min(max(x, low), high), Label: tickLabel(x)})
				}
			}
		}
		return ticks
	}
}

func tickLabel(x float64) string {
	if x > 0.999 {
		return count(int(math.Round(x)))
	}
	return significant(x*1.001, 1)
}

func decadeBelow(x float64) float64 { return math.Pow(10, math.Floor(math.Log10(x))) }

// render returns a plot as SVG in base 64. It is as wide as a phone, so that its
// text is never shrunk.
func render(p *plot.Plot) (string, error) {
	// This much room leaves the axis at least two numbers.
	p.Y.Min, p.Y.Max = p.Y.Min/1.6, p.Y.Max*1.6
	canvas := vgsvg.New(330, 220)
	p.Draw(vgdraw.Crop(vgdraw.New(canvas), 0, -6, 2, -6))
	var svg bytes.Buffer
	_, err := canvas.WriteTo(&svg)
	return base64.StdEncoding.EncodeToString(svg.Bytes()), err
}
