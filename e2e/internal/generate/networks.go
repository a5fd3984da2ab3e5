package generate

import (
	"cmp"
	"iter"
	"math"
	"math/rand/v2"
	"slices"
)

// Communities yields a network of groups of 20 to 5,000 vertices, whose sizes
// follow a power law. Each vertex starts perVertex edges. A quarter of them end
// anywhere, and the others in its group, where a few members are hubs.
func Communities(n, perVertex int, seed uint64) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		rng := rand.New(rand.NewPCG(seed, 0))
		names := rng.Perm(n)
		for rest := names; len(rest) > 0; {
			size := min(len(rest), int(min(5000, 20*math.Exp(rng.ExpFloat64()/1.2))))
			for i := range size * perVertex {
				to := rng.IntN(n)
				if x := rng.Float64(); rng.IntN(4) > 0 {
					to = rest[int(x*x*float64(size))]
				}
				if !yield(rest[i%size], to) {
					return
				}
			}
			rest = rest[size:]
		}
	}
}

// A site is a vertex on a circle of length 1.
type site struct {
	vertex        int
	angle, weight float64
}

// Hyperbolic yields a random hyperbolic graph of temperature 1/2, in its form as a
// geometric inhomogeneous random graph (Bringmann, Keusch and Lengler, 2019).
// Vertices lie on a circle, with weights from a power law of the given exponent.
// Two at a distance d are joined with probability 1/(1 + (d/(c w w'))^2).
func Hyperbolic(n int, meanDegree, exponent float64, seed uint64) iter.Seq2[int, int] {
	return func(yield func(int, int) bool) {
		rng := rand.New(rand.NewPCG(seed, 0))
		sites, total := make([]site, n), 0.0
		layers := make([][]site, 64) // layer i has the weights below 2^(i+1)
		for v := range sites {
			sites[v] = site{v, rng.Float64(), math.Exp(rng.ExpFloat64() / (exponent - 1))}
			total += sites[v].weight
		}
		slices.SortFunc(sites, func(a, b site) int { return cmp.Compare(a.angle, b.angle) })
		for _, s := range sites {
			layers[math.Ilogb(s.weight)] = append(layers[math.Ilogb(s.weight)], s)
		}
		c := meanDegree * float64(n) / (math.Pi * total * total)
		for _, s := range sites {
			for i, layer := range layers {
				for u := range s.clockwise(layer, math.Ldexp(2, i), c, rng) {
					if !yield(s.vertex, u) {
						return
					}
				}
			}
		}
	}
}

// clockwise draws the neighbours of s in a layer, up to half way round. A bound on
// the probability falls with the distance, so most are skipped without a look
// (Miller and Hagberg, 2011).
func (s site) clockwise(layer []site, heaviest, c float64, rng *rand.Rand) iter.Seq[int] {
	chance := func(distance, weight float64) float64 {
		x := distance / (c * s.weight * weight)
		return 1 / (1 + x*x)
	}
	return func(yield func(int) bool) {
		first, _ := slices.BinarySearchFunc(layer, s.angle, func(t site, angle float64) int { return cmp.Compare(t.angle, angle) })
		for i, bound := 0, 1.0; i < len(layer); {
			t := layer[(first+i)%len(layer)]
			distance := t.angle - s.angle - math.Floor(t.angle-s.angle)
			if distance > 0.5 || rng.Float64()*bound < chance(distance, t.weight) && t != s && !yield(t.vertex) {
				return
			}
			bound = chance(distance, heaviest)
			i += 1 + int(min(float64(len(layer)), rng.ExpFloat64()/-math.Log1p(-bound)))
		}
	}
}
