package cut

import (
	"cmp"
	"context"
	"hash/maphash"
	"maps"
	"slices"

	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/input"
	"example.com/pipeline/sinks"
)

var digestSeed = maphash.MakeSeed()

// A digest stands for a set of rows in any order, so that tables of any size
// can be compared without holding them.
type digest struct {
	rows int
	sum  uint64
}

func (d *digest) addEdge(row sinks.CutEdge) {
	d.rows++
	d.sum += maphash.Comparable(digestSeed, row)
}

func (d *digest) addVertex(row sinks.Assignment) {
	label := ""
	if row.Label != nil {
		label, row.Label = *row.Label, nil
	}
	d.rows++
	d.sum += maphash.Comparable(digestSeed, struct {
		sinks.Assignment
		label string
	}{row, label})
}

// A publishedCut is what assignments and cut_edges say of one run.
type publishedCut struct {
	packed          record // only its Side is set
	stranger        string // a vertex that the graph lacks
	vertices, edges digest
}

// checkPartitions rebuilds each partition from assignments, recounts it, and
// checks that both tables hold exactly the rows that it gives.
func (c *datasetCheck) checkPartitions(ctx context.Context) error {
	cuts, err := c.readCuts(ctx)
	if err != nil {
		return err
	}
	for _, run := range c.runs {
		cut := cuts[run.RunID]
		delete(cuts, run.RunID)
		if cut != nil {
			c.checkCut(run, cut)
		} else if run.Conductance != nil && (run.IsBest || c.Assignments == "all") {
			c.blame(run.RunID, "it is missing from assignments and cut_edges")
		}
	}
	for _, id := range slices.Sorted(maps.Keys(cuts)) {
		c.blame(id, "it stands in assignments or cut_edges, but not in runs")
	}
	return nil
}

func (c *datasetCheck) readCuts(ctx context.Context) (map[string]*publishedCut, error) {
	n, index := c.In.Graph.Vertices(), input.Index(c.In.Dataset)
	cuts := map[string]*publishedCut{}
	cutOf := func(runID string) *publishedCut {
		if cuts[runID] == nil {
			cuts[runID] = &publishedCut{packed: record{Side: make([]byte, (n+7)/8)}}
		}
		return cuts[runID]
	}
	for row, err := range batch.ReadTable[sinks.Assignment](ctx, c.Batch, c.format, c.In.Row.Dataset) {
		if err != nil {
			return nil, err
		}
		cut := cutOf(row.RunID)
		cut.vertices.addVertex(row)
		if v, known := index[row.Vertex]; !known {
			cut.stranger = cmp.Or(cut.stranger, row.Vertex)
		} else if row.Side == 1 {
			cut.packed.Side[v/8] |= 1 << (v % 8)
		}
	}
	for row, err := range batch.ReadTable[sinks.CutEdge](ctx, c.Batch, c.format, c.In.Row.Dataset) {
		if err != nil {
			return nil, err
		}
		cutOf(row.RunID).edges.addEdge(row)
	}
	return cuts, nil
}

func (c *datasetCheck) checkCut(run sinks.Run, cut *publishedCut) {
	side := cut.packed.side(c.In)
	switch {
	case cut.stranger != "":
		c.blame(run.RunID, "assignments has the vertex %q, which the graph lacks", cut.stranger)
		return
	case cut.vertices.rows != len(side):
		c.blame(run.RunID, "assignments has %d rows for the graph's %d vertices", cut.vertices.rows, len(side))
		return
	case !c.recount(run, side, "from assignments"):
		return
	}
	// Side 1 is fixed by rule, so swapped sides give other rows even on a tie.
	c.In.Graph.Orient(side)
	var vertices, edges digest
	partition := c.In.Partition(run.RunID, side)
	for row := range partition.Assignments() {
		vertices.addVertex(row)
	}
	for row := range partition.CutEdges() {
		edges.addEdge(row)
	}
	if vertices != cut.vertices {
		c.blame(run.RunID, "a label, side, degree or cut_degree in assignments is not what the graph gives")
	}
	if edges != cut.edges {
		c.blame(run.RunID, "its %d rows in cut_edges are not the %d edges that cross its cut", cut.edges.rows, edges.rows)
	}
}
