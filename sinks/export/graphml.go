package export

import (
	"bufio"
	"fmt"
	"strings"
	"unicode/utf8"
)

const (
	graphMLStart = `<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="name" for="graph" attr.name="name" attr.type="string"/>
<key id="vertex" for="node" attr.name="vertex" attr.type="string"/>
<key id="label" for="node" attr.name="label" attr.type="string"/>
<key id="degree" for="node" attr.name="degree" attr.type="double"/>
<key id="crossing" for="edge" attr.name="crossing" attr.type="boolean"><default>false</default></key>
`
	graphMLCutKeys = `<key id="side" for="node" attr.name="side" attr.type="int"/>
<key id="cut_degree" for="node" attr.name="cut_degree" attr.type="double"/>
`
	graphMLModuleKeys = `<key id="module_id" for="node" attr.name="module_id" attr.type="string"/>
<key id="rank" for="node" attr.name="rank" attr.type="int"/>
<key id="modules" for="node" attr.name="modules" attr.type="string"/>
`
	graphMLWeightKey = `<key id="weight" for="edge" attr.name="weight" attr.type="double"/>
`
)

func (r *Result) writeGraphML(w *bufio.Writer) error {
	b := []byte(graphMLStart + graphMLModuleKeys)
	if r.isCut {
		b = []byte(graphMLStart + graphMLCutKeys)
	}
	if r.network.Graph.Weighted() {
		b = append(b, graphMLWeightKey...)
	}
	b = append(appendData(append(b, `<graph edgedefault="undirected">`...), "name", r.network.Title), '\n')
	if _, err := w.Write(b); err != nil {
		return err
	}

	ids := r.nodeIDs()
	err := writeBlocks(w, r.network.Vertices, func(b []byte, from, to int) []byte {
		for v := from; v < to; v++ {
			b = append(append(append(b, `<node id="`...), ids.of(v)...), `">`...)
			b = append(r.appendNodeData(b, v, r.network.Name(v)), "</node>\n"...)
		}
		return b
	})
	if err == nil {
		err = r.writeEdges(w, func(b []byte, edges []edge) []byte { return r.appendEdgeElements(b, edges, ids) })
	}
	if err == nil {
		_, err = w.WriteString("</graph>\n</graphml>\n")
	}
	return err
}

// An idList holds the nodes' ids, each escaped once.
type idList struct {
	text []byte
	ends []int
}

func (l *idList) of(v int) []byte { return l.text[l.ends[v]:l.ends[v+1]] }

func (r *Result) nodeIDs() *idList {
	l := &idList{ends: make([]int, r.network.Vertices+1)}
	for v := range r.network.Vertices {
		name := r.network.Name(v)
		if l.text = appendXML(l.text, name); name == "" || strings.ContainsFunc(name, notInXML) {
			l.text = fmt.Appendf(l.text, " (%d)", v) // what stands for it may be another vertex's name
		}
		l.ends[v+1] = len(l.text)
	}
	return l
}

func (r *Result) appendEdgeElements(b []byte, edges []edge, ids *idList) []byte {
	// The targets lie anywhere. Fetching the first byte of each in a short loop
	// lets the misses of the cache overlap.
	var initials [blockItems]byte
	for i, e := range edges {
		initials[i] = ids.of(int(e.target))[0]
	}
	weighted := r.network.Graph.Weighted()
	for i, e := range edges {
		b = append(append(append(b, `<edge source="`...), ids.of(int(e.source))...), `" target="`...)
		b = append(append(b, initials[i]), ids.of(int(e.target))[1:]...)
		if !weighted && !e.crossing {
			b = append(b, "\"/>\n"...)
			continue
		}
		if b = append(b, `">`...); weighted {
			b = append(r.appendWeight(append(b, `<data key="weight">`...), e.weight), "</data>"...)
		}
		if e.crossing {
			b = append(b, `<data key="crossing">true</data>`...)
		}
		b = append(b, "</edge>\n"...)
	}
	return b
}

func (r *Result) appendNodeData(b []byte, v int, name string) []byte {
	b = appendData(b, "vertex", name)
	if label := r.label(v); label != "" {
		b = appendData(b, "label", label)
	}
	b = append(r.appendWeight(append(b, `<data key="degree">`...), r.network.Graph.Degree(v)), "</data>"...)
	homes := r.homesOf(v)
	if len(homes) == 0 {
		return b
	}
	first := r.sets[homes[0]]
	if r.isCut {
		b = appendInt(append(b, `<data key="side">`...), first.Rank)
		b = r.appendWeight(append(b, `</data><data key="cut_degree">`...), r.cutDegree(v, homes[0]))
		return append(b, "</data>"...)
	}
	b = appendInt(append(appendData(b, "module_id", first.ID), `<data key="rank">`...), first.Rank)
	return append(r.appendRanks(append(b, `</data><data key="modules">`...), homes, ' '), "</data>"...)
}

func (r *Result) appendRanks(b []byte, sets []int32, separator byte) []byte {
	for i, set := range sets {
		if i > 0 {
			b = append(b, separator)
		}
		b = appendInt(b, r.sets[set].Rank)
	}
	return b
}

func appendData(b []byte, key, text string) []byte {
	b = append(append(append(b, `<data key="`...), key...), `">`...)
	return append(appendXML(b, text), "</data>"...)
}

// appendXML appends text that is safe in an element and in an attribute. A
// character that XML 1.0 can't hold at all is spelt out, as \u0001.
func appendXML(b []byte, text string) []byte {
	for _, r := range text {
		switch {
		case notInXML(r):
			b = fmt.Appendf(b, `\u%04x`, r)
		case r < ' ' || r == '<' || r == '>' || r == '&' || r == '"':
			b = append(appendInt(append(b, "&#"...), int(r)), ';')
		default:
			b = utf8.AppendRune(b, r)
		}
	}
	return b
}

func notInXML(r rune) bool {
	return r < ' ' && r != '\t' && r != '\n' && r != '\r' || r == 0xfffe || r == 0xffff
}
