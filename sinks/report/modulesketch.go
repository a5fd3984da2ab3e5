package report

import (
	"cmp"
	"encoding/json"
	"fmt"
	"io"
	"slices"

	"example.com/pipeline/sinks"
)

const (
	// maxNeighbours is how many outsiders a module is drawn with: enough to
	// show where it hangs on, too few to hide it.
	maxNeighbours = 6
	// maxScanned bounds the edges of one member that are searched for those
	// outsiders, since a hub may be in thousands of modules.
	maxScanned = 2000
)

// A moduleSketchFile holds the edges that the tables of modules lack.
type moduleSketchFile struct {
	FormatVersion int                     `json:"format_version"`
	Modules       map[string]moduleSketch `json:"modules"` // by module_id
}

// A moduleSketch is the graph on a module's members, in the order of their
// names, followed by its Neighbours.
type moduleSketch struct {
	Neighbours []vertex `json:"neighbours,omitempty"`
	// Edges has a bit for each pair i > j, at i(i-1)/2 + j, lowest bit first.
	Edges []byte `json:"edges"`
}

func pairBytes(vertices int) int { return (vertices*(vertices-1)/2 + 7) / 8 }

// WriteModuleSketches writes what a report needs to draw the given modules of
// one dataset. A module with too many members to draw is left out.
func WriteModuleSketches(w io.Writer, modules []sinks.Cluster) error {
	file := moduleSketchFile{FormatVersion: sketchVersion, Modules: map[string]moduleSketch{}}
	for _, c := range modules {
		if len(c.Members) <= maxNodes {
			file.Modules[c.ModuleID] = sketchModule(c)
		}
	}
	return json.NewEncoder(w).Encode(file)
}

func sketchModule(c sinks.Cluster) (s moduleSketch) {
	vertices := slices.SortedFunc(slices.Values(c.Members), func(u, v int) int { return cmp.Compare(c.Name(u), c.Name(v)) })
	for _, v := range closestOutsiders(c) {
		outsider := vertex{Name: shorten(c.Name(v), maxName)}
		if c.Label != nil {
			outsider.Label = shorten(c.Label(v), maxName)
		}
		vertices, s.Neighbours = append(vertices, v), append(s.Neighbours, outsider)
	}
	s.Edges = make([]byte, pairBytes(len(vertices)))
	for i, v := range vertices {
		for j, u := range vertices[:min(i, len(c.Members))] {
			if _, joined := slices.BinarySearch(c.Graph.Neighbors(v), int32(u)); joined {
				pair := i*(i-1)/2 + j
				s.Edges[pair/8] |= 1 << (pair % 8)
			}
		}
	}
	return s
}

// closestOutsiders returns the vertices outside a module with most edges into it.
func closestOutsiders(c sinks.Cluster) []int {
	edges := map[int]int{}
	for _, v := range c.Members {
		if neighbors := c.Graph.Neighbors(v); len(neighbors) <= maxScanned {
			for _, u := range neighbors {
				edges[int(u)]++
			}
		}
	}
	for _, v := range c.Members {
		delete(edges, v)
	}
	best := top[int]{limit: maxNeighbours, compare: func(u, v int) int {
		return cmp.Or(edges[v]-edges[u], cmp.Compare(c.Graph.Degree(v), c.Graph.Degree(u)), u-v)
	}}
	for v := range edges {
		best.add(v)
	}
	return best.sorted()
}

// readModuleSketches parses what WriteModuleSketches wrote, of which there may be none.
func readModuleSketches(content []byte) (map[string]moduleSketch, error) {
	var file moduleSketchFile
	if err := decodeSketches(content, &file, &file.FormatVersion); err != nil {
		return nil, fmt.Errorf("its modules' sketches %w", err)
	}
	return file.Modules, nil
}
