package loaders

import (
	"slices"
	"strings"
	"testing"
)

var sifForms = []form{
	{about: "several targets and a lone name", content: "z\nb x a c\n", name: "f.SIF.gz", format: "sif", edges: pathABC},
	{about: "known relations without the extension", content: "a pp b\nb pd c\n", format: "sif", edges: pathABC},
	{about: "tabs allow spaces", content: "a 1\tbinds to\tb\t\nb\tx\tc\n", name: "f.sif", edges: "a 1~b b~c"},
	{about: "quotes", content: "\"a 1\" \"pp\" \"b\"\r\n\"b\" \"pp\" \"c\"\r\n", name: "f.sif", edges: "a 1~b b~c"},
	{about: "a comment and a header", content: "# made today\nsource\tinteraction\ttarget\na\tpp\tb\nb\tpp\tc\n", name: "f.sif", edges: pathABC},
	{about: "names like a header", content: "gene1 edge gene2\ngene2 edge gene3\n", name: "f.sif", edges: "gene1~gene2 gene2~gene3"},
	{about: "a name like a comment", content: "#a pp b\nb pp c\n", name: "f.sif", edges: "#a~b b~c"},
	{about: "two columns are an edge list", content: "a b\nb c\n", name: "f.sif", format: "edgelist", edges: pathABC},
	{about: "extended", content: "PARTICIPANT_A\tINTERACTION_TYPE\tPARTICIPANT_B\tSOURCE\na\tx\tb\tdb\n\nb\tx\tc\t\n\nPARTICIPANT\tPARTICIPANT_TYPE\tNAME\na\tProtein\tA\n", format: "sif", edges: pathABC},
	{about: "a column of scores", content: "a\tpp\tb\t0.9\nb\tpp\tc\t0.4\n", name: "f.sif", refusal: `:1: "0.9" would be a vertex`},
	{about: "a column of counts", content: "a pp b 1\nb pp c 1\n", name: "f.sif", edges: "1~a 1~b a~b b~c", warning: "column is a weight"},
	{about: "cut short", content: "a pp b\nb pp", name: "f.sif", refusal: ":2: a SIF line has"},
	{about: "tabs and spaces", content: "a\tpp\tb\nb pp c\n", name: "f.sif", refusal: ":2: some lines are split by tabs"},
	{about: "weights", content: "a pp b\n", options: Options{Weight: "weight"}, refusal: "SIF has no weights"},
}

var pajekForms = []form{
	{about: "bare", content: "% x\n*vertices 3\n*edges\n1 2\n2 3\n", format: "pajek", edges: path123},
	{about: "sections", content: "*Network n\n*Vertices 4\n1 \"a b\" 0.1 0.2\n2 c\n*Arcs :1 \"r\"\n1 2 2.5 c Blue\n*Edges\n2: 2 3 c Red\n*Arcslist\n4 3 1\n", options: Options{Weight: "weight"}, edges: "1~2=2.5 1~4=1 2~3=1 3~4=1"},
	{about: "counted from 0", content: "*Vertices 3\n0 a\n1 b\n2 c\n*Edges\n0 1\n1 2\n", edges: "0~1 1~2"},
	{about: "a weight of 0", content: "*Vertices 3\n*Edges\n1 2 0.0\n2 3 1\n", edges: path123, warning: "weight 0"},
	{about: "a matrix", content: "*Vertices 3\n*Matrix\n0 1 0\n0 0 1.0\n0 0\n0\n", edges: path123},
	{about: "a two-mode matrix", content: "*Vertices 5 2\n*Matrix\n1 1 0\n0 1 1\n", edges: "1~3 1~4 2~4 2~5"},
	{about: "a project", content: "*Network a\n*Vertices 3\n*Edges\n1 2\n2 3\n*Partition p\n*Vertices 3\n1\n1\n2\n", edges: path123},
	{about: "two networks", content: "*Network a\n*Vertices 3\n*Edges\n1 2\n2 3\n*Network b\n*Vertices 3\n*Edges\n1 3\n", edges: path123, warning: "another network"},
	{about: "a large count costs nothing", content: "*Vertices 1000000000\n1 a\n*Edges\n1 2\n2 3\n", edges: path123},
	{about: "a matrix cut short", content: "*Vertices 2\n*Matrix\n0 1\n", refusal: "cut short"},
	{about: "a matrix too long", content: "*Vertices 2\n*Matrix\n0 1\n1 0\n1\n", refusal: ":5: the matrix has more"},
	{about: "out of range", content: "*Vertices 2\n1 a\n*Edges\n1 0\n", refusal: ":4: vertex 0 is outside"},
	{about: "half an edge", content: "*Vertices 2\n*Edges\n1 2\n1", refusal: ":4: the line lacks a vertex"},
	{about: "a lost heading", content: "*Vertices 2\n1 a\n2 b\n1 2\n", refusal: ":4: vertex 1 is listed twice"},
	{about: "an unknown section", content: "*Vertices 2\n*Events\n", refusal: `:2: "*Events" is no section`},
}

