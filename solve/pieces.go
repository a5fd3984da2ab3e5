package solve

import "example.com/pipeline/graph"

// keepOnePiece reduces a side 1 of several connected pieces to the best of them,
// if that has the minimum volume and is no worse. Without a minimum it always
// is: the pieces' cuts and volumes add up to the side's.
func (r *Result) keepOnePiece(g *graph.Graph, minVolume int64, progress func(Improvement)) {
	if r.Side == nil || g.Pieces(r.Side) == 1 {
		return
	}
	var best []int32
	var bestScore graph.Score
	seen := make([]bool, len(r.Side))
	for root, in := range r.Side {
		if !in || seen[root] {
			continue
		}
		piece, score := pieceOf(g, r.Side, root, seen)
		if score.Volume >= minVolume && score.Less(bestScore) {
			best, bestScore = piece, score
		}
	}
	if r.Score.Less(bestScore) {
		return
	}
	if bestScore.Less(r.Score) {
		r.record(Improvement{r.Elapsed, r.Evaluations, bestScore.Conductance()}, progress)
	}
	r.Side, r.Score = make([]bool, len(r.Side)), bestScore
	for _, v := range best {
		r.Side[v] = true
	}
}

// pieceOf returns the vertices of side that root can reach within it, with their
// cut and volume, and marks them as seen.
func pieceOf(g *graph.Graph, side []bool, root int, seen []bool) (piece []int32, score graph.Score) {
	seen[root], piece = true, []int32{int32(root)}
	for i := 0; i < len(piece); i++ {
		v := int(piece[i])
		score.Cut += g.CutDegree(v, side)
		score.Volume += g.Degree(v)
		for _, u := range g.Neighbors(v) {
			if side[u] && !seen[u] {
				seen[u], piece = true, append(piece, u)
			}
		}
	}
	return piece, score
}
