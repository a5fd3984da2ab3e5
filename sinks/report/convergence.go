package report

import (
	"iter"
	"math"
	"sort"

	"gonum.org/v1/plot/plotter"
	vgdraw "gonum.org/v1/plot/vg/draw"

	"example.com/pipeline/sinks"
)

const (
	curvePoints = 100
	earliest    = 1e-5 // seconds; a logarithmic axis cannot start at zero
)

// convergence plots each solver's best conductance so far against time, and
// returns the SVG in base 64, or "" if there is nothing to plot.
func convergence(solvers []*solver, rows iter.Seq2[sinks.Trace, error]) (string, error) {
	traces := map[string]plotter.XYs{}
	for row, err := range rowsOf(rows) {
		if err != nil {
			return "", err
		}
		if row.Conductance > 0 {
			traces[row.RunID] = append(traces[row.RunID], plotter.XY{X: max(row.Seconds, earliest), Y: row.Conductance})
		}
	}
	p, empty := newPlot("Seconds", "Conductance"), true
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
	return render(p)
}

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
