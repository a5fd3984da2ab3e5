package loaders

import (
	"bufio"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"regexp"
	"slices"
	"strings"
)

// A graphmlReader reads the first graph, and flattens the graphs inside it.
// Its decoder knows no entities but XML's and HTML's, and never opens anything.
type graphmlReader struct {
	*loader
	declarations
	decoder *xml.Decoder
	source  tokenSource
	depth   int

	labelKeys     []string
	weightKeys    []string
	defaultWeight []byte
	edgeKeys      []string // the names of the edges' attributes
	graphs        int
	repeats       int
}

var xml11 = regexp.MustCompile(`^\s*<\?xml\s+version=["']1\.(1)`)

func (l *loader) readGraphML(t *text) error {
	if m := xml11.FindSubmatchIndex(t.head); m != nil {
		t.head[m[2]] = '0' // the decoder refuses XML 1.1, which differs only in rare characters
	}
	g := &graphmlReader{loader: l, source: tokenSource{Reader: bufio.NewReader(t.from(0))}}
	g.decoder = xml.NewDecoder(&g.source)
	g.decoder.Entity = xml.HTMLEntity
	g.decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil } // decoded already
	_, err := g.children(func(root xml.StartElement) error {
		if !strings.EqualFold(root.Name.Local, "graphml") {
			return errorAt(g.line(), "the root element is %s, so this is not GraphML", quote(root.Name.Local))
		}
		_, err := g.children(g.topLevel)
		return err
	})
	if err != nil {
		return err
	}
	if missing := g.undeclared(); len(missing) > 0 {
		l.warn("edges mention %s that no node declares, first %s at line %d; they were added", plural(len(missing), "id"), quote(l.vertices.name(int(missing[0]))), g.awaited[missing[0]])
	}
	if g.repeats > 0 {
		l.warn("%s repeated an earlier node's id; each was taken for that node", plural(g.repeats, "node"))
	}
	g.apply(l)
	return nil
}

func (g *graphmlReader) topLevel(e xml.StartElement) error {
	switch e.Name.Local {
	case "key":
		return g.readKey(e)
	case "graph":
		if g.graphs++; g.graphs == 2 {
			g.warn("a second graph starts at line %d; only the first was read", g.line())
		}
		if g.weighted() && g.weightKeys == nil {
			return errorAt(g.line(), "weight: the edges have no attribute %s; they have [%s]", quote(g.options.Weight), quoteAll(g.edgeKeys))
		}
		if g.graphs == 1 {
			return g.readGraph()
		}
	}
	return g.skip(e)
}

func (g *graphmlReader) readKey(e xml.StartElement) error {
	id, name, domain := attribute(e, "id"), attribute(e, "attr.name"), attribute(e, "for")
	if name == "" {
		name = id
	}
	if domain != "edge" && (strings.EqualFold(name, "label") || strings.EqualFold(name, "name")) {
		g.labelKeys = append(g.labelKeys, id)
	}
	if domain != "edge" && domain != "all" && domain != "" {
		return g.skip(e)
	}
	g.edgeKeys = append(g.edgeKeys, name)
	if !g.weighted() || !strings.EqualFold(name, g.options.Weight) && id != g.options.Weight {
		return g.skip(e)
	}
	g.weightKeys = append(g.weightKeys, id) // networkx writes one key for each type of value
	_, err := g.children(func(e xml.StartElement) (err error) {
		if e.Name.Local != "default" {
			return g.skip(e)
		}
		g.defaultWeight, err = g.children(g.skip)
		return err
	})
	return err
}

func (g *graphmlReader) readGraph() error {
	_, err := g.children(func(e xml.StartElement) error {
		switch e.Name.Local {
		case "node":
			return g.readNode(e)
		case "edge":
			return g.readEdge(e)
		case "hyperedge":
			g.tally.note(hyperedge, g.line())
		}
		return g.skip(e)
	})
	return err
}

