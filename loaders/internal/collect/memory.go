package collect

import (
	"cmp"
	"fmt"

	"example.com/pipeline/graph"
)

// What building a graph takes at its peak, counted from the arrays of EdgeList,
// graph.Builder and graph.LargestComponent.
const (
	bytesPerEdge   = 22
	bytesPerWeight = 24
	bytesPerVertex = 36
)

const (
	// checkEvery is how many edges, vertices or 16 bytes of names pass between checks.
	checkEvery = 1 << 12
	// Merging costs more than building, so it starts only when the list takes
	// firstMerge bytes, which spares files of up to about 10 million edges. Once
	// it has paid, a list of laterMerge bytes is enough.
	firstMerge, laterMerge = 96 << 20, 16 << 20
)

// A TooLarge is the size at which a graph passed the collector's MemoryLimit.
type TooLarge struct {
	Vertices, Edges int
	Bytes, Limit    int64
}

func (e *TooLarge) Error() string {
	return fmt.Sprintf("the graph is too large for the %d MiB of memory that it may use: its first %d edges and %d vertices already need about %d MiB",
		e.Limit>>20, e.Edges, e.Vertices, (e.Bytes+1<<20-1)>>20)
}

// CheckSize refuses a graph that has grown too large. It is called as vertices
// and edges are added, and merges the repeats when they are most of the list.
func (c *Collector) CheckSize() error {
	progress := c.Edges.Count + len(c.Vertices.Keys) + len(c.Vertices.text)/16
	if progress < c.nextCheck {
		return nil
	}
	c.nextCheck = progress + checkEvery
	return c.checkSize()
}

func (c *Collector) checkSize() error {
	e := &c.Edges
	if e.Count > graph.MaxEdges || len(c.Vertices.Keys) > graph.MaxVertices {
		return fmt.Errorf("the file lists more than the limit of %d vertices or %d edges", graph.MaxVertices, graph.MaxEdges)
	}
	tooLarge := func() bool { return c.MemoryLimit > 0 && c.peakBytes() > c.MemoryLimit }
	if !e.KeepRepeats && (e.bytes() >= cmp.Or(c.nextMerge, firstMerge) || tooLarge()) {
		if c.nextMerge = 2 * e.bytes(); e.mostlyRepeats() {
			e.merge(c.Options.Repeats, firstEdges)
			c.nextMerge = max(laterMerge, 4*e.bytes())
		}
	}
	if tooLarge() {
		return &TooLarge{Vertices: c.vertexCount(), Edges: e.Count, Bytes: c.peakBytes(), Limit: c.MemoryLimit}
	}
	return nil
}

func (e *EdgeList) bytes() int64 {
	if e.weights != nil {
		return 16 * int64(e.held())
	}
	return 8 * int64(e.held())
}

// vertexCount leaves out what a header merely claims, as Build does.
func (c *Collector) vertexCount() int {
	return max(len(c.Vertices.Keys), min(c.Numbered, claimedPerEdge*c.Edges.held()))
}

// peakBytes estimates the memory that building the graph so far would take.
func (c *Collector) peakBytes() int64 {
	perEdge, v := bytesPerEdge, &c.Vertices
	if c.Weighted() || c.combines() {
		perEdge += bytesPerWeight
	}
	if c.combines() {
		perEdge += bytesPerWeight // the map of places
	}
	return int64(perEdge*c.Edges.held() + bytesPerVertex*c.vertexCount() + cap(v.text) + 8*len(v.labels) + 4*len(v.direct) + 16*len(v.slots))
}
