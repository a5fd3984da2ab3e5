package report

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/pipeline/graph"
	"example.com/pipeline/sinks"
)

// randomCut returns a path of n vertices with some more edges, whose first size
// vertices are side 1.
func randomCut(t *testing.T, n, more, size int) sinks.Partition {
	t.Helper()
	random := rand.New(rand.NewPCG(uint64(n), uint64(more)))
	var b graph.Builder
	for v := range int32(n - 1) {
		b.Add(v, v+1)
	}
	for range more {
		b.Add(random.Int32N(int32(n)), random.Int32N(int32(n)))
	}
	g, _, err := b.Build(n)
	if err != nil {
		t.Fatal(err)
	}
	side := make([]bool, n)
	for v := range size {
		side[v] = true
	}
	return sinks.Partition{RunID: "run", Dataset: "data", Graph: g, Side: side, Name: strconv.Itoa}
}

func TestSketchesKeepTheCutAndFitTheDrawing(t *testing.T) {
	for _, c := range []struct {
		n, more, size int
		kind          sketchKind
	}{
		{2, 0, 1, whole}, {3, 0, 1, whole}, {60, 90, 20, whole},
		{5000, 0, 1, neighbourhood}, {5000, 9000, 12, neighbourhood},
		{5000, 0, 2500, coarse}, {5000, 9000, 2000, coarse}, {200, 15000, 90, coarse},
	} {
		p := randomCut(t, c.n, c.more, c.size)
		var file bytes.Buffer
		if err := WriteSketches(&file, []sinks.Partition{p, {RunID: "no cut"}}); err != nil {
			t.Fatal(err)
		}
		sketches, err := readSketches(file.Bytes())
		if err != nil || len(sketches) != 1 {
			t.Fatalf("%v: read %d sketches, error %v", c, len(sketches), err)
		}
		s, sizes, crossing := sketches["run"], [2]int{}, 0
		for _, n := range s.Nodes {
			sizes[n.Side] += n.Size
		}
		for _, l := range s.Links {
			if s.crosses(l) {
				crossing += l.Edges
			}
		}
		if want := int(p.Graph.Score(p.Side).Cut); s.Kind != c.kind || sizes != [2]int{c.n - c.size, c.size} || crossing != want {
			t.Errorf("%v: got a %s sketch with sides %v and a cut of %d, not %d", c, s.Kind, sizes, crossing, want)
		}
		d := draw(s)
		for _, m := range d.Marks {
			if !(m.At.X >= m.Radius && m.At.X <= d.Width-m.Radius && m.At.Y >= m.Radius && m.At.Y <= d.Height-m.Radius) {
				t.Errorf("%v: a mark at %v lies outside the drawing", c, m.At)
			}
		}
		if !slices.ContainsFunc(d.Lines, func(l line) bool { return l.Crosses }) {
			t.Errorf("%v: no crossing edge is drawn", c)
		}
	}
}

func TestBadSketchesAreRefused(t *testing.T) {
	for content, want := range map[string]string{
		`{"format_version":2,"sketches":[]}`: "upgrade pipeline",
		`{"format_version":1,"ske`:           "damaged",
		`{"format_version":1,"sketches":{"r":{"nodes":[{"size":1},{"size":1}],"links":[{"a":0,"b":2,"edges":1}]}}}`: "damaged",
	} {
		if _, err := readSketches([]byte(content)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%s: got error %v, want %q", content, err, want)
		}
	}
}

func TestTopEqualsAStableSort(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	byTens := func(a, b int) int { return a/10 - b/10 }
	for n := range 200 {
		items, best := random.Perm(n), top[int]{limit: 15, compare: byTens}
		for _, item := range items {
			best.add(item)
		}
		if slices.SortStableFunc(items, byTens); !slices.Equal(best.sorted(), items[:min(n, 15)]) {
			t.Fatalf("of %d items, got %v", n, best.sorted())
		}
	}
}

func TestAHubInACrowdHasItsLabel(t *testing.T) {
	// Two stars, joined at their leaves, whose long names leave no room near a centre.
	s := sketch{Kind: whole, Links: []link{{1, 61, 1}}}
	for v := range 120 {
		s.Nodes = append(s.Nodes, node{Vertex: "a-long-name-" + strconv.Itoa(v), Side: v / 60, Size: 1})
		if v%60 > 0 {
			s.Links = append(s.Links, link{v / 60 * 60, v, 1})
		}
	}
	d := draw(s)
	for _, captions := range [][]caption{d.Wide, d.Narrow} {
		for _, hub := range []string{"a-long-name-0", "a-long-name-60"} {
			if !slices.ContainsFunc(captions, func(c caption) bool { return c.Text == hub }) {
				t.Errorf("%s has no label among %v", hub, captions)
			}
		}
	}
}
