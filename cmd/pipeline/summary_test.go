package main

import (
	"regexp"
	"strings"
	"testing"

	"github.com/mattn/go-runewidth"

	"example.com/pipeline/pipeline"
	"example.com/pipeline/sinks"
)

func TestClosingTablesFitThePage(t *testing.T) {
	long := strings.Repeat("蛋白質-network-", 12)
	proven := sinks.Run{Solver: "auto", Conductance: new(1.0 / 3e9), LowerBound: new(1.0 / 3e9), Cut: new(0.123456789), Volume: new(123456789.5), Size: new(1234567), Optimal: true, WeightsRounded: new(true)}
	open := sinks.Run{Solver: long, MinShare: 0.25, Conductance: new(0.4), Cut: new(4.0), Volume: new(10.0), Size: new(3)}
	m := &pipeline.Manifest{Job: pipeline.Plan{Output: "out", Formats: []sinks.Format{sinks.Arrow}}}
	for _, name := range []string{long + "1", long + "2"} {
		m.Datasets = append(m.Datasets, pipeline.Outcome{
			Name: name, Status: pipeline.StatusPublished, Warnings: []string{"one", "two", "three"}, Graph: &sinks.Graph{Vertices: 23456789, Edges: 123456789},
			Best: []sinks.Run{proven, open}, Bounds: []sinks.Run{{MinShare: 0.25, LowerBound: new(0.3)}}, Searches: []pipeline.SearchOutcome{{Name: long, Modules: 7}},
		})
	}
	var out strings.Builder
	if err := printManifest(&out, m, pipeline.Shard{}); err != nil {
		t.Fatal(err)
	}
	for line := range strings.SplitSeq(out.String(), "\n") {
		if runewidth.StringWidth(line) > pageWidth {
			t.Errorf("too wide: %s", line)
		}
	}
	for _, want := range []string{`-2 +23456789 +123456789 +3 +published`, `-1 +auto .* optimal \(rounded weights\)`, `0.4 +3 +gap 25.[01]%`} {
		if !regexp.MustCompile(want).MatchString(out.String()) {
			t.Errorf("no %s in\n%s", want, &out)
		}
	}
}
