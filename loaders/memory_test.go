package loaders

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

// A limit that only the merged list fits makes the merging start early.
func TestMergingRepeatsChangesNothing(t *testing.T) {
	var text strings.Builder
	for i, r := 0, rand.New(rand.NewPCG(1, 2)); i < 60_000; i++ {
		fmt.Fprintf(&text, "%d %d %.1f\n", r.IntN(20), r.IntN(20), 0.1+r.Float64())
	}
	for _, o := range []Options{{}, {Weight: "3"}, {Weight: "3", Repeats: "sum"}, {Weight: "3", Repeats: "mean"}, {Repeats: "sum"}} {
		want := mustLoad(t, text.String(), "f", o)
		got, err := Load(WithMemoryLimit(t.Context(), 1<<19), strings.NewReader(text.String()), "f", o)
		if err != nil {
			t.Fatal(err)
		}
		describe := func(d *Dataset) string {
			return fmt.Sprint(edgesOf(d), namesOf(d), d.InputEdges, d.SelfLoops, d.DuplicateEdges, d.Warnings, d.Reading.FirstEdges)
		}
		if describe(got) != describe(want) {
			t.Errorf("%+v gives\n%s\nwant\n%s", o, describe(got), describe(want))
		}
	}
}

func TestAGraphPastTheMemoryLimitFailsSoon(t *testing.T) {
	const limit = 4 << 20
	for _, line := range []string{"%d %d\n", "e %d %d\n", "v%d v%d\n"} {
		n := 0
		edges := func() string { n++; return fmt.Sprintf(line, n, n+1) }
		_, err := Load(WithMemoryLimit(t.Context(), limit), &wholeLines{next: edges}, "f", Options{})
		large, ok := errors.AsType[*TooLargeError](err)
		if wantError(t, err, "too large for the 4 MiB"); !ok || large.Bytes <= limit || large.Bytes > 2*limit || large.Edges == 0 {
			t.Errorf("%q fails with %+v", line, large)
		}
	}
}

// wholeLines reads lines without end.
type wholeLines struct {
	next func() string
	rest string
}

func (w *wholeLines) Read(p []byte) (int, error) {
	if w.rest == "" {
		w.rest = w.next()
	}
	n := copy(p, w.rest)
	w.rest = w.rest[n:]
	return n, nil
}
