package export

import (
	"bufio"
	"encoding/json"
	"fmt"
	"unicode/utf8"
)

// An object is a small piece of JSON. Vertices and edges are written by hand.
type object = map[string]any

// writeCX2 follows the Cytoscape Exchange Format Specification, version 2: a
// list of aspects, with attributes declared before they are used.
func (r *Result) writeCX2(w *bufio.Writer) error {
	g := r.network.Graph
	count := func(aspect string, elements int) object { return object{"name": aspect, "elementCount": elements} }
	start, err := json.Marshal([]object{
		{"CXVersion": "2.0", "hasFragments": false},
		{"metaData": []object{
			count("attributeDeclarations", 1), count("networkAttributes", 1), count("nodes", g.Vertices()), count("edges", g.Edges()),
			count("visualProperties", 1),
		}},
		{"attributeDeclarations": []object{r.declarations()}},
		{"networkAttributes": []object{{"name": r.network.Title}}},
	})
	if err != nil {
		return err
	}
	end, err := json.Marshal([]object{{"visualProperties": []object{r.style()}}, {"status": []object{{"error": "", "success": true}}}})
	if err != nil {
		return err
	}

	if _, err := fmt.Fprintf(w, "%s,\n{\"nodes\":[", start[:len(start)-1]); err != nil {
		return err
	}
	if err := writeBlocks(w, g.Vertices(), func(b []byte, from, to int) []byte {
		for v := from; v < to; v++ {
			b = r.appendNode(appendElement(b, v), v)
		}
		return b
	}); err != nil {
		return err
	}
	if _, err := w.WriteString("]},\n{\"edges\":["); err != nil {
		return err
	}
	if err := r.writeEdges(w, func(b []byte, edges []edge) []byte {
		for _, e := range edges {
			b = r.appendEdge(appendElement(b, int(e.arc)), e)
		}
		return b
	}); err != nil {
		return err
	}
	_, err = fmt.Fprintf(w, "]},\n%s\n", end[1:])
	return err
}

func (r *Result) declarations() object {
	of := func(datatype string) object { return object{"d": datatype} }
	nodes := object{"name": of("string"), "vertex": of("string"), "label": of("string"), "degree": of("double")}
	if r.isCut {
		nodes["side"], nodes["cut_degree"] = of("integer"), of("double")
	} else {
		nodes["module_id"], nodes["rank"], nodes["modules"] = of("string"), of("integer"), of("list_of_integer")
	}
	edges := object{"crossing": object{"d": "boolean", "v": false}}
	if r.network.Graph.Weighted() {
		edges["weight"] = of("double")
	}
	return object{"networkAttributes": object{"name": of("string")}, "nodes": nodes, "edges": edges}
}

// appendElement starts the vertex or edge with this id. The first has 0.
func appendElement(b []byte, id int) []byte {
	if id > 0 {
		b = append(b, ',')
	}
	return appendInt(append(b, "\n{\"id\":"...), id)
}

func (r *Result) appendNode(b []byte, v int) []byte {
	b = appendJSON(append(b, `,"v":{"name":`...), r.shownName(v))
	b = appendJSON(append(b, `,"vertex":`...), r.network.Name(v))
	if label := r.label(v); label != "" {
		b = appendJSON(append(b, `,"label":`...), label)
	}
	b = r.appendWeight(append(b, `,"degree":`...), r.network.Graph.Degree(v))
	if homes := r.homesOf(v); len(homes) > 0 && r.isCut {
		b = appendInt(append(b, `,"side":`...), r.sets[homes[0]].Rank)
		b = r.appendWeight(append(b, `,"cut_degree":`...), r.cutDegree(v, homes[0]))
	} else if len(homes) > 0 {
		b = appendJSON(append(b, `,"module_id":`...), r.sets[homes[0]].ID)
		b = appendInt(append(b, `,"rank":`...), r.sets[homes[0]].Rank)
		b = append(r.appendRanks(append(b, `,"modules":[`...), homes, ','), ']')
	}
	return append(b, "}}"...)
}

func (r *Result) appendEdge(b []byte, e edge) []byte {
	b = appendInt(append(appendInt(append(b, `,"s":`...), e.source), `,"t":`...), e.target)
	if b = append(b, `,"v":{`...); e.crossing {
		b = append(b, `"crossing":true`...)
	}
	if r.network.Graph.Weighted() {
		if e.crossing {
			b = append(b, ',')
		}
		b = r.appendWeight(append(b, `"weight":`...), e.weight)
	}
	return append(b, "}}"...)
}

// appendJSON appends text as a JSON string.
func appendJSON(b []byte, text string) []byte {
	b = append(b, '"')
	for _, r := range text {
		if r < ' ' || r == '"' || r == '\\' {
			b = fmt.Appendf(b, `\u%04x`, r)
		} else {
			b = utf8.AppendRune(b, r)
		}
	}
	return append(b, '"')
}
