package loaders

import (
	"strings"
	"testing"

	"example.com/pipeline/loaders/internal/limit"
)

const (
	gmlNodes = "node [ id 1 ] node [ id 2 ] node [ id 3 ] "
	gmlEdges = "edge [ source 1 target 2 value 1.5 ] edge [ source 2 target 3 value 6.87E-4 ] "
	xmlNodes = `<node id="a"/><node id="b"/><node id="c"/>`
	xmlEdges = `<edge source="a" target="b"/><edge source="b" target="c"><data key="d0"> 2.5 </data></edge>`
	xmlKey   = `<key id="d0" for="edge" attr.name="weight"><default>1</default></key>`
)

var gmlForms = []form{
	{about: "one line", content: "graph[" + gmlNodes + gmlEdges + "]", format: "gml", edges: path123},
	{about: "Newman's layout", content: "Creator \"Someone on a day\"\nVersion 1.0\n# remark\ngraph\n[\n directed 1\n" + strings.ReplaceAll(gmlNodes+gmlEdges+gmlEdges, " [ ", "\n[\n") + "]\n", format: "gml", edges: path123},
	{about: "a node with a source", content: `graph [ node [ id 1 source "blog" target 3 ] node [ id 2 ] node [ id 3 ]` + gmlEdges + "]", edges: path123},
	{about: "word ids", content: `graph [ node [ id a ] node [ id "b" ] node [ id c ] edge [ source "a" target b ] edge [ target b source c ] ]`, edges: pathABC},
	{about: "edges first", content: "graph [" + gmlEdges + gmlNodes + "]", edges: path123},
	{about: "nested lists", content: "graph [ node [ graphics [ id 9 x [ id 8 ] ] id 1 ] node [ id 2 ] edge [ style [ source 7 ] source 1 target 2 ] ]", edges: "1~2"},
	{about: "odd values", content: "graph [ a NAN b -Inf c +2 d \"] # [\n\" e \"C:\\\"\n f \"say \\\"hi\\\" twice\" " + gmlNodes + gmlEdges + "]", edges: path123},
	{about: "Latin-1", content: "graph [ node [ id \"\xe9\" ] node [ id 2 ] edge [ source \"&eacute;\" target 2 ] ]", edges: "2~é", warning: "Windows-1252"},
	{about: "weights", content: "graph [" + gmlNodes + gmlEdges + "]", options: Options{Weight: "value"}, edges: "1~2=1.5 2~3=0.000687"},
	{about: "no such weight", content: "graph [" + gmlNodes + "\n" + gmlEdges + "]", options: Options{Weight: "weight"}, refusal: `f:2: the edge's weight is missing: it has no key "weight"`},
	{about: "two graphs", content: "graph [" + gmlNodes + gmlEdges + "] graph [ node [ ] ]", edges: path123, warning: "second graph"},
	{about: "cut short", content: "graph [\n" + gmlNodes + gmlEdges, refusal: "f:1: the list that opens here is never closed"},
	{about: "cut in a string", content: "graph [\nlabel \"x", refusal: "f:2: a string is never closed"},
	{about: "an unknown node", content: "graph [ node [ id 1 ] node [ id 2 ]\n" + gmlEdges + "]", refusal: `f:2: an edge ends at "3"`},
	{about: "an id twice", content: "graph [" + gmlNodes + gmlNodes + "]", refusal: "second node"},
	{about: "no id", content: "graph [ node [ label \"x\" ] ]", refusal: "no id"},
	{about: "no target", content: "graph [" + gmlNodes + "edge [ source 1 ] ]", refusal: "no target"},
	{about: "two targets", content: "graph [" + gmlNodes + "edge [ source 1 target 2 target 3 ] ]", refusal: "given twice"},
	{about: "closed too soon", content: "graph [" + gmlNodes + "edge [ source 1 target 3 ] ] " + gmlEdges, refusal: "outside the graph"},
	{about: "closed too late", content: "graph [" + gmlNodes + "edge [ source 1 target 3 " + gmlEdges + "] ]", refusal: "] is missing"},
	{about: "no edges", content: "graph []", refusal: "the graph has no edges"},
	{about: "too deep", content: "graph [" + strings.Repeat("a [", 2*limit.Nesting), refusal: "nested deeper"},
	{about: "not GML", content: "a b\n", options: Options{Format: "GML"}, refusal: "not GML"},
}

