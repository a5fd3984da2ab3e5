package main

import "math/rand/v2"

// A shape describes a network with the features that make real ones
// interesting to cut.
type shape struct {
	modules   []int   // sizes of large groups with hubs
	mixing    float64 // the share of a module's extra edges that leave it
	whiskers  []int   // sizes of dense groups that hang on by a few edges
	complexes int     // the number of small dense groups inside the core
}

type network struct {
	vertices int
	edges    [][2]int
}

func grow(seed uint64, s shape) network {
	random := rand.New(rand.NewPCG(seed, 0))
	var n network
	for _, size := range s.modules {
		n.addModule(random, size, s.mixing)
	}
	core := n.vertices
	for i, size := range s.whiskers {
		n.addDense(random, size, core, 2+i)
	}
	for range s.complexes {
		size := 4 + min(random.IntN(9), random.IntN(9))
		n.addDense(random, size, core, size+random.IntN(size))
	}
	// What a loader has to drop: loops, repeats and stray pairs.
	for range 1 + core/50 {
		v, repeat := random.IntN(core), n.edges[random.IntN(len(n.edges))]
		n.edges = append(n.edges, [2]int{v, v}, [2]int{repeat[1], repeat[0]}, [2]int{n.vertices, n.vertices + 1})
		n.vertices += 2
	}
	return n
}

// addModule grows a group by preferential attachment: the end of a random edge
// is a vertex drawn in proportion to its degree.
func (n *network) addModule(random *rand.Rand, size int, mixing float64) {
	first, before := n.vertices, len(n.edges)
	n.vertices += size
	n.edges = append(n.edges, [2]int{first, first + 1})
	ends := []int{first, first + 1}
	for v := first + 2; v < n.vertices; v++ {
		known := len(ends)
		for link := range 1 + random.IntN(3) {
			u := ends[random.IntN(known)]
			if link > 0 && before > 0 && random.Float64() < 2*mixing {
				u = n.edges[random.IntN(before)][random.IntN(2)]
			} else {
				ends = append(ends, u, v)
			}
			n.edges = append(n.edges, [2]int{u, v})
		}
	}
}

// addDense adds a dense group, tied by some bridges to the vertices below core.
func (n *network) addDense(random *rand.Rand, size, core, bridges int) {
	first := n.vertices
	n.vertices += size
	for v := first + 1; v < n.vertices; v++ {
		for u := first; u < v; u++ {
			if u == v-1 || random.IntN(size) < 4 {
				n.edges = append(n.edges, [2]int{u, v})
			}
		}
	}
	for range bridges {
		n.edges = append(n.edges, [2]int{first + random.IntN(size), random.IntN(core)})
	}
}