func (g *graphmlReader) readNode(e xml.StartElement) error {
	v, err := g.end(e, "id")
	if err != nil {
		return err
	}
	if !g.declare(v) {
		g.repeats++
	}
	var findLabel func(xml.StartElement) error
	findLabel = func(e xml.StartElement) error {
		label, err := g.children(findLabel)
		if e.Name.Local == "NodeLabel" || e.Name.Local == "Label.Text" || e.Name.Local == "data" && slices.Contains(g.labelKeys, attribute(e, "key")) {
			g.vertices.setLabel(v, label)
		}
		return err
	}
	_, err = g.children(func(e xml.StartElement) error {
		if e.Name.Local == "graph" {
			return g.readGraph()
		}
		return findLabel(e)
	})
	return err
}

func (g *graphmlReader) readEdge(e xml.StartElement) error {
	line, weight := g.line(), g.defaultWeight
	u, err := g.end(e, "source")
	if err != nil {
		return err
	}
	v, err := g.end(e, "target")
	if err != nil {
		return err
	}
	_, err = g.children(func(e xml.StartElement) (err error) {
		switch {
		case e.Name.Local == "graph":
			return g.readGraph()
		case e.Name.Local == "data" && slices.Contains(g.weightKeys, attribute(e, "key")):
			weight, err = g.children(g.skip)
			return err
		}
		return g.skip(e)
	})
	if err != nil {
		return err
	}
	return at(line, g.addEdge(u, v, weight, line))
}

// end returns the vertex that an attribute names.
func (g *graphmlReader) end(e xml.StartElement, key string) (int32, error) {
	name := attribute(e, key)
	if name == "" {
		return 0, errorAt(g.line(), "the %s has no %s", e.Name.Local, key)
	}
	v, err := g.mention(g.loader, []byte(name), g.line())
	return v, at(g.line(), err)
}

// children reads to the end of the current element and returns its own text.
// The visit of a child must read to that child's end.
func (g *graphmlReader) children(visit func(xml.StartElement) error) (text []byte, err error) {
	defer func() { g.depth-- }()
	if g.depth++; g.depth > maxNesting {
		return nil, errorAt(g.line(), "elements are nested deeper than the limit of %d", maxNesting)
	}
	for err == nil {
		g.source.taken = 0
		var token xml.Token
		if token, err = g.decoder.Token(); err != nil {
			return nil, g.explain(err)
		}
		switch token := token.(type) {
		case xml.StartElement:
			err = visit(token)
		case xml.CharData:
			if len(text) <= maxName && (text != nil || len(trim(token)) > 0) {
				text = append(text, token...)
			}
		case xml.EndElement:
			return trim(text), nil
		}
	}
	return nil, err
}

func (g *graphmlReader) skip(xml.StartElement) error {
	_, err := g.children(g.skip)
	return err
}

// explain puts the decoder's error into words. The end of the text is none.
func (g *graphmlReader) explain(err error) error {
	syntax, malformed := errors.AsType[*xml.SyntaxError](err)
	_, streamed := errors.AsType[streamError](err)
	_, placed := errors.AsType[*lineError](err)
	switch {
	case streamed || placed:
		return err
	case errors.Is(err, io.EOF):
		return nil
	case !malformed:
		return at(g.line(), err)
	case strings.Contains(syntax.Msg, "unexpected EOF"):
		return errorAt(syntax.Line, "the XML is cut short")
	}
	return errorAt(syntax.Line, "the XML is malformed: %s", quote(syntax.Msg))
}

func (g *graphmlReader) line() int {
	line, _ := g.decoder.InputPos()
	return line
}

func attribute(e xml.StartElement, name string) string {
	for _, a := range e.Attr {
		if a.Name.Local == name && (a.Name.Space == "" || a.Name.Space == e.Name.Space) {
			return a.Value
		}
	}
	return ""
}

// A tokenSource bounds a token, which the XML decoder would gather without end.
type tokenSource struct {
	*bufio.Reader
	taken int
}

func (s *tokenSource) ReadByte() (byte, error) {
	if s.taken++; s.taken > maxToken {
		return 0, fmt.Errorf("a tag or text is longer than the limit of %d MiB", maxToken>>20)
	}
	return s.Reader.ReadByte()
}
