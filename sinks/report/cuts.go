package report

import (
	"cmp"
	"fmt"
	"hash/maphash"
	"iter"
	"slices"

	"example.com/pipeline/sinks"
)

const (
	// maxRows bounds one list, and listBytes all of a page's lists together.
	maxRows   = 10_000
	listBytes = 3_500_000
)

// A cut is the best partition of one solver, or of several that agree.
type cut struct {
	sinks.Run
	Section *section
	Solvers []string
	Repeats bool     // it is also the best cut of the goal before, and shown there
	Drawing *drawing // nil if the batch has no sketch of it
	Members list[member]
	Edges   list[crossing]

	fingerprint uint64 // the sum of the members' hashes
}

type vertex struct {
	Name  string `json:"vertex"`
	Label string `json:"label,omitempty"`
}

func vertexOf(name string, label *string) vertex {
	if label == nil {
		return vertex{Name: name}
	}
	return vertex{name, *label}
}

type member struct {
	vertex
	Degree, CutDegree float64
}

type crossing struct {
	Source, Target vertex
	Weight         float64
}

func newCut(run sinks.Run) *cut {
	c := &cut{Run: run, Solvers: []string{run.Solver}}
	c.Members.top = top[member]{limit: maxRows, compare: func(a, b member) int {
		return cmp.Or(cmp.Compare(b.CutDegree, a.CutDegree), cmp.Compare(b.Degree, a.Degree))
	}}
	c.Edges.top = top[crossing]{limit: maxRows, compare: func(a, b crossing) int { return cmp.Compare(b.Weight, a.Weight) }}
	return c
}

// Scattered reports whether the small side is known to be in several pieces.
func (c *cut) Scattered() bool { return c.Pieces != nil && *c.Pieces > 1 }

// readCuts lists and draws the best cut of each solver.
func (s *section) readCuts(d Dataset) error {
	cuts := map[string]*cut{}
	for _, g := range s.Goals {
		for _, c := range g.Cuts {
			c.Section, cuts[c.RunID] = s, c
		}
	}
	sketches, err := readSketches(d.Sketches)
	if err != nil {
		return err
	}
	if err := readEdges(cuts, d.CutEdges, s.Graph.Weighted); err != nil {
		return err
	}
	if err := readMembers(cuts, d.Assignments); err != nil {
		return err
	}
	var above *cut
	for _, g := range s.Goals {
		g.Cuts = mergeEqual(g.Cuts)
		for i, c := range g.Cuts {
			if i == 0 {
				c.Repeats, above = above != nil && above.fingerprint == c.fingerprint, c
			}
			if c.Repeats {
				c.Members.Rows, c.Edges.Rows = nil, nil
			} else if sketch, ok := sketches[c.RunID]; ok {
				c.Drawing = draw(sketch)
			}
		}
	}
	return nil
}

// readEdges lists the edges of the cuts, which are keyed by run_id. Without
// weights, the first edges are listed and a run's cut is their total, so reading
// stops once every list is full.
func readEdges(cuts map[string]*cut, rows iter.Seq2[sinks.CutEdge, error], weighted bool) error {
	open := len(cuts)
	for row, err := range rowsOf(rows) {
		if err != nil {
			return err
		}
		if c := cuts[row.RunID]; c != nil {
			c.Edges.top.add(crossing{vertex{Name: row.Source}, vertex{Name: row.Target}, row.Weight})
			if !weighted && c.Edges.top.seen == min(maxRows, int(*c.Cut)) {
				if open--; open == 0 {
					break
				}
			}
		}
	}
	for _, c := range cuts {
		if c.Edges.finish(); !weighted {
			c.Edges.Total = int(*c.Cut)
		}
	}
	return nil
}

// readMembers lists the members of the cuts, and labels the edges already listed.
func readMembers(cuts map[string]*cut, rows iter.Seq2[sinks.Assignment, error]) error {
	ends := map[string][]*vertex{}
	for _, c := range cuts {
		for i := range c.Edges.Rows {
			e := &c.Edges.Rows[i]
			ends[e.Source.Name] = append(ends[e.Source.Name], &e.Source)
			ends[e.Target.Name] = append(ends[e.Target.Name], &e.Target)
		}
	}
	seed := maphash.MakeSeed()
	for row, err := range rowsOf(rows) {
		if err != nil {
			return err
		}
		v := vertexOf(row.Vertex, row.Label)
		if row.Label != nil {
			for _, end := range ends[v.Name] {
				*end = v
			}
			delete(ends, v.Name)
		}
		if c := cuts[row.RunID]; c != nil && row.Side == 1 {
			c.Members.top.add(member{v, row.Degree, row.CutDegree})
			c.fingerprint += maphash.String(seed, v.Name)
		}
	}
	for _, c := range cuts {
		if c.Members.finish(); c.Members.Total != *c.Size {
			return fmt.Errorf("run %s has size %d, but %d vertices on side 1; try pipeline verify", c.RunID, *c.Size, c.Members.Total)
		}
	}
	return nil
}

// mergeEqual keeps one of each set of equal cuts, credited to all their solvers.
func mergeEqual(cuts []*cut) (distinct []*cut) {
	for _, c := range cuts {
		if i := slices.IndexFunc(distinct, func(d *cut) bool { return d.fingerprint == c.fingerprint }); i >= 0 {
			distinct[i].Solvers = append(distinct[i].Solvers, c.Solver)
		} else {
			distinct = append(distinct, c)
		}
	}
	return distinct
}

// trimLists shortens the longest lists until all fit into listBytes.
func trimLists(cuts []*cut) {
	var sizes [][]int
	for _, c := range cuts {
		var members, edges []int
		for _, m := range c.Members.Rows {
			members = append(members, rowBytes+m.bytes())
		}
		for _, e := range c.Edges.Rows {
			edges = append(edges, rowBytes+e.Source.bytes()+e.Target.bytes())
		}
		sizes = append(sizes, members, edges)
	}
	limit := rowsThatFit(sizes, listBytes)
	for _, c := range cuts {
		c.Members.trim(limit)
		c.Edges.trim(limit)
	}
}
