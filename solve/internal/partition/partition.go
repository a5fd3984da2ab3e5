// Package partition keeps a two-sided partition of a level, with everything
// needed to score a move in O(1) and make it in O(degree).
package partition

import (
	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
)

// A MinVolume is the least volume that each side must have; it is at least 1.
type MinVolume int64

// Admits reports whether a cut honours the minimum volume.
func (f MinVolume) Admits(s graph.Score) bool { return s.Volume >= int64(f) }

// Better ranks cuts: by how near they come to the minimum volume, then by conductance.
func (f MinVolume) Better(s, t graph.Score) bool {
	if a, b := min(s.Volume, int64(f)), min(t.Volume, int64(f)); a != b {
		return a > b
	}
	return s.Less(t)
}

// Compare is Better in the form that sorting wants.
func (f MinVolume) Compare(s, t graph.Score) int {
	switch {
	case f.Better(s, t):
		return -1
	case f.Better(t, s):
		return 1
	}
	return 0
}

// A Partition splits a graph in two. Its fields are for reading only.
type Partition struct {
	Graph    *level.Graph
	Side     []bool
	Cut      int64
	Volume   int64   // of the true side
	Gain     []int64 // what moving each vertex takes off the cut
	Boundary []int32 // the vertices with an edge across, in no order

	place []int32 // in Boundary, or -1
	scratch
}

// Score returns the present score.
func (p *Partition) Score() graph.Score { return p.Graph.Score(p.Cut, p.Volume) }

// VolumeChange returns what moving v would add to Volume.
func (p *Partition) VolumeChange(v int32) int64 {
	var sign int64 // chosen without a branch, which would be hard to predict
	if p.Side[v] {
		sign = -1
	}
	return p.Graph.Volumes[v] ^ sign - sign
}

// ScoreAfter returns the score that moving v would give.
func (p *Partition) ScoreAfter(v int32) graph.Score {
	return p.Graph.Score(p.Cut-p.Gain[v], p.Volume+p.VolumeChange(v))
}

// Small returns the side of the smaller volume.
func (p *Partition) Small() bool { return 2*p.Volume <= p.Graph.Total }

// Move takes v to the other side, and returns the steps that it cost.
func (p *Partition) Move(v int32) int {
	g, side := p.Graph, !p.Side[v]
	p.Volume += p.VolumeChange(v)
	p.Side[v] = side
	p.Cut -= p.Gain[v]
	p.Gain[v] = -p.Gain[v]
	neighbors, weights := g.Arcs(v)
	for i, u := range neighbors {
		if p.Side[u] != side {
			p.Gain[u] += 2 * weights.At(i)
			p.enter(u)
		} else if p.Gain[u] -= 2 * weights.At(i); p.Gain[u] == -g.Degrees[u] {
			p.leave(u)
		}
	}
	if p.Gain[v] > -g.Degrees[v] {
		p.enter(v)
	} else {
		p.leave(v)
	}
	return 2*len(neighbors) + 4
}

// MoveAll moves each of the vertices, or as many as it can before the run ends.
func (p *Partition) MoveAll(vertices []int32, w *budget.Worker) {
	for _, v := range vertices {
		if !w.Spend(p.Move(v)) {
			return
		}
	}
}

func (p *Partition) enter(v int32) {
	if p.place[v] < 0 {
		p.place[v] = int32(len(p.Boundary))
		p.Boundary = append(p.Boundary, v)
	}
}

func (p *Partition) leave(v int32) {
	at, last := p.place[v], p.Boundary[len(p.Boundary)-1]
	p.Boundary[at], p.place[last] = last, at
	p.Boundary, p.place[v] = p.Boundary[:len(p.Boundary)-1], -1
}
