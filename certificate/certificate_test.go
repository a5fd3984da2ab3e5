package certificate

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"io"
	"math/rand/v2"
	"os"
	"runtime"
	"strings"
	"testing"
	"testing/iotest"
	"time"

	"example.com/pipeline/graph"
)

// ring returns the graph of the files in testdata: a dense ring with a whisker.
func ring() *graph.Graph {
	var b graph.Builder
	for u := range int32(9) {
		for _, d := range []int32{1, 2, 4} {
			b.AddWeighted(u, (u+d)%9, int64(2+u*d%5))
		}
	}
	b.AddWeighted(0, 9, 1)
	b.AddWeighted(9, 10, 2)
	g, _, _ := b.Build(11)
	return g
}

// samples names the files in testdata. They hold the format still: never rewrite them.
var samples = []string{"branching", "packing", "share", "whisker"}

func sample(tb testing.TB, name string) string {
	tb.Helper()
	data, err := os.ReadFile("testdata/" + name + ".json")
	if err != nil {
		tb.Fatal(err)
	}
	return string(data)
}

func TestTheSamplesHold(t *testing.T) {
	want := map[string]Claim{
		"branching": {Bound: graph.Score{Cut: 1, Volume: 5}, MinShare: "0", MinVolume: 1},
		"whisker":   {Bound: graph.Score{Cut: 1, Volume: 5}, MinShare: "0", MinVolume: 1},
		"share":     {Bound: graph.Score{Cut: 44, Volume: 96}, MinShare: "0.25", MinVolume: (ring().Volume() + 3) / 4},
		"packing": {
			Bound: graph.Score{Cut: 9929518980108861, Volume: 32722414607667796}, MinShare: "0.25", MinVolume: (ring().Volume() + 3) / 4,
		},
	}
	for _, name := range samples {
		if got, err := Check(t.Context(), ring(), strings.NewReader(sample(t, name))); err != nil || got != want[name] {
			t.Errorf("%s: got %+v and %v", name, got, err)
		}
	}
}

