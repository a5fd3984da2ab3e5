package report

import (
	"iter"
	"math"
	"slices"
	"strings"
	"testing"

	"gonum.org/v1/plot/plotter"

	"example.com/pipeline/sinks"
)

func table[R any](rows iter.Seq[R]) iter.Seq2[R, error] {
	return func(yield func(R, error) bool) {
		for row := range rows {
			if !yield(row, nil) {
				return
			}
		}
	}
}

func datasetOf(p sinks.Partition, others ...sinks.Run) Dataset {
	run := sinks.Run{RunID: p.RunID, Solver: "first", IsBest: true}
	p.Measure(&run)
	return Dataset{
		Name:        p.Dataset,
		Graphs:      table(slices.Values([]sinks.Graph{{Source: "/private/graph.txt"}})),
		Runs:        table(slices.Values(append(others, run))),
		Assignments: table(p.Assignments()),
		CutEdges:    table(p.CutEdges()),
		Traces:      table(slices.Values([]sinks.Trace{{RunID: p.RunID, Conductance: *run.Conductance}})),
	}
}

func pageOf(t *testing.T, datasets ...Dataset) string {
	t.Helper()
	var page strings.Builder
	if err := Write(&page, Batch{Datasets: datasets}); err != nil {
		t.Fatal(err)
	}
	return page.String()
}

func TestPageSaysWhatIsMissing(t *testing.T) {
	page := pageOf(t, Dataset{Name: "broken", Error: "line 3 is cut short"}, datasetOf(randomCut(t, 10, 0, 4),
		sinks.Run{Solver: "half", MinShare: 0.5, StopReason: "infeasible"}, sinks.Run{Solver: "third", MinShare: 0.3}))
	for _, want := range []string{"1 / 7 = <strong>0.142857", "line 3 is cut short", "No such cut exists", "No such cut was found", "no sketch", "graph.txt"} {
		if !strings.Contains(page, want) {
			t.Errorf("the page lacks %q", want)
		}
	}
	if strings.Contains(page, "private") {
		t.Error("the page gives the input's folder away")
	}
}

func TestACutThatMeetsTwoSharesIsListedOnce(t *testing.T) {
	p := randomCut(t, 10, 0, 4)
	again := p
	again.RunID = "again"
	run := sinks.Run{RunID: again.RunID, Solver: "balanced", MinShare: 0.25, IsBest: true}
	again.Measure(&run)
	d := datasetOf(p, run)
	d.Assignments = table(slices.Values(slices.AppendSeq(slices.Collect(p.Assignments()), again.Assignments())))
	if page := pageOf(t, d); strings.Count(page, "Members of the small side") != 1 || !strings.Contains(page, "the same cut as the one above") {
		t.Error("the page repeats the cut, or does not point to it")
	}
}

func TestPageStaysSmallWhateverTheNames(t *testing.T) {
	p := randomCut(t, 12000, 12000, 5500)
	name := p.Name
	p.Name = func(v int) string { return name(v) + strings.Repeat("<", 300) }
	if page := pageOf(t, datasetOf(p)); len(page) > 4_000_000 || !strings.Contains(page, "of 5,500 members") {
		t.Errorf("the page has %d bytes, or does not say that its list is partial", len(page))
	}
}

func TestLongUnweightedCutsAreNotReadToTheEnd(t *testing.T) {
	c, read := newCut(sinks.Run{Cut: new(3.0 * maxRows)}), 0
	err := readEdges(map[string]*cut{"r": c}, func(yield func(sinks.CutEdge, error) bool) {
		for read = 1; read < 3*maxRows && yield(sinks.CutEdge{RunID: "r", Weight: 1}, nil); {
			read++
		}
	}, false)
	if err != nil || read != maxRows || len(c.Edges.Rows) != maxRows || c.Edges.Total != 3*maxRows {
		t.Errorf("read %d edges, and listed %d of %d (error: %v)", read, len(c.Edges.Rows), c.Edges.Total, err)
	}
}

func TestSolversAreComparedAsInThePaper(t *testing.T) {
	run := func(solver string, share, conductance, bound float64, best bool) sinks.Run {
		return sinks.Run{Solver: solver, MinShare: share, Conductance: &conductance, Cut: new(1.0), Volume: new(1.0), Size: new(1), LowerBound: &bound, IsBest: best}
	}
	solvers := compareSolvers([]sinks.Run{
		run("a", 0, 0.75, 0.125, false), run("a", 0, 0.375, 0, true), run("a", 0, 0.375, 0, false), {Solver: "a"},
		run("b", 0, 0.25, 0.0625, true), run("c", 0.25, 0.5, 0, true),
	})
	if a := solvers[0]; a.minimum() != 0.375 || a.Mean != 0.5 || a.Successes != 2 || len(a.Runs) != 4 || a.Leads || !solvers[1].Leads || !solvers[2].Leads {
		t.Errorf("got %+v, %+v and %+v", a, solvers[1], solvers[2])
	}
	if goals := goalsOf(solvers, nil); len(goals) != 2 || goals[0].Best.Solver != "b" || goals[0].Gap.Share != 0.5 || goals[1].Gap.LowerBound != 0.125 {
		t.Errorf("got %d goals, the first %+v", len(goals), goals[0])
	}
}

func TestCurveIsTheMedianOfRuns(t *testing.T) {
	got := medianCurve([]sinks.Run{{RunID: "a", Seconds: 100}, {RunID: "b"}, {RunID: "c"}}, map[string]plotter.XYs{
		"a": {{X: 0.01, Y: 0.9}, {X: 10, Y: 0.1}}, "b": {{X: 1, Y: 0.5}}, "c": {{X: 50, Y: 0.2}},
	})
	want := plotter.XYs{{X: 1, Y: 0.9}, {X: 10, Y: 0.5}, {X: 50, Y: 0.2}, {X: 100, Y: 0.2}}
	if !slices.EqualFunc(got, want, func(a, b plotter.XY) bool { return a.Y == b.Y && math.Abs(a.X/b.X-1) < 0.11 }) {
		t.Errorf("got %v, want about %v", got, want)
	}
}

func TestFormats(t *testing.T) {
	for _, c := range [][2]string{
		{vertex{"DIP-1N", "P12345"}.Accession(), "P12345"},
		{vertex{"uniprotkb:A0A023GPI8-2", ""}.Accession(), "A0A023GPI8"},
		{vertex{"DIP-9100001N", "SYN0001"}.Accession(), ""},
		{vertex{"P12345\"><b>", "xP12345"}.Accession(), ""},
		{amount(1234567), "1,234,567"},
		{amount(0.1 + 0.2), "0.3"},
		{significant(1.0/3e6, 3), "0.000000333"},
		{shorten("a\x1b\u202eéb", 4), "a\ufffd\ufffdé…"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %q, want %q", c[0], c[1])
		}
	}
}
