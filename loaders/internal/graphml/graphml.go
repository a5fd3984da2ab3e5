// Package graphml reads GraphML.
package graphml

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strings"

	"example.com/pipeline/loaders/internal/collect"
	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/xmlwalk"
)

// Format is GraphML.
var Format = format.Format{
	Name: "graphml", Read: readGraphML,
	Recognise: func(in *format.Input) bool { return strings.EqualFold(xmlwalk.RootName(in.Start()), "graphml") },
}

// A graphmlReader reads the first graph, and flattens the graphs inside it.
type graphmlReader struct {
	*format.Input
	collect.Declarations
	*xmlwalk.Walker

	labelKeys     []string
	weightKeys    []string
	defaultWeight []byte
	edgeKeys      []string // the names of the edges' attributes
	graphs        int
	repeats       int
}

func readGraphML(in *format.Input) error {
	g := &graphmlReader{Input: in, Walker: xmlwalk.New(in.Text)}
	_, err := g.Children(func(root xml.StartElement) error {
		if !strings.EqualFold(root.Name.Local, "graphml") {
			return fault.Atf(g.Line(), "the root element is %s, so this is not GraphML", fault.Quote(root.Name.Local))
		}
		_, err := g.Children(g.topLevel)
		return err
	})
	if err != nil {
		return err
	}
	g.Settle(g.Collector, g.repeats)
	return nil
}

func (g *graphmlReader) topLevel(e xml.StartElement) error {
	switch e.Name.Local {
	case "key":
		return g.readKey(e)
	case "graph":
		if g.graphs++; g.graphs == 2 {
			g.Warn("a second graph starts at line %d; only the first was read", g.Line())
		}
		if g.Weighted() && g.weightKeys == nil {
			return fault.Atf(g.Line(), "weight: the edges have no attribute %s; they have [%s]", fault.Quote(g.Options.Weight), fault.QuoteAll(g.edgeKeys))
		}
		if g.graphs == 1 {
			return g.readGraph()
		}
	}
	return g.Skip(e)
}

func (g *graphmlReader) readKey(e xml.StartElement) error {
	id, name, domain := xmlwalk.Attribute(e, "id"), xmlwalk.Attribute(e, "attr.name"), xmlwalk.Attribute(e, "for")
	if name == "" {
		name = id
	}
	if domain != "edge" && (strings.EqualFold(name, "label") || strings.EqualFold(name, "name")) {
		g.labelKeys = append(g.labelKeys, id)
	}
	if domain != "edge" && domain != "all" && domain != "" {
		return g.Skip(e)
	}
	g.edgeKeys = append(g.edgeKeys, name)
	if wanted := cmp.Or(g.Options.Weight, "weight"); !strings.EqualFold(name, wanted) && id != wanted {
		return g.Skip(e)
	}
	g.weightKeys = append(g.weightKeys, id) // networkx writes one key for each type of value
	_, err := g.Children(func(e xml.StartElement) (err error) {
		if e.Name.Local != "default" {
			return g.Skip(e)
		}
		g.defaultWeight, err = g.Children(g.Skip)
		return err
	})
	return err
}

func (g *graphmlReader) readGraph() error {
	_, err := g.Children(func(e xml.StartElement) error {
		switch e.Name.Local {
		case "node":
			return g.readNode(e)
		case "edge":
			return g.readEdge(e)
		case "hyperedge":
			g.Tally.Note(collect.Hyperedge, g.Line())
		}
		return g.Skip(e)
	})
	return err
}

func (g *graphmlReader) readNode(e xml.StartElement) error {
	v, err := g.Vertex(g.Collector, &g.Declarations, e, "id")
	if err != nil {
		return err
	}
	if !g.Declare(v) {
		g.repeats++
	}
	var findLabel func(xml.StartElement) error
	findLabel = func(e xml.StartElement) error {
		label, err := g.Children(findLabel)
		if e.Name.Local == "NodeLabel" || e.Name.Local == "Label.Text" || e.Name.Local == "data" && slices.Contains(g.labelKeys, xmlwalk.Attribute(e, "key")) {
			g.Vertices.SetLabel(v, label)
		}
		return err
	}
	_, err = g.Children(func(e xml.StartElement) error {
		if e.Name.Local == "graph" {
			return g.readGraph()
		}
		return findLabel(e)
	})
	return err
}

func (g *graphmlReader) readEdge(e xml.StartElement) error {
	line, weight := g.Line(), g.defaultWeight
	u, err := g.Vertex(g.Collector, &g.Declarations, e, "source")
	if err != nil {
		return err
	}
	v, err := g.Vertex(g.Collector, &g.Declarations, e, "target")
	if err != nil {
		return err
	}
	_, err = g.Children(func(e xml.StartElement) (err error) {
		switch {
		case e.Name.Local == "graph":
			return g.readGraph()
		case e.Name.Local == "data" && slices.Contains(g.weightKeys, xmlwalk.Attribute(e, "key")):
			weight, err = g.Children(g.Skip)
			return err
		}
		return g.Skip(e)
	})
	if err != nil {
		return err
	}
	return fault.At(line, g.AddEdge(u, v, weight, line))
}
