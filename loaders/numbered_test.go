package loaders

import (
	"fmt"
	"strings"
	"testing"
)

var (
	weighted = Options{Weight: "weight"}
	banner   = "%%MatrixMarket matrix coordinate "
)

var numberedForms = []form{
	{about: "DIMACS", content: "c a remark\nc\np edge 3 4\ne 1 2\ne 2 1\nn 1 5\ne 2 2\ne 2 3\n", format: "dimacs", edges: path123},
	{about: "DIMACS without p edge", content: "3 2\ne 1 2\ne 2 3\n", format: "dimacs", edges: path123},
	{about: "DIMACS without a header", content: "e 1 2\ne 2 3\n", format: "dimacs", edges: path123, warning: "no p line"},
	{about: "DIMACS arcs", content: "p sp 3 2\na 1 2 7\na 2 3 8\n", options: weighted, edges: "1~2=7 2~3=8"},
	{about: "DIMACS from PACE", content: "p tw 3 2\n1 2\n2 3\n", edges: path123},
	{about: "DIMACS cut short", content: "p col 3 9\ne 1 2\ne 2 3\n", edges: path123, warning: "cut short"},
	{about: "DIMACS cut in a line", content: "p edge 3 2\ne 1 2\ne 2", refusal: "f:3: the line lacks a vertex"},
	{about: "DIMACS out of range", content: "p edge 3 2\ne 1 2\ne 2 4\n", refusal: "f:3: vertex 4 is outside"},
	{about: "DIMACS with a stray line", content: "p edge 3 2\ne 1 2\nq 2 3\n", refusal: `f:3: a DIMACS line starts with c, p or e, not "q"`},
	{about: "DIMACS with two edges on a line", content: "p edge 3 2\ne 1 2 e 2 3\n", refusal: "f:2:"},
	{about: "DIMACS twice", content: "p edge 2 1\ne 1 2\np edge 2 1\n", refusal: "f:3: a p line"},
	{about: "DIMACS of a formula", content: "p cnf 3 1\n1 2 0\n", refusal: "CNF"},
	{about: "DIMACS too large", content: "p edge 1000000000000 1\ne 1 2\n", refusal: "claims 1000000000000 vertices"},
	{about: "vertices called c, e and p", content: "c e\ne p\n", format: "edgelist", edges: "c~e e~p"},

	{about: "METIS", content: "% a remark\n3 2\n2\n% another\n1 3\n2\n", format: "metis", edges: path123},
	{about: "METIS with a blank vertex", content: "4 2 0\n2 4\n1\n\n1\n\n", format: "metis", edges: "1~2 1~4"},
	{about: "METIS cycle", content: "4 4\n2 4\n1 3\n2 4\n1 3\n", format: "metis", edges: "1~2 1~4 2~3 3~4"},
	{about: "METIS 1", content: "3 2 1\n2 5\n1 5 3 7\n2 7\n", format: "metis", edges: path123},
	{about: "METIS 1 weighted", content: "3 2 001\n2 5\n1 5 3 7\n2 7\n", options: weighted, edges: "1~2=5 2~3=7"},
	{about: "METIS 10", content: "3 2 10\n9 2\n9 1 3\n9 2\n", edges: path123},
	{about: "METIS 11 with three weights", content: "3 2 11 3\n0 0 9 2 5\n1 2 9 1 5 3 7\n3 3 9 2 7\n", options: weighted, edges: "1~2=5 2~3=7"},
	{about: "METIS 100", content: "3 2 100\n9 2\n9 1 3\n9 2\n", edges: path123},
	{about: "METIS without weights", content: "3 2\n2\n1 3\n2\n", options: weighted, refusal: "no weights"},
	{about: "METIS less its last blank lines", content: "5 2\n2\n1 3\n2\n", edges: path123, warning: "only 3 have lines"},
	{about: "METIS cut short", content: "5 4\n2\n1 3\n2 4\n", refusal: "cut short"},
	{about: "METIS too long", content: "2 1\n2\n1\n1\n", name: "x.graph", refusal: "x.graph:4: there are more lines"},
	{about: "METIS with a wrong count", content: "3 4\n2\n1 3\n2\n", edges: path123, warning: "promises 4 edges"},
	{about: "METIS one way down", content: "3 2\n2\n1\n2\n", name: "x.GRAPH", refusal: ":4: vertex 3 and the lines before it disagree"},
	{about: "METIS one way up", content: "3 2\n2\n1 3\n\n", name: "x.graph", refusal: "vertex 2 lists 3, which does not list it"},
	{about: "METIS with two weights for an edge", content: "2 1 1\n2 5\n1 6\n", options: weighted, refusal: "disagree"},
	{about: "METIS below a stray line", content: "a mesh\n3 2\n2\n1 3\n2\n", name: "x.graph", refusal: "x.graph:1: the header"},
	{about: "METIS from 0", content: "3 2\n1\n0 2\n1\n", name: "x.graph", refusal: "vertex 0 is outside"},
	{about: "METIS too large", content: "1000000000000 1\n2\n1\n", name: "x.graph", refusal: "claims 1000000000000 vertices"},
	{about: "METIS too large, unnamed", content: "1000000000000 1\n2\n1\n", refusal: "claims"},
	{about: "an edge list called .graph", content: "1 2\n2 3\n3 4\n", name: "x.graph", format: "edgelist", edges: "1~2 2~3 3~4"},
	{about: "a weighted one called .graph", content: "1 2 5\n2 3 7\n", name: "x.graph", format: "edgelist", edges: path123},

	{about: "Matrix Market pattern", content: banner + "pattern symmetric\n% a remark\n\n3 3 3\n2 1\n3 2\n3 3\n", format: "mtx", edges: path123},
	{about: "Matrix Market with one %", content: banner[1:] + "real general\n3 3 3\n1 2 .5\n2 1 .5\n2 3 -1e3\n", format: "mtx", edges: path123},
	{about: "Matrix Market weighted", content: banner + "real general\n3 3 3\n1 2 .5\n2 1 .5\n2 3 1e3\n", options: weighted, edges: "1~2=0.5 2~3=1000"},
	{about: "Matrix Market pattern weighted", content: banner + "pattern general\n2 2 1\n1 2\n", options: weighted, refusal: "no weights"},
	{about: "Matrix Market cut short", content: banner + "pattern general\n3 3 3\n1 2\n", refusal: "cut short"},
	{about: "Matrix Market too long", content: banner + "pattern general\n3 3 1\n1 2\n2 3\n", edges: path123, warning: "promises 1"},
	{about: "Matrix Market oblong", content: banner + "pattern general\n2 3 1\n1 3\n", edges: "column:3~row:1"},
	{about: "Matrix Market dense", content: "%%MatrixMarket matrix array real general\n2 2\n0\n1\n1\n0\n", refusal: "dense"},
	{about: "Matrix Market too large", content: banner + "pattern general\n1000000000000 1000000000000 1\n1 2\n", refusal: "claims"},
}

