package pipeline

import (
	"fmt"
	"maps"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/pipeline/sinks"
)

func TestUnchangedJobIsCopiedAndStaysWhole(t *testing.T) {
	s := newKindsSpecimen(t, everyKind+"reuse: true")
	first := s.start(Options{Batch: "a"}).Datasets[0]
	second := s.start(Options{Batch: "b", Engine: drive(func() {})}).Datasets[0]
	if first.Reused != 0 || second.Reused != 5 || !slices.Equal(first.Warnings, second.Warnings) || !maps.Equal(s.modulesOf("a"), s.modulesOf("b")) {
		t.Fatalf("%+v\nwas followed by\n%+v", first, second)
	}
	if run := tableOf[sinks.Run](s, "b")[0]; *run.ReusedFrom != "j/a/g/auto/1" || run.Seconds != first.Best[0].Seconds {
		t.Errorf("the run is %+v", run)
	}
	if m := tableOf[sinks.Module](s, "b")[0]; *m.ReusedFrom != "j/a/g/modules/1" {
		t.Errorf("the module is %+v", m)
	}
	if p := tableOf[sinks.ProfilePoint](s, "b")[0]; *p.ReusedFrom != "j/a/g/profile/1" {
		t.Errorf("the point is %+v", p)
	}
	s.must(os.RemoveAll(s.path("out/_batches/j/a")))
	if v := s.verdict(""); len(v.Problems) > 0 || v.Certificates != 1 {
		t.Errorf("without the first batch: %+v", v)
	}
}

func TestOnlyWhatIsUnchangedIsReused(t *testing.T) {
	good := newKindsSpecimen(t, everyKind+"reuse: true")
	good.start(Options{Batch: "a"})
	const runs = "out/_batches/j/a/runs/g/"
	for name, c := range map[string]struct {
		change func(specimen)
		reused int
	}{
		"no reuse":         {rewrite("j.yaml", "reuse: true", ""), 0},
		"the input":        {rewrite("g.txt", "x y", "y x"), 0},
		"a reader option":  {rewrite("j.yaml", "labels:", "header: false, labels:"), 0},
		"the reader":       {rewrite("out/_batches/j/a/manifest.json", "crc64:", "crc64:0"), 0},
		"a solver":         {rewrite("j.yaml", "20000", "20001"), 4},
		"a search":         {rewrite("j.yaml", `- \{\}`, "- {top: 2}"), 4},
		"a query":          {rewrite("queries.txt", "MDM2", "c0"), 4},
		"the labels":       {rewrite("genes.txt", "a2", "a4"), 3},
		"the seed":         {rewrite("j.yaml", "name: j", "name: j\nseed: 2"), 3},
		"a damaged record": {rewrite(runs+"_modules/mine/1.json", `"cut":2`, `"cut":1`), 4},
		"a forged claim":   {rewrite(runs+"auto/1.json", `"stop_reason":"\w+"`, `"stop_reason":"target"`), 4},
		"deleted records":  {func(s specimen) { s.must(os.RemoveAll(s.path(runs))) }, 0},
	} {
		s := good.clone()
		c.change(s)
		if d := s.start(Options{Batch: "b"}).Datasets[0]; d.Status != StatusPublished || d.Reused != c.reused {
			t.Errorf("%s: %s with %d runs reused, want %d %s", name, d.Status, d.Reused, c.reused, d.Error)
		}
	}
}

// A ring has as many best cuts as edges, so only the start can decide which is kept.
func TestChangedInputKeepsLastCutOnATie(t *testing.T) {
	const n = 40
	s := specimen{t, t.TempDir()}
	s.put("j.yaml", "{name: j, output: out, datasets: [{match: g.txt}], solvers: [{max_evaluations: 5000}], reuse: true}")
	var want map[string]bool
	for night, shift := range []int{0, 7, 13} {
		var ring strings.Builder
		for v := range n {
			fmt.Fprintf(&ring, "v%d v%d\n", (v+shift)%n, (v+shift+1)%n)
		}
		s.put("g.txt", ring.String())
		batch := strconv.Itoa(night)
		d := s.start(Options{Batch: batch}).Datasets[0]
		sides := map[string]int{}
		for _, row := range tableOf[sinks.Assignment](s, batch) {
			sides[row.Vertex] = row.Side
		}
		got := map[string]bool{}
		for vertex, side := range sides {
			got[vertex] = side == sides["v0"]
		}
		if want == nil {
			want = got
		}
		if d.Reused > 0 || !maps.Equal(got, want) {
			t.Errorf("night %d has the cut %v, want %v", night, got, want)
		}
	}
}

func TestReuseSkipsANightOnWhichTheDatasetFailed(t *testing.T) {
	s := newKindsSpecimen(t, "{name: j, output: out, datasets: [{match: g.txt}], solvers: [{max_evaluations: 500}], reuse: true}")
	s.start(Options{Batch: "a"})
	s.put("g.txt", "")
	s.start(Options{Batch: "b"})
	s.put("g.txt", cliques())
	if from := s.start(Options{Batch: "c"}).Datasets[0].Best[0].ReusedFrom; from == nil || *from != "j/a/g/auto/1" {
		t.Errorf("reused from %v", from)
	}
}

func TestVersion1BatchIsReused(t *testing.T) {
	s := version1(t)
	plan, err := ReadPlan(t.Context(), s.path("plain.yaml"), Overrides{Reuse: true})
	s.must(err)
	m, err := Run(t.Context(), plan, Options{Batch: "next"})
	s.must(err)
	for _, d := range m.Datasets {
		if d.Reused != 4 || *d.Best[0].Pieces < 1 {
			t.Errorf("%+v", d)
		}
	}
	s.expectVerified("plain", "next", 12)
}
