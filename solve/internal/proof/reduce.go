package proof

import (
	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
)

// A reduction is a contraction of the input that has a cut below a claim's
// conductance a if the input has.
type reduction struct {
	*level.Graph
	home   []int32    // of each input vertex
	member []int32    // an input vertex in each vertex
	merges [][2]int32 // in order, as input vertices
}

// reduce merges v into its neighbour u whenever
//
//	weight(u, v) - weight(v, all others) >= a * volume(v).
//
// Moving v to u's side then takes at least as much off the cut as the lost
// volume is worth, so a cut better than a stays better. The move might break a
// minimum volume, so under one nothing is merged. It is false if the run ended first.
func (p *Prover) reduce(aim graph.Score) (reduction, bool) {
	r := reduction{Graph: p.g, home: identity(p.g.Vertices()), member: identity(p.g.Vertices())}
	var contractor level.Contractor
	for p.minVolume == 1 {
		cluster, merged := mergers(r.Graph, aim, p.worker)
		if len(merged) <= r.Vertices()/64 {
			break
		}
		coarse := new(level.Graph)
		if !contractor.Contract(r.Graph, cluster, contractor.Renumber(cluster), coarse, p.worker) {
			break
		}
		for _, m := range merged {
			r.merges = append(r.merges, [2]int32{r.member[m[0]], r.member[m[1]]})
		}
		for v, k := range r.home {
			r.home[v], r.member[cluster[k]] = cluster[k], int32(v)
		}
		r.Graph = coarse
	}
	return r, !p.worker.Stopped()
}

// mergers applies the rule once to each vertex that has not yet taken in another.
func mergers(g *level.Graph, aim graph.Score, w *budget.Worker) (cluster []int32, merged [][2]int32) {
	cluster = identity(g.Vertices())
	grown := make([]bool, g.Vertices())
	for v := range int32(g.Vertices()) {
		neighbors, weights := g.Arcs(v)
		if !w.Spend(len(neighbors) + 2) {
			return nil, nil
		}
		for i, u := range neighbors {
			saved := graph.Score{Cut: 2*weights.At(i) - g.Degrees[v], Volume: g.Volumes[v]}
			if !grown[v] && saved.Cut > 0 && !saved.Less(aim) {
				cluster[v], grown[cluster[u]] = cluster[u], true
				merged = append(merged, [2]int32{v, u})
			}
		}
	}
	return cluster, merged
}

func identity(n int) []int32 {
	vertices := make([]int32, n)
	for v := range vertices {
		vertices[v] = int32(v)
	}
	return vertices
}