func TestClaimedVerticesCostNothing(t *testing.T) {
	var d *Dataset
	if used := allocated(func() { d = mustLoad(t, "p edge 1000000000 2\ne 7 1000000000\ne 7 5\n", "f", Options{}) }); used > 8<<20 {
		t.Errorf("allocated %d bytes", used)
	}
	if edgesOf(d) != "1000000000~7 5~7" || d.InputVertices != 1e9 || d.Components != 1e9-2 || d.Position(2) != 1e9-1 || d.InputName(41) != "42" {
		t.Errorf("read %s from %d vertices in %d components", edgesOf(d), d.InputVertices, d.Components)
	}
}

// Only the head of a long file is seen when its format is found.
func TestLongMETISIsKnownByContent(t *testing.T) {
	const n = 200_000
	var cycle, star strings.Builder
	fmt.Fprintln(&cycle, n, n)
	fmt.Fprintln(&star, n, n-1)
	for v := range n {
		fmt.Fprintln(&cycle, (v+n-1)%n+1, (v+1)%n+1)
		if v > 0 {
			fmt.Fprint(&star, v+1, " ")
		}
	}
	for _, content := range []string{cycle.String(), star.String() + strings.Repeat("\n1", n-1)} {
		if d := mustLoad(t, content, "-", Options{}); d.Format != "metis" || d.Graph.Vertices() != n {
			t.Errorf("read %d vertices as %s", d.Graph.Vertices(), d.Format)
		}
	}
}
