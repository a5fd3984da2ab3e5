package generate

import (
	"cmp"
	"iter"
	"math"
	"math/rand/v2"
	"slices"
)

// A point has two or three coordinates; an unused one is 0.
type point [3]float64

func (p point) minus(q point) point { return point{p[0] - q[0], p[1] - q[1], p[2] - q[2]} }

func (p point) dot(q point) float64 { return p[0]*q[0] + p[1]*q[1] + p[2]*q[2] }

// A cloud is random points in a box, filed in cubic cells. Their numbers say
// nothing of their places.
type cloud struct {
	points []point
	side   float64 // of a cell
	cells  map[[3]int][]int
}

func newCloud(n int, box point, side float64, seed uint64) *cloud {
	rng := rand.New(rand.NewPCG(seed, 0))
	c := &cloud{points: make([]point, n), side: side, cells: map[[3]int][]int{}}
	for v := range c.points {
		for axis, length := range box {
			c.points[v][axis] = length * rng.Float64()
		}
		cell := c.cellOf(c.points[v])
		c.cells[cell] = append(c.cells[cell], v)
	}
	return c
}

func (c *cloud) cellOf(p point) [3]int {
	return [3]int{int(p[0] / c.side), int(p[1] / c.side), int(p[2] / c.side)}
}

// within returns the other points within a distance of point v, nearest first.
func (c *cloud) within(v int, distance float64) []int {
	type found struct {
		vertex  int
		squared float64
	}
	var all []found
	p := c.points[v]
	low := c.cellOf(point{max(0, p[0]-distance), max(0, p[1]-distance), max(0, p[2]-distance)})
	high := c.cellOf(point{p[0] + distance, p[1] + distance, p[2] + distance})
	for x := low[0]; x <= high[0]; x++ {
		for y := low[1]; y <= high[1]; y++ {
			for z := low[2]; z <= high[2]; z++ {
				for _, u := range c.cells[[3]int{x, y, z}] {
					if d := c.points[u].minus(p); u != v && d.dot(d) <= distance*distance {
						all = append(all, found{u, d.dot(d)})
					}
				}
			}
		}
	}
	slices.SortFunc(all, func(a, b found) int { return cmp.Compare(a.squared, b.squared) })
	near := make([]int, len(all))
	for i, f := range all {
		near[i] = f.vertex
	}
	return near
}

// joining yields an edge from each of n vertices to each of its neighbours.
func joining(n int, neighbors func(v int) []int) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		for v := range n {
			for _, u := range neighbors(v) {
				if !yield(v, u) {
					return
				}
			}
		}
	}
}

// Geometric yields a random geometric graph in the unit square, with the radius
// of the 10th DIMACS challenge, which nearly connects it.
func Geometric(n int, seed uint64) iter.Seq2[int, int] {
	radius := 0.55 * math.Sqrt(math.Log(float64(n))/float64(n))
	c := newCloud(n, point{1, 1}, 2*radius, seed)
	return joining(n, func(v int) []int { return c.within(v, radius) })
}

// Neighbours3D joins each random point of a brick to its k nearest, for k below n.
func Neighbours3D(n, k int, seed uint64) iter.Seq2[int, int] {
	typical := math.Cbrt(float64(k) / float64(2*n))
	c := newCloud(n, point{1, 1.1, 1.3}, 2*typical, seed)
	return joining(n, func(v int) []int {
		for distance := typical; ; distance *= 1.5 {
			if near := c.within(v, distance); len(near) >= k {
				return near[:k]
			}
		}
	})
}

// Delaunay joins the random points of the unit square whose Voronoi cells meet
// within it. That is their Delaunay triangulation, less the slivers along the hull.
func Delaunay(n int, seed uint64) iter.Seq2[int, int] {
	typical := 3 / math.Sqrt(float64(n))
	c := newCloud(n, point{1, 1}, 2*typical, seed)
	return joining(n, func(v int) []int {
		for distance := typical; ; distance *= 2 {
			cell := []corner{{point{0, 0}, -1}, {point{1, 0}, -1}, {point{1, 1}, -1}, {point{0, 1}, -1}}
			for _, u := range c.within(v, distance) {
				cell = clip(cell, c.points[v], c.points[u], u)
			}
			// No point more than twice as far as every corner can cut the cell.
			var neighbors []int
			var squared float64
			for _, k := range cell {
				d := k.at.minus(c.points[v])
				if squared = max(squared, d.dot(d)); k.across >= 0 {
					neighbors = append(neighbors, k.across)
				}
			}
			if 4*squared <= distance*distance {
				return neighbors
			}
		}
	})
}

// A corner of a Voronoi cell knows the point across the side that follows it, or -1.
type corner struct {
	at     point
	across int
}

// clip keeps the part of p's cell that is nearer to p than to q, which is point u.
func clip(cell []corner, p, q point, u int) []corner {
	normal := q.minus(p)
	beyond := func(k corner) float64 { return k.at.minus(p).dot(normal) - normal.dot(normal)/2 }
	if !slices.ContainsFunc(cell, func(k corner) bool { return beyond(k) > 0 }) {
		return cell
	}
	var kept []corner
	for i, k := range cell {
		next := cell[(i+1)%len(cell)]
		a, b := beyond(k), beyond(next)
		along, t := next.at.minus(k.at), a/(a-b)
		crossing := point{k.at[0] + t*along[0], k.at[1] + t*along[1]}
		switch {
		case a <= 0 && b <= 0:
			kept = append(kept, k)
		case a <= 0:
			kept = append(kept, k, corner{crossing, u})
		case b <= 0:
			kept = append(kept, corner{crossing, k.across})
		}
	}
	return kept
}
