package report

import (
	"encoding/json"
	"slices"
)

// searchData is a search as modules.js reads it. The script builds only the
// rows in view, which keeps a page with thousands of modules quick.
type searchData struct {
	Words    words        `json:"words"`
	Vertices [][3]string  `json:"vertices"` // name, label and UniProt accession
	Modules  []moduleData `json:"modules"`
}

type moduleData struct {
	Rank        int       `json:"rank"`
	Score       string    `json:"score"`
	Conductance string    `json:"conductance"`
	Density     string    `json:"density"`
	Around      string    `json:"around,omitempty"`
	Members     []int     `json:"members"` // indexes into Vertices
	Degrees     []float64 `json:"degrees"`
	CutDegrees  []float64 `json:"cutDegrees"`
	Neighbours  []int     `json:"neighbours,omitempty"`
	Edges       []byte    `json:"edges"` // as in moduleSketch; null without one
}

// Data returns the listed modules for the page's script.
func (s *search) Data() searchData {
	data := searchData{Words: s.Section.Words}
	known := map[vertex]int{}
	index := func(v vertex) int {
		if _, ok := known[v]; !ok {
			known[v] = len(data.Vertices)
			data.Vertices = append(data.Vertices, [3]string{shorten(v.Name, maxName), shorten(v.Label, maxName), v.Accession()})
		}
		return known[v]
	}
	for _, m := range s.Modules.Rows {
		d := moduleData{Rank: m.Rank, Score: significant(m.Score, 3), Conductance: significant(m.Conductance, 3), Density: percent(m.Density)}
		if m.Around != nil {
			d.Around = shorten(*m.Around, maxName)
		}
		for _, v := range m.members {
			d.Members, d.Degrees, d.CutDegrees = append(d.Members, index(v.vertex)), append(d.Degrees, v.Degree), append(d.CutDegrees, v.CutDegree)
		}
		if m.sketch != nil {
			d.Edges = m.sketch.Edges
			for _, v := range m.sketch.Neighbours {
				d.Neighbours = append(d.Neighbours, index(v))
			}
		}
		data.Modules = append(data.Modules, d)
	}
	return data
}

// sizes returns what each module adds to the page, with the vertices that it is the first to name.
func (data searchData) sizes() (sizes []int) {
	named := 0
	for _, m := range data.Modules {
		before := named
		for _, v := range slices.Concat(m.Members, m.Neighbours) {
			named = max(named, v+1)
		}
		encoded, _ := json.Marshal([]any{m, data.Vertices[before:named]}) // the template reports any error
		sizes = append(sizes, len(encoded))
	}
	return sizes
}