var graphmlForms = []form{
	{about: "XML 1.1", content: `<?xml version="1.1"?><graphml><graph><node id="a"/><node id="b"/><edge source="a" target="b"/></graph></graphml>`, edges: "a~b"},
	{about: "plain", content: `<?xml version="1.0"?><!-- x --><graphml xmlns="urn:g">` + xmlKey + "<graph>" + xmlEdges + xmlNodes + "</graph></graphml>", format: "graphml", edges: pathABC},
	{about: "a prefix", content: `<g:graphml xmlns:g="urn:g"><g:graph><g:node id="a"/><g:node id="b"/><g:edge source="a" target="b"/></g:graph></g:graphml>`, edges: "a~b"},
	{about: "nested data", content: `<graphml><graph>` + xmlNodes + `<data><node id="z"/><edge source="a" target="c"/><![CDATA[<edge/>]]></data>` + xmlEdges + "</graph></graphml>", edges: pathABC},
	{about: "groups", content: `<graphml><graph><node id="group"><graph>` + xmlNodes + "</graph></node>" + xmlEdges + "</graph></graphml>", edges: pathABC},
	{about: "weights and their default", content: "<graphml>" + xmlKey + "<graph>" + xmlNodes + xmlEdges + "</graph></graphml>", options: Options{Weight: "weight"}, edges: "a~b=1 b~c=2.5"},
	{about: "no such weight", content: "<graphml>" + xmlKey + "<graph/></graphml>", options: Options{Weight: "cost"}, refusal: `they have ["weight"]`},
	{about: "a declared encoding", content: "<?xml version='1.0' encoding='ISO-8859-2'?><graphml><graph><node id='\xb3'/><node id='b'/><edge source='b' target='&#322;'/></graph></graphml>", edges: "b~ł"},
	{about: "undeclared nodes", content: "<graphml><graph>" + xmlEdges + "</graph></graphml>", edges: pathABC, warning: "3 ids that no node declares"},
	{about: "a node twice", content: "<graphml><graph>" + xmlNodes + xmlNodes + xmlEdges + "</graph></graphml>", edges: pathABC, warning: "3 nodes repeated"},
	{about: "a hyperedge", content: "<graphml><graph>" + xmlNodes + xmlEdges + "<hyperedge/></graph></graphml>", edges: pathABC, warning: "hyperedge"},
	{about: "two graphs", content: "<graphml><graph>" + xmlNodes + xmlEdges + `</graph><graph><edge source="a" target="c"/></graph></graphml>`, edges: pathABC, warning: "second graph"},
	{about: "an external entity", content: `<!DOCTYPE graphml [<!ENTITY x SYSTEM "load.go">]><graphml><graph><node id="a"><data>&x;</data></node></graph></graphml>`, refusal: "entity &x;"},
	{about: "cut short", content: "<graphml><graph>\n" + xmlNodes + xmlEdges, refusal: "f:2: the XML is cut short"},
	{about: "no source", content: `<graphml><graph><edge target="a"/></graph></graphml>`, refusal: "the edge has no source"},
	{about: "too deep", content: "<graphml>" + strings.Repeat("<a>", 2*limit.Nesting), refusal: "nested deeper"},
}

func TestVertexOrderIsTheFilesOwn(t *testing.T) {
	for content, want := range map[string]string{
		"9 x\n100 9\n3 x\n": "9 x 100 3",
		"graph [" + gmlEdges + "node [ id 3 ] node [ id 7 ] node [ id 1 ] node [ id 2 ] ]":             "3 1 2",
		"<graphml><graph>" + xmlEdges + `<node id="c"/><node id="a"/><node id="b"/></graph></graphml>`: "c a b",
		"p edge 11 2\ne 10 2\ne 2 9\n": "2 9 10",
		"3 2\n7 5\n5 6\n":              "7 5 6",
	} {
		if got := strings.Join(namesOf(mustLoad(t, content, "f", Options{})), " "); got != want {
			t.Errorf("the order is %s, want %s, in:\n%s", got, want, content)
		}
	}
}
