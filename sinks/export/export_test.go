package export_test

import (
	"encoding/csv"
	"encoding/json"
	"encoding/xml"
	"errors"
	"log"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"example.com/pipeline/graph"
	"example.com/pipeline/sinks/export"
)

// triangles returns two triangles that share the edge 2-3 as a bridge, and the
// vertex 6 apart.
func triangles(names ...string) export.Network {
	var b graph.Builder
	for _, e := range [][2]int32{{0, 1}, {1, 2}, {2, 0}, {2, 3}, {3, 4}, {4, 5}, {5, 3}} {
		b.Add(e[0], e[1])
	}
	g, _, err := b.Build(len(names))
	if err != nil {
		log.Fatal(err)
	}
	return export.Network{Title: "triangles", Vertices: len(names), Graph: g, Name: func(v int) string { return names[v] }}
}

func written(t *testing.T, r *export.Result, f export.Format) string {
	t.Helper()
	var b strings.Builder
	if err := r.Write(&b, f); err != nil {
		t.Fatal(err)
	}
	return b.String()
}

func Example() {
	network := triangles("a", "b", "c", "x", "y", "=z", "alone")
	if err := export.Cut(network, []int{3, 4, 5}, []int{0, 1, 2}).Write(os.Stdout, export.CSV); err != nil {
		log.Fatal(err)
	}
	// Output:
	// vertex,label,side,degree,cut_degree,id
	// x,,1,3,1,x
	// y,,1,2,0,y
	// '=z,,1,2,0,'=z
	// a,,0,2,0,a
	// b,,0,2,0,b
	// c,,0,3,1,c
	// alone,,,0,,alone
}

func overlapping() *export.Result {
	network := triangles("a", "b", "c", "x", "y", "z", "alone")
	network.Label = func(v int) string { return []string{"A", "A", "C\tc", "", "", "", ""}[v] }
	return export.Modules(network, []export.Module{
		{ID: "m/1", Rank: 1, Conductance: 0.125, Members: []int{0, 1, 2}}, {ID: "m/2", Rank: 2, Conductance: 0.5, Members: []int{2, 3}},
	})
}

func TestModulesInText(t *testing.T) {
	for format, want := range map[export.Format]string{
		export.CSV: "vertex,label,module_id,rank,conductance,degree,cut_degree,id\n" +
			"a,A,m/1,1,0.125,2,0,a\nb,A,m/1,1,0.125,2,0,b\nc,\"C\tc\",m/1,1,0.125,3,1,c\nc,\"C\tc\",m/2,2,0.5,3,2,c\nx,,m/2,2,0.5,3,2,x\n" +
			"y,,,,,2,,y\nz,,,,,2,,z\nalone,,,,,0,,alone\n",
		export.GMT:        "module_1\tconductance 0.125 in triangles\tA\tC\\tc\nmodule_2\tconductance 0.5 in triangles\tC\\tc\tx\n",
		export.Background: "A\nC\\tc\nx\ny\nz\nalone\n",
	} {
		if got := written(t, overlapping(), format); got != want {
			t.Errorf("%s: got\n%swant\n%s", format, got, want)
		}
	}
}

type graphMLFile struct {
	Nodes []struct {
		ID string `xml:"id,attr"`
	} `xml:"graph>node"`
	Edges []struct {
		Source   string `xml:"source,attr"`
		Target   string `xml:"target,attr"`
		Crossing bool   `xml:"data"`
	} `xml:"graph>edge"`
}

func readGraphML(t *testing.T, r *export.Result) (file graphMLFile) {
	t.Helper()
	if err := xml.Unmarshal([]byte(written(t, r, export.GraphML)), &file); err != nil {
		t.Fatal(err)
	}
	return file
}

func TestAnEdgeCrossesIfItsEndsShareNoModule(t *testing.T) {
	var crossing []string
	for _, e := range readGraphML(t, overlapping()).Edges {
		if e.Crossing {
			crossing = append(crossing, e.Source+e.Target)
		}
	}
	if !slices.Equal(crossing, []string{"xy", "xz"}) {
		t.Errorf("got %v", crossing)
	}
}

