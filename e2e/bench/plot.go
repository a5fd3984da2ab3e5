package main

import (
	"bytes"
	"fmt"
	"html"
	"math"
	"slices"
	"strings"
)

// The plot's layout, in pixels, and the ends of its axes.
const (
	panelsAcross, panelWidth, panelHeight = 3, 300, 220
	left, top, width, height              = 48, 28, 236, 156
	legendHeight                          = 52
	firstSecond, mostPercent              = 0.2, 16
)

// colours are Okabe and Ito's, which colour-blind readers can tell apart.
var colours = []string{"#000000", "#d55e00", "#0072b2", "#009e73", "#cc79a7"}

// plot draws conductance against time, in one panel for each kind of graph.
func plot(all results) []byte {
	contests := slices.CompactFunc(slices.Clone(all.contests), func(a, b string) bool { return strings.Fields(a)[0] == strings.Fields(b)[0] })
	names := append([]string{ours}, peers...)
	var svg bytes.Buffer
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %d %d" font-family="sans-serif" font-size="12">`+"\n",
		panelsAcross*panelWidth, legendHeight+(len(contests)+panelsAcross-1)/panelsAcross*panelHeight)
	fmt.Fprintf(&svg, `<rect width="100%%" height="100%%" fill="#fff"/><text x="%d" y="18">Conductance above the best of all programs, against time on one core. Lower and further left is better.</text>`+"\n", left)
	for i, name := range names {
		fmt.Fprintf(&svg, `<path d="M%d 36h24" stroke="%s" stroke-width="3"/><text x="%d" y="40">%s</text>`+"\n", left+130*i, colours[i], left+130*i+30, name)
	}
	for i, contest := range contests {
		fmt.Fprintf(&svg, `<g transform="translate(%d %d)"><text y="-8" font-weight="bold">%s</text>`+"\n",
			i%panelsAcross*panelWidth+left, legendHeight+i/panelsAcross*panelHeight+top, html.EscapeString(contest))
		panel(&svg, all.runs[contest], names)
		svg.WriteString("</g>\n")
	}
	svg.WriteString("</svg>\n")
	return svg.Bytes()
}

// panel has a logarithmic axis of time, and a square-root axis of conductance.
func panel(svg *bytes.Buffer, runs map[string]run, names []string) {
	limit, best := runs[ours].Limit, min(runs[ours].final(), bestPeer(runs))
	x := func(seconds float64) float64 {
		return width * max(0, math.Log(seconds/firstSecond)/math.Log(limit/firstSecond))
	}
	y := func(percent float64) float64 { return height * (1 - math.Sqrt(percent/mostPercent)) }
	for _, percent := range []float64{0, 1, 4, 9, mostPercent} {
		fmt.Fprintf(svg, `<path d="M0 %.1fh%d" stroke="#ddd"/><text x="-6" y="%.1f" text-anchor="end">%v%%</text>`+"\n", y(percent), width, y(percent)+4, percent)
	}
	for _, seconds := range []float64{0.3, 1, 3, 10, 30} {
		if seconds <= limit {
			fmt.Fprintf(svg, `<path d="M%.1f 0v%d" stroke="#ddd"/><text x="%.1f" y="%d" text-anchor="middle">%v s</text>`+"\n", x(seconds), height, x(seconds), height+16, seconds)
		}
	}
	for i, name := range slices.Backward(names) {
		path := ""
		for _, s := range runs[name].Trace {
			if percent := 100 * (s.Conductance/best - 1); percent <= mostPercent && path == "" {
				path = fmt.Sprintf("M%.1f 0V%.1f", x(s.Seconds), y(percent))
			} else if percent <= mostPercent {
				path += fmt.Sprintf("H%.1fV%.1f", x(s.Seconds), y(percent))
			}
		}
		if path != "" {
			fmt.Fprintf(svg, `<path d="%sH%d" fill="none" stroke="%s" stroke-width="2"/>`+"\n", path, width, colours[i])
		}
	}
}
