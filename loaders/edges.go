package loaders

import (
	"fmt"
	"iter"
	"slices"

	"example.com/pipeline/graph"
)

// An edgeList holds the edges as listed, in chunks so that growing never copies.
type edgeList struct {
	ends    [][][2]int32
	weights [][]float64 // beside ends, in a weighted list
	count   int
}

func (e *edgeList) add(u, v int32) {
	last := len(e.ends) - 1
	if last < 0 || len(e.ends[last]) == cap(e.ends[last]) {
		e.ends = append(e.ends, make([][2]int32, 0, min(max(e.count, 256), 1<<19)))
		last++
	}
	e.ends[last] = append(e.ends[last], [2]int32{u, v})
	e.count++
}

// weigh gives the edge just added its weight.
func (e *edgeList) weigh(weight float64) {
	last := len(e.ends) - 1
	if len(e.weights) == last {
		e.weights = append(e.weights, make([]float64, 0, cap(e.ends[last])))
	}
	e.weights[last] = append(e.weights[last], weight)
}

func (e *edgeList) dropFirst() {
	e.ends[0] = e.ends[0][1:]
	if e.weights != nil {
		e.weights[0] = e.weights[0][1:]
	}
	e.count--
}

// all yields each edge, to read or to change, and its weight.
func (e *edgeList) all() iter.Seq2[*[2]int32, float64] {
	return func(yield func(*[2]int32, float64) bool) {
		for k, chunk := range e.ends {
			for i := range chunk {
				weight := 1.0
				if e.weights != nil {
					weight = e.weights[k][i]
				}
				if !yield(&chunk[i], weight) {
					return
				}
			}
		}
	}
}

// addEdge adds an edge. The text of its weight counts only if weights are wanted.
func (l *loader) addEdge(u, v int32, weight []byte, line int) error {
	if !l.weighted() {
		l.edges.add(u, v)
		return l.checkSize()
	}
	w, err := l.decimals.weight(weight, line)
	switch {
	case err != nil:
		return err
	case w == 0:
		l.tally.note(zeroWeight, line)
	default:
		l.edges.add(u, v)
		l.edges.weigh(w)
	}
	return l.checkSize()
}

func (l *loader) checkSize() error {
	if l.edges.count > graph.MaxEdges || len(l.vertices.keys) > graph.MaxVertices {
		return fmt.Errorf("the file lists more than the limit of %d vertices or %d edges", graph.MaxVertices, graph.MaxEdges)
	}
	return nil
}

// reorder keeps the given vertices, which include every edge's ends, in the
// given order. No name can be looked up afterwards.
func (l *loader) reorder(order []int32) {
	old := l.vertices.nameList
	if len(order) == len(old.keys) && slices.IsSorted(order) {
		return
	}
	names, place := nameList{text: old.text}, make([]int32, len(old.keys))
	if old.labels != nil {
		names.labels = make([]int64, len(order))
	}
	for i, v := range order {
		place[v] = int32(i)
		names.keys = append(names.keys, old.keys[v])
		if int(v) < len(old.labels) {
			names.labels[i] = old.labels[v]
		}
	}
	for e := range l.edges.all() {
		*e = [2]int32{place[e[0]], place[e[1]]}
	}
	l.vertices = interner{nameList: names}
}