func TestEachFaultIsNamed(t *testing.T) {
	for _, c := range []struct{ sample, from, to, want string }{
		{"share", "certificate-1", "certificate-2", `its format is "pipeline-certificate-2"`},
		{"share", "\n}\n", "", "damaged, or is no certificate: unexpected end"},
		{"share", "\n}\n", "}{}", "after top-level value"},
		{"share", `"outside"`, `"root"`, `"root" is unknown`},
		{"share", `"claim"`, `"claim":{"cut":1,"volume":1},"claim"`, `"claim" is unknown or repeated`},
		{"share", `"cut":44`, `"cut":96,"\u0063ut":44`, `"cut" is unknown or repeated`},
		{"share", `"cut":44`, `"cut":96,"CUT":44`, `"CUT" is unknown`},
		{"share", `{"cut":44,"volume":96}`, "[44,96]", "in place of an object"},
		{"share", `"cut":44,"volume":96`, `"cut":1`, "not a conductance"},
		{"share", `"outside":4,`, "", "no vertex -1"},
		{"share", "0.25", `"0.25"`, "not a number from 0 to 0.5"},
		{"branching", "[10,0]", "[10,null]", "merge 2 is damaged"},
		{"branching", "[10,0]", "[10,0.0]", "merge 2 is damaged"},
		{"branching", "[10,0]", "[[10,0]]", "merge 2 is damaged"},
		{"branching", "[[9,10],[10,0]]", "[9,10]", "merge 1 is damaged"},
		{"branching", "[[9,10],[10,0]]", "[[]]", "merge 1 is damaged"},
		{"packing", ",5071,", ",9223372036854775808,", "routing 2 is damaged"},
		{"share", `"cut":44`, `"cut":44.0`, "damaged"},
		{"share", `"vertices":11`, `"vertices":12`, "it is for a graph with 12 vertices"},
		{"share", `"cut":44`, `"cut":-44`, "not a conductance"},
		{"share", `"cut":44`, `"cut":97`, "not a conductance"},
		{"share", `"cut":44`, `"cut":45`, "does not rule out a better cut"},
		{"share", `"cut":44,"volume":96`, `"cut":1,"volume":0`, "which is admissible"},
		{"share", "0.25", "0.51", "not a number from 0 to 0.5"},
		{"share", "0.25", "1e-999999999", "not a number from 0 to 0.5"},
		{"share", "0.25", "0", "does not rule out a better cut"},
		{"share", `"outside":4`, `"outside":11`, "no vertex 11"},
		{"share", `"outside":4`, `"outside":1`, "vertex 1, which is not free"},
		{"share", " s1198", "", "lacks a branch"},
		{"share", " s1198", " s1198 v", "goes on after its last branch"},
		{"share", "s1198", "s-1", `"s-1", is damaged`},
		{"share", "s1198", "s16384", "does not rule out a better cut"},
		{"share", "s1198", "v", "does not rule out a better cut"},
		{"share", "i1 ", "i11 ", `word 1 of the tree, "i11"`},
		{"share", `"merges":[]`, `"merges":[[9,10]]`, "merge 1 could hide"},
		{"branching", "[10,0]", "[0,10]", "merge 2 could hide"},
		{"branching", "[10,0]", "[10,9]", "merge 2 could hide"},
		{"branching", "[10,0]", "[10]", "merge 2 is damaged"},
		{"packing", "[4,4294967296,", "[4,4294967295,", "the whole share"},
		{"packing", "[1,2021161080,", "[1,4294967297,", "routing 2 is damaged"},
		{"packing", `"capacity":3`, `"capacity":-3`, "positive capacity"},
		{"packing", `"cut":9929518980108861`, `"cut":9929518980108862`, "nothing rules out a better cut"},
		{"packing", ",6,2,7]", ",6,10,7]", "detour 1 leaves the graph"},
		{"packing", "[14227343916795104,", "[9223372036854775807,", "more load than there is"},
		{"packing", "[14227343916795104,", "[-1,", "detour 1 is damaged"},
	} {
		text := sample(t, c.sample)
		if !strings.Contains(text, c.from) {
			t.Fatalf("%s lacks %q", c.sample, c.from)
		}
		_, err := Check(t.Context(), ring(), strings.NewReader(strings.Replace(text, c.from, c.to, 1)))
		if !errors.Is(err, ErrInvalid) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s with %q: got %v, want %q", c.sample, c.to, err, c.want)
		}
	}
}

func TestLayoutChangesNoVerdict(t *testing.T) {
	for _, name := range samples {
		text := strings.NewReplacer("[]", "null", "[", "[\n ", "]", "\t]", ",", " , ").Replace(sample(t, name))
		if _, err := Check(t.Context(), ring(), strings.NewReader(text)); err != nil {
			t.Errorf("%s: %v", name, err)
		}
	}
}

func TestMemoryStaysInProportionToTheFile(t *testing.T) {
	for _, c := range []struct{ after, filler string }{
		{`"merges":[`, "[],"}, {`"merges":[`, "[0,1],"}, {`"routings":[[`, "0,"}, {`"tree":"`, "i1 v "},
	} {
		text := strings.Replace(sample(t, "whisker"), c.after, c.after+strings.Repeat(c.filler, 1<<18), 1)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := Check(t.Context(), ring(), strings.NewReader(text))
		runtime.ReadMemStats(&after)
		if times := int(after.TotalAlloc-before.TotalAlloc) / len(text); times > 20 {
			t.Errorf("%q: got %v, after allocating %d times the file", c.filler, err, times)
		}
	}
}

func TestAFalseClaimOfInfeasibilityIsRefusedSoon(t *testing.T) {
	const n = 300_000
	var b graph.Builder
	for v := range int32(n) {
		b.Add(v, (v+1)%n)
	}
	g, _, _ := b.Build(n)
	ctx, cancel := context.WithTimeout(t.Context(), 10*time.Second)
	defer cancel()
	if err := checkInfeasible(ctx, g, n); err == nil || ctx.Err() != nil {
		t.Errorf("got %v", err)
	}
}

