// Package gexf reads GEXF, the format of Gephi.
package gexf

import (
	"cmp"
	"encoding/xml"
	"strings"

	"example.com/pipeline/loaders/internal/collect"
	"example.com/pipeline/loaders/internal/fault"
	"example.com/pipeline/loaders/internal/format"
	"example.com/pipeline/loaders/internal/xmlwalk"
)

// Format is GEXF 1.1 to 1.3. Nested nodes are flattened, and times are ignored.
var Format = format.Format{
	Name: "gexf", Read: read,
	Recognise: func(in *format.Input) bool { return strings.EqualFold(xmlwalk.RootName(in.Start()), "gexf") },
}

type reader struct {
	*format.Input
	collect.Declarations
	*xmlwalk.Walker

	ofEdges       bool     // the attributes being declared are those of edges
	titles        []string // of the edges' attributes
	weightID      string   // of the attribute with the weights
	defaultWeight string
	graphs        int
	repeats       int
}

func read(in *format.Input) error {
	r := &reader{Input: in, Walker: xmlwalk.New(in.Text)}
	if strings.EqualFold(in.Options.Weight, "weight") { // every edge has this one
		r.weightID, r.defaultWeight = "weight", "1"
	}
	_, err := r.Children(func(root xml.StartElement) error {
		if !strings.EqualFold(root.Name.Local, "gexf") {
			return fault.Atf(r.Line(), "the root element is %s, so this is not GEXF", fault.Quote(root.Name.Local))
		}
		return r.descend()
	})
	if err == nil {
		r.Settle(in.Collector, r.repeats)
	}
	return err
}

func (r *reader) descend() error {
	_, err := r.Children(r.visit)
	return err
}

func (r *reader) visit(e xml.StartElement) error {
	switch e.Name.Local {
	case "graph":
		if r.graphs++; r.graphs == 2 {
			r.Warn("a second graph starts at line %d; only the first was read", r.Line())
		}
		if r.graphs == 1 {
			return r.descend()
		}
	case "nodes", "edges":
		return r.descend()
	case "attributes":
		r.ofEdges = xmlwalk.Attribute(e, "class") == "edge"
		return r.descend()
	case "attribute":
		if r.ofEdges {
			return r.readAttribute(e)
		}
	case "node":
		return r.readNode(e)
	case "edge":
		return r.readEdge(e)
	}
	return r.Skip(e)
}

func (r *reader) readAttribute(e xml.StartElement) error {
	id := xmlwalk.Attribute(e, "id")
	title := cmp.Or(xmlwalk.Attribute(e, "title"), id)
	if r.titles = append(r.titles, title); !strings.EqualFold(title, r.Options.Weight) {
		return r.Skip(e)
	}
	r.weightID = id
	_, err := r.Children(func(e xml.StartElement) error {
		text, err := r.Children(r.Skip)
		if e.Name.Local == "default" {
			r.defaultWeight = string(text)
		}
		return err
	})
	return err
}

func (r *reader) readNode(e xml.StartElement) error {
	v, err := r.Vertex(r.Collector, &r.Declarations, e, "id")
	if err != nil {
		return err
	}
	if !r.Declare(v) {
		r.repeats++
	}
	if label := xmlwalk.Attribute(e, "label"); label != xmlwalk.Attribute(e, "id") {
		r.Vertices.SetLabel(v, []byte(label))
	}
	return r.descend()
}

func (r *reader) readEdge(e xml.StartElement) error {
	line := r.Line()
	if r.Weighted() && r.weightID == "" {
		return fault.Atf(line, "weight: the edges have no attribute %s; they have [%s]", fault.Quote(r.Options.Weight), fault.QuoteAll(append([]string{"weight"}, r.titles...)))
	}
	u, err := r.Vertex(r.Collector, &r.Declarations, e, "source")
	if err != nil {
		return err
	}
	v, err := r.Vertex(r.Collector, &r.Declarations, e, "target")
	if err != nil {
		return err
	}
	r.NoteUnusedWeight("weight", []byte(cmp.Or(xmlwalk.Attribute(e, "weight"), "1")), line)
	// A weight that changes over time has several values, which count as repeats of the edge.
	var weights []string
	var findValues func(xml.StartElement) error
	findValues = func(e xml.StartElement) error {
		if r.Weighted() && e.Name.Local == "attvalue" && cmp.Or(xmlwalk.Attribute(e, "for"), xmlwalk.Attribute(e, "id")) == r.weightID {
			weights = append(weights, xmlwalk.Attribute(e, "value"))
		}
		_, err := r.Children(findValues)
		return err
	}
	if _, err := r.Children(findValues); err != nil {
		return err
	}
	if weights == nil && strings.EqualFold(r.Options.Weight, "weight") {
		weights = []string{cmp.Or(xmlwalk.Attribute(e, "weight"), r.defaultWeight)}
	} else if weights == nil {
		weights = []string{r.defaultWeight}
	}
	for _, weight := range weights {
		if err := r.AddEdge(u, v, []byte(strings.TrimSpace(weight)), line); err != nil {
			return fault.At(line, err)
		}
	}
	return nil
}
