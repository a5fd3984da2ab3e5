package report

import (
	"encoding/json"
	"fmt"
	"io"

	"example.com/pipeline/sinks"
)

const sketchVersion = 1

// A sketchFile is what a batch stores, beside a dataset's tables, so that its
// report needs no input file and takes no longer for a graph with more edges.
type sketchFile struct {
	FormatVersion int               `json:"format_version"`
	Sketches      map[string]sketch `json:"sketches"` // by run_id
}

// A sketch is a graph with its vertices merged into a few hundred groups at
// most. No group spans the cut.
type sketch struct {
	Kind  sketchKind `json:"kind"`
	Nodes []node     `json:"nodes"`
	Links []link     `json:"links"`
}

type sketchKind string

const (
	whole         sketchKind = "whole"         // a node for each vertex
	neighbourhood sketchKind = "neighbourhood" // for each vertex on or next to side 1, and one for the rest
	coarse        sketchKind = "coarse"        // for each hub, with the vertices nearest to it
)

// A node is a group of Size vertices, named after one unless it is a remainder.
type node struct {
	Vertex string `json:"vertex,omitempty"`
	Label  string `json:"label,omitempty"`
	Side   int    `json:"side"`
	Size   int    `json:"size"`
}

// A link stands for the edges between two nodes, A < B.
type link struct {
	A     int `json:"a"`
	B     int `json:"b"`
	Edges int `json:"edges"`
}

// WriteSketches writes what a report needs to draw the given cuts of one
// dataset. Its size does not grow with the graph.
func WriteSketches(w io.Writer, cuts []sinks.Partition) error {
	file := sketchFile{FormatVersion: sketchVersion, Sketches: map[string]sketch{}}
	for _, p := range cuts {
		if p.Side != nil {
			file.Sketches[p.RunID] = sketchOf(p)
		}
	}
	return json.NewEncoder(w).Encode(file)
}

// sketchOf returns the most detailed sketch that is small enough to draw.
func sketchOf(p sinks.Partition) sketch {
	if p.Graph.Vertices() <= maxNodes && p.Graph.Edges() <= maxLinks {
		return merge(p, whole, eachVertex(p.Graph))
	}
	if groups, ok := aroundSmallSide(p.Graph, p.Side); ok {
		if s := merge(p, neighbourhood, groups); len(s.Links) <= maxLinks {
			return s
		}
	}
	return merge(p, coarse, aroundHubs(p.Graph, p.Side))
}

func merge(p sinks.Partition, kind sketchKind, groups grouping) sketch {
	k := len(groups.leaders)
	s := sketch{Kind: kind, Nodes: make([]node, k)}
	edges := make([]int, k*k)
	for v, a := range groups.of {
		s.Nodes[a].Size++
		if p.Side[v] {
			s.Nodes[a].Side = 1
		}
		for _, u := range p.Graph.Neighbors(v) {
			edges[int(a)*k+int(groups.of[u])]++
		}
	}
	for a, v := range groups.leaders {
		if v != nobody {
			s.Nodes[a].Vertex = shorten(p.Name(v), maxName)
			if p.Label != nil {
				s.Nodes[a].Label = shorten(p.Label(v), maxName)
			}
		}
		for b := a + 1; b < k; b++ {
			if edges[a*k+b] > 0 {
				s.Links = append(s.Links, link{a, b, edges[a*k+b]})
			}
		}
	}
	return s
}

// readSketches parses a sketch file, of which there may be none.
func readSketches(content []byte) (map[string]sketch, error) {
	var file sketchFile
	if err := decodeSketches(content, &file, &file.FormatVersion); err != nil {
		return nil, fmt.Errorf("its sketches %w", err)
	}
	for id, s := range file.Sketches {
		if !s.valid() {
			return nil, fmt.Errorf("the sketch of run %s is damaged", id)
		}
	}
	return file.Sketches, nil
}

// decodeSketches fills a file, whose format version is one of its fields,
// unless content is nil. An error completes a sentence about the sketches.
func decodeSketches(content []byte, file any, version *int) error {
	if content == nil {
		return nil
	}
	err := json.Unmarshal(content, file)
	if *version > sketchVersion {
		return fmt.Errorf("have format version %d, and this release reads up to %d: upgrade pipeline", *version, sketchVersion)
	}
	if err != nil {
		return fmt.Errorf("are damaged: %w", err)
	}
	return nil
}

func (s sketch) valid() bool {
	for _, n := range s.Nodes {
		if n.Size < 1 || n.Side != 0 && n.Side != 1 {
			return false
		}
	}
	for _, l := range s.Links {
		if l.A < 0 || l.A >= l.B || l.B >= len(s.Nodes) || l.Edges < 1 {
			return false
		}
	}
	return len(s.Nodes) >= 2 && len(s.Nodes) <= maxNodes+1
}

func (s sketch) crosses(l link) bool { return s.Nodes[l.A].Side != s.Nodes[l.B].Side }