func TestInfeasibilityAgreesWithEverySubset(t *testing.T) {
	rng := rand.New(rand.NewPCG(1, 2))
	for range 500 {
		var b graph.Builder
		n := 2 + rng.IntN(7)
		for v := 1; v < n; v++ {
			b.AddWeighted(int32(v), rng.Int32N(int32(v)), []int64{2, 3, 3, 10}[rng.IntN(4)])
		}
		g, _, _ := b.Build(n)
		var best int64
		for _, cut := range cutsOf(g) {
			best = max(best, cut.Volume)
		}
		if checkInfeasible(t.Context(), g, best) == nil || checkInfeasible(t.Context(), g, best+1) != nil {
			t.Fatalf("the most even cut of %v has a volume of %d", g, best)
		}
	}
}

// spaces never ends.
type spaces struct{}

func (spaces) Read(p []byte) (int, error) { return copy(p, bytes.Repeat([]byte(" "), 1<<16)), nil }

func TestAnEndlessFileIsRefused(t *testing.T) {
	_, err := Check(t.Context(), ring(), io.MultiReader(strings.NewReader(sample(t, "share")), spaces{}))
	if !errors.Is(err, ErrInvalid) || !strings.Contains(err.Error(), "longer than 64 MiB") {
		t.Errorf("got %v", err)
	}
}

func TestAGraphInPiecesIsRefused(t *testing.T) {
	var b graph.Builder
	b.Add(0, 1)
	b.Add(2, 3)
	g, _, _ := b.Build(4)
	_, err := Check(t.Context(), g, strings.NewReader(
		`{"format":"pipeline-certificate-1","graph":{"vertices":4,"edges":2,"volume":4},"min_share":0,"claim":{"cut":1,"volume":2}}`))
	if !errors.Is(err, ErrInvalid) {
		t.Errorf("got %v", err)
	}
}

func TestOtherFailuresDoNotBlameTheCertificate(t *testing.T) {
	if _, err := Check(t.Context(), ring(), iotest.ErrReader(os.ErrClosed)); !errors.Is(err, os.ErrClosed) || errors.Is(err, ErrInvalid) {
		t.Errorf("got %v from a failing reader", err)
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	for _, name := range samples {
		if _, err := Check(ctx, ring(), strings.NewReader(sample(t, name))); !errors.Is(err, context.Canceled) || errors.Is(err, ErrInvalid) {
			t.Errorf("%s: got %v once cancelled", name, err)
		}
	}
}

func TestNamesStayTextAndChangeNoVerdict(t *testing.T) {
	names := []string{`"},"claim":{`, "é\n"}
	named := WithNames([]byte(sample(t, "share")), names, "1000")
	var got struct {
		Input struct {
			Names []string
			Scale int `json:"weight_scale"`
		}
	}
	if err := json.Unmarshal(named, &got); err != nil || len(got.Input.Names) != 2 || got.Input.Names[0] != names[0] || got.Input.Scale != 1000 {
		t.Errorf("got %+v and %v", got, err)
	}
	if _, err := Check(t.Context(), ring(), bytes.NewReader(named)); err != nil {
		t.Error(err)
	}
	if WithNames(nil, names, "1") != nil {
		t.Error("names made a certificate of nothing")
	}
}

func cutsOf(g *graph.Graph) (cuts []graph.Score) {
	for set := range 1 << (g.Vertices() - 1) {
		side := make([]bool, g.Vertices())
		for v := range side {
			side[v] = set>>v&1 == 1
		}
		cuts = append(cuts, g.Score(side))
	}
	return cuts
}

// FuzzCheck holds whatever is accepted against every cut of the graph.
func FuzzCheck(f *testing.F) {
	for _, name := range samples {
		f.Add([]byte(sample(f, name)))
	}
	g := ring()
	cuts := cutsOf(g)
	f.Fuzz(func(t *testing.T, data []byte) {
		claim, err := Check(t.Context(), g, bytes.NewReader(data))
		for _, cut := range cuts {
			if err == nil && cut.Volume >= claim.MinVolume && cut.Less(claim.Bound) {
				t.Fatalf("accepted %+v, which the cut %v refutes", claim, cut)
			}
		}
	})
}