func gexfOf(graph string) string {
	return `<?xml version="1.0"?><gexf xmlns="http://gexf.net/1.3"><meta/><graph>` + graph + `</graph></gexf>`
}

const (
	gexfNodes = `<nodes><node id="a" label="x"/><node id="b" label="x"><nodes><node id="c"/></nodes></node></nodes>`
	gexfEdges = `<edges><edge source="a" target="b" weight="2.5"><attvalues><attvalue for="0" value="7"/></attvalues></edge><edge source="b" target="c"/></edges>`
	gexfScore = `<attributes class="node"><attribute id="1" title="score"/></attributes><attributes class="edge"><attribute id="0" title="score"><default>3</default></attribute></attributes>`
)

var gexfForms = []form{
	{about: "nested nodes with one label", content: gexfOf(gexfNodes + `<edges><edge source="a" target="b"/><edge source="b" target="c"/></edges>`), format: "gexf", edges: pathABC},
	{about: "weights default to 1", content: gexfOf(gexfNodes + gexfEdges), options: Options{Weight: "weight"}, edges: "a~b=2.5 b~c=1"},
	{about: "an attribute as the weight", content: gexfOf(gexfScore + gexfNodes + gexfEdges), options: Options{Weight: "score"}, edges: "a~b=7 b~c=3"},
	{about: "no such attribute", content: gexfOf(gexfScore + gexfNodes + gexfEdges), options: Options{Weight: "cost"}, refusal: `they have ["weight", "score"]`},
	{about: "undeclared nodes", content: gexfOf(`<edges><edge source="a" target="b"/></edges>`), edges: "a~b", warning: "no node declares"},
	{about: "cut short", content: strings.TrimSuffix(gexfOf(gexfNodes+gexfEdges), "</gexf>"), refusal: "cut short"},
	{about: "half an edge", content: gexfOf(`<edges><edge source="a"/></edges>`), refusal: "the edge has no target"},
	{about: "entities are not expanded", content: `<!DOCTYPE gexf [<!ENTITY a "aa"><!ENTITY b "&a;&a;">]><gexf><graph><nodes><node id="&b;"/></nodes></graph></gexf>`, refusal: "malformed"},
	{about: "deep nesting", content: gexfOf(strings.Repeat("<nodes>", 2000)), refusal: "nested deeper"},
}

func TestSIF(t *testing.T)   { conform(t, sifForms) }
func TestPajek(t *testing.T) { conform(t, pajekForms) }
func TestGEXF(t *testing.T)  { conform(t, gexfForms) }

func FuzzSIF(f *testing.F)   { fuzz(f, sifForms, "sif") }
func FuzzPajek(f *testing.F) { fuzz(f, pajekForms, "pajek") }
func FuzzGEXF(f *testing.F)  { fuzz(f, gexfForms, "gexf") }

func TestPajekAndGEXFKeepTheirLabels(t *testing.T) {
	for _, content := range []string{
		"*Vertices 2\n2 \"say \\\"b\\\"\" 0 0\n1 a\n*Edges\n1 2\n",
		gexfOf(`<nodes><node id="2" label="say &quot;b&quot;"/><node id="1" label="a"/></nodes><edges><edge source="1" target="2"/></edges>`),
	} {
		d := mustLoad(t, content, "f", Options{})
		if got := []string{d.Name(0), d.Label(0), d.Name(1), d.Label(1)}; !slices.Equal(got, []string{"2", `say "b"`, "1", "a"}) {
			t.Errorf("%s: names and labels %q", d.Format, got)
		}
	}
}
