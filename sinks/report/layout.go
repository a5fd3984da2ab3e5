package report

import (
	"math"

	"gonum.org/v1/gonum/graph/path"
	"gonum.org/v1/gonum/graph/simple"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize"
	"gonum.org/v1/gonum/spatial/r2"
	"gonum.org/v1/gonum/stat/mds"
)

// layOut places a sketch's nodes so that distances on the page resemble those
// in the graph (Kamada and Kawai, 1989), with side 1 on the left.
func layOut(s sketch) []r2.Vec {
	distance := distances(s)
	x := classicalScaling(distance)
	problem := optimize.Problem{
		Func: func(x []float64) float64 { return stress(distance, x, nil) },
		Grad: func(gradient, x []float64) { stress(distance, x, gradient) },
	}
	// A line search that stalls is reported as an error, but leaves a usable result.
	if result, _ := optimize.Minimize(problem, x, &optimize.Settings{MajorIterations: 150}, &optimize.LBFGS{}); result != nil {
		x = result.X
	}
	points := make([]r2.Vec, len(s.Nodes))
	var sum [2]r2.Vec
	var count [2]float64
	for i, n := range s.Nodes {
		points[i] = r2.Vec{X: x[2*i], Y: x[2*i+1]}
		sum[n.Side] = r2.Add(sum[n.Side], points[i])
		count[n.Side]++
	}
	across := r2.Sub(r2.Scale(count[1], sum[0]), r2.Scale(count[0], sum[1]))
	for i, p := range points {
		points[i] = r2.Rotate(p, -math.Atan2(across.Y, across.X), r2.Vec{})
	}
	return points
}

// distances returns the lengths of shortest paths, with links across the cut
// made longer so that the sides part visibly.
func distances(s sketch) *mat.SymDense {
	n := len(s.Nodes)
	g := simple.NewWeightedUndirectedGraph(0, math.Inf(1))
	for i := range n {
		g.AddNode(simple.Node(i))
	}
	for _, l := range s.Links {
		length := 1.0
		switch {
		case s.crosses(l) && s.Kind != neighbourhood:
			length = 3
		case s.crosses(l), s.Kind == neighbourhood && s.Nodes[l.B].Size > 1:
			length = 1.5
		}
		g.SetWeightedEdge(g.NewWeightedEdge(simple.Node(l.A), simple.Node(l.B), length))
	}
	distance := mat.NewSymDense(n, nil)
	for i := range n {
		from := path.DijkstraFrom(simple.Node(i), g)
		for j := range i {
			d := from.WeightTo(int64(j))
			if math.IsInf(d, 1) {
				d = 3 // a coarse sketch can fall apart once its weak links are left out
			}
			distance.SetSym(i, j, d)
		}
	}
	return distance
}

// classicalScaling returns a first layout, as x and y for each node in turn.
func classicalScaling(distance *mat.SymDense) []float64 {
	var coordinates mat.Dense
	dimensions, _ := mds.TorgersonScaling(&coordinates, nil, distance)
	x := make([]float64, 2*distance.SymmetricDim())
	for i := range x {
		x[i] = 0.1 * math.Sin(float64(i*i+1)) // parts the nodes that have the same neighbours
		if i%2 < dimensions {
			x[i] += coordinates.At(i/2, i%2)
		}
	}
	return x
}

// stress returns the sum over all pairs of (|xi - xj| / dij - 1)², and sets its
// gradient unless that is nil.
func stress(distance *mat.SymDense, x, gradient []float64) (sum float64) {
	clear(gradient)
	for i := range len(x) / 2 {
		for j := range i {
			dx, dy, d := x[2*i]-x[2*j], x[2*i+1]-x[2*j+1], distance.At(j, i)
			length := math.Sqrt(dx*dx+dy*dy) + 1e-9
			excess := length/d - 1
			sum += excess * excess
			if gradient != nil {
				pull := 2 * excess / (d * length)
				gradient[2*i] += pull * dx
				gradient[2*i+1] += pull * dy
				gradient[2*j] -= pull * dx
				gradient[2*j+1] -= pull * dy
			}
		}
	}
	return sum
}