func TestAnyNameGivesAValidFile(t *testing.T) {
	names := []string{"\x01", `\u0001`, "<a b=\"&\">\r\n", " =1", "'x", "-1", "-1+1", "é;@", "\uffff", ""}
	result := export.Cut(triangles(names...), []int{0, 1, 2}, []int{3, 4, 5})
	var ids []string
	for _, node := range readGraphML(t, result).Nodes {
		ids = append(ids, node.ID)
	}
	if want := slices.Concat([]string{`\u0001 (0)`}, names[1:8], []string{`\uffff (8)`, " (9)"}); !slices.Equal(ids, want) {
		t.Errorf("GraphML: got %q, want %q", ids, want)
	}

	var aspects []struct {
		Nodes []struct{ V struct{ Vertex string } }
	}
	if err := json.Unmarshal([]byte(written(t, result, export.CX2)), &aspects); err != nil {
		t.Fatal(err)
	}
	rows, err := csv.NewReader(strings.NewReader(written(t, result, export.CSV))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for v, name := range names {
		if got := aspects[4].Nodes[v].V.Vertex; got != name {
			t.Errorf("CX2: got %q, want %q", got, name)
		}
		want := strings.ReplaceAll(name, "\r", "") // as encoding/csv reads it
		if v == 3 || v == 4 || v == 6 {
			want = "'" + want
		}
		if got := rows[v+1][0]; got != want {
			t.Errorf("CSV: got %q, want %q", got, want)
		}
	}
}

func TestALargeNetworkHasEachEdgeOnce(t *testing.T) {
	const n = 30_000
	var b graph.Builder
	for v := int32(3); v < n; v += 2 { // a hub that spans blocks, a path, and vertices without edges
		b.Add(1, v)
		b.Add(v, v+2)
	}
	g, _, err := b.Build(n + 2)
	if err != nil {
		t.Fatal(err)
	}
	result := export.Modules(export.Network{Vertices: n + 2, Graph: g, Name: strconv.Itoa}, []export.Module{{Members: []int{1}}})
	var aspects []struct {
		Edges []struct {
			ID, S, T int
			V        struct{ Crossing bool }
		}
	}
	if err := json.Unmarshal([]byte(written(t, result, export.CX2)), &aspects); err != nil {
		t.Fatal(err)
	}
	cx2, graphML := aspects[5].Edges, readGraphML(t, result)
	if len(cx2) != g.Edges() || len(graphML.Edges) != g.Edges() || len(graphML.Nodes) != n+2 {
		t.Fatalf("%d and %d edges, want %d", len(cx2), len(graphML.Edges), g.Edges())
	}
	for i, e := range cx2 {
		same := graphML.Edges[i]
		if e.S >= e.T || !slices.Contains(g.Neighbors(e.T), int32(e.S)) || e.V.Crossing != (e.S == 1) || i > 0 && (e.ID <= cx2[i-1].ID || e.S == cx2[i-1].S && e.T <= cx2[i-1].T) ||
			same.Source != strconv.Itoa(e.S) || same.Target != strconv.Itoa(e.T) || same.Crossing != e.V.Crossing {
			t.Fatalf("edge %d is %+v in CX2 and %+v in GraphML", i, e, same)
		}
	}
}

type fullDisk struct{}

func (fullDisk) Write([]byte) (int, error) { return 0, os.ErrClosed }

func TestWriteFails(t *testing.T) {
	for _, f := range []export.Format{export.CSV, export.TSV, export.GraphML, export.CX2, export.GMT, export.Background} {
		if err := overlapping().Write(fullDisk{}, f); !errors.Is(err, os.ErrClosed) {
			t.Errorf("%s: got %v", f, err)
		}
		names := export.Network{Vertices: 2, Name: func(int) string { return "a" }}
		if err := export.Cut(names, []int{0}, []int{1}).Write(&strings.Builder{}, f); (err != nil) != f.HasEdges() {
			t.Errorf("%s without a graph: got %v", f, err)
		}
	}
}
