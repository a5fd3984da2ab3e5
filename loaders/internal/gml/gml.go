// Package gml reads the Graph Modelling Language.
package gml

import (
	"bufio"
	"bytes"
	"cmp"
	"errors"
	"fmt"
	"regexp"
	"unicode"
	"unicode/utf8"

	"example.com/pipeline/loaders/internal/collect"
	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/limit"
	"example.com/pipeline/loaders/internal/scan"
)

// Format is the Graph Modelling Language.
var Format = format.Format{
	Name: "gml", Read: readGML,
	Recognise: func(in *format.Input) bool { return gmlStart.Match(in.Start()) },
}

var (
	// Any pairs of a key and a value or a flat list may come before the graph.
	gmlStart = regexp.MustCompile(`(?i)^(?:\s|#.*\n|[a-z]\w*(?:\s*"[^"]*"|\s*\[[^\[\]]*\]|[ \t]+[^\s\["]+\s))*graph\s*\[`)
)

// A gmlReader reads the nodes and edges that stand directly in the first graph.
type gmlReader struct {
	*format.Input
	gmlScanner
	collect.Declarations
	keys   [][]byte  // the current key at each depth
	values [3][]byte // of the current node or edge
}

func readGML(in *format.Input) error {
	g := &gmlReader{Input: in, gmlScanner: gmlScanner{r: bufio.NewReader(in.Text.From(0)), line: 1}}
	graphs := 0
	err := g.list(0, func(key []byte, kind gmlKind) error {
		if kind == gmlOpen && keyIs(key, "graph") {
			if graphs++; graphs == 1 {
				return g.list(1, g.graphEntry)
			}
			if graphs == 2 {
				in.Warn("a second graph starts at line %d; only the first was read", g.line)
			}
		} else if kind == gmlOpen && (keyIs(key, "node") || keyIs(key, "edge")) {
			return fault.Atf(g.line, "this %s stands outside the graph's list; there is a ] too many before it", key)
		}
		return g.skip(0, kind)
	})
	if err != nil {
		return err
	} else if graphs == 0 {
		return errors.New(`there is no "graph [" in the file, so it is not GML`)
	}
	if missing := g.Undeclared(); len(missing) > 0 {
		return fault.Atf(g.Awaited[missing[0]], "an edge ends at %s, but no node has that id", fault.Quote(in.Vertices.Name(int(missing[0]))))
	}
	g.Apply(g.Collector)
	return nil
}

// list visits each key of a list with the first token of its value.
func (g *gmlReader) list(depth int, visit func(key []byte, kind gmlKind) error) error {
	if depth > limit.Nesting {
		return fault.Atf(g.line, "lists are nested deeper than the limit of %d", limit.Nesting)
	}
	if depth == len(g.keys) {
		g.keys = append(g.keys, nil)
	}
	for opened := g.line; ; {
		kind, err := g.next()
		switch {
		case err != nil:
			return err
		case kind == gmlEnd && depth == 0, kind == gmlClose && depth > 0:
			return nil
		case kind == gmlEnd:
			return fault.Atf(opened, "the list that opens here is never closed; the file is cut short")
		case kind != gmlWord || !isKey(g.token):
			return fault.Atf(g.line, "expected a key, found %s", g.describe(kind))
		}
		g.keys[depth] = append(g.keys[depth][:0], g.token...)
		key := g.keys[depth]
		if kind, err = g.next(); err != nil {
			return err
		} else if kind == gmlEnd || kind == gmlClose {
			return fault.Atf(g.line, "expected a value for %s, found %s", fault.Quote(key), g.describe(kind))
		}
		if err := visit(key, kind); err != nil {
			return err
		}
	}
}

func (g *gmlReader) describe(kind gmlKind) string {
	return [...]string{gmlEnd: "the end of the file, which is cut short", gmlOpen: "[", gmlClose: "]", gmlWord: fault.Quote(g.token), gmlString: "the string " + fault.Quote(g.token)}[kind]
}

func isKey(word []byte) bool {
	r, _ := utf8.DecodeRune(word)
	return len(word) <= limit.Name && (unicode.IsLetter(r) || r == '_')
}

func keyIs(key []byte, name string) bool {
	return len(key) == len(name) && bytes.EqualFold(key, []byte(name))
}

// skip passes over the value that starts with a token, in a list at a depth.
func (g *gmlReader) skip(depth int, kind gmlKind) error {
	if kind != gmlOpen {
		return nil
	}
	return g.list(depth+1, func(_ []byte, kind gmlKind) error { return g.skip(depth+1, kind) })
}

func (g *gmlReader) graphEntry(key []byte, kind gmlKind) error {
	line := g.line
	switch {
	case kind == gmlOpen && keyIs(key, "node"):
		if err := g.readValues([3]string{"id", "label", "name"}, 1); err != nil {
			return err
		}
		return fault.At(line, g.addNode(line))
	case kind == gmlOpen && keyIs(key, "edge"):
		if err := g.readValues([3]string{"source", "target", cmp.Or(g.Options.Weight, "weight")}, g.uniqueKeys()); err != nil {
			return err
		}
		return fault.At(line, g.addLink(line))
	}
	return g.skip(1, kind)
}

// readValues reads three keys of a node or an edge. The first few may stand only once.
func (g *gmlReader) readValues(keys [3]string, unique int) error {
	for i := range g.values {
		g.values[i] = g.values[i][:0]
	}
	return g.list(2, func(key []byte, kind gmlKind) error {
		if kind == gmlOpen && (keyIs(key, "node") || keyIs(key, "edge")) {
			return fault.Atf(g.line, "this %s stands inside another; a ] is missing before it", key)
		}
		for i, wanted := range keys {
			switch {
			case kind == gmlOpen || !keyIs(key, wanted):
			case len(g.values[i]) == 0:
				g.values[i] = append(g.values[i], unescape(g.token)...)
			case i < unique && !bytes.Equal(g.values[i], unescape(g.token)):
				return fault.Atf(g.line, "%s is given twice, with different values", fault.Quote(key))
			}
		}
		return g.skip(2, kind)
	})
}

func (g *gmlReader) addNode(line int) error {
	if len(g.values[0]) == 0 {
		return errors.New("the node has no id")
	}
	v, err := g.Mention(g.Collector, g.values[0], line)
	if err != nil {
		return err
	}
	if !g.Declare(v) {
		return fmt.Errorf("a second node has the id %s", fault.Quote(g.values[0]))
	}
	g.Vertices.SetLabel(v, g.values[1])
	g.Vertices.SetLabel(v, g.values[2])
	return nil
}

func (g *gmlReader) addLink(line int) (err error) {
	var ends [2]int32
	for i, key := range [...]string{"source", "target"} {
		if len(g.values[i]) == 0 {
			return fmt.Errorf("the edge has no %s", key)
		}
		if ends[i], err = g.Mention(g.Collector, g.values[i], line); err != nil {
			return err
		}
	}
	if g.Weighted() && len(g.values[2]) == 0 {
		return fmt.Errorf("the edge's weight is missing: it has no key %s", fault.Quote(g.Options.Weight))
	}
	return g.AddEdge(ends[0], ends[1], scan.Trim(g.values[2]), line)
}

// uniqueKeys counts an edge's keys that may stand only once: its ends, and its
// weight if that is used.
func (g *gmlReader) uniqueKeys() int {
	if g.Weighted() {
		return 3
	}
	return 2
}
