package refine

import (
	"cmp"
	"slices"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/partition"
)

// A component is a connected piece of the difference between two partitions. No
// edge joins two of them, so what each adds to the cut and the volume adds up.
type component struct {
	vertices    []int32
	cut, volume int64
	taken, kept bool
}

// Crossover is partition crossover (Tinós, Whitley and Chicano, 2015): it takes
// from another partition the components that improve p. The result is at least
// as good as both.
func (r *Refiner) Crossover(p *partition.Partition, minVolume partition.MinVolume, other []bool) {
	differ := 0
	for v, side := range other {
		if side != p.Side[v] {
			differ++
		}
	}
	mirrored := 2*differ > len(other)
	r.differing = r.differing[:0]
	for v, side := range other {
		if (side != p.Side[v]) != mirrored {
			r.differing = append(r.differing, int32(v))
		}
	}
	if r.worker.Spend(len(other) / 2) {
		r.CrossoverAt(p, minVolume, r.differing)
	}
}

// CrossoverAt is Crossover with the partition that differs from p in the given vertices.
func (r *Refiner) CrossoverAt(p *partition.Partition, minVolume partition.MinVolume, differing []int32) {
	if !r.findComponents(p, differing) {
		return
	}
	chooseComponents(p, minVolume, r.components)
	r.worker.Spend(32 * len(r.components))
	for _, component := range r.components {
		if component.kept {
			p.MoveAll(component.vertices, r.worker)
		}
	}
}

func (r *Refiner) findComponents(p *partition.Partition, differing []int32) bool {
	r.begin(len(p.Side))
	defer r.unmark()
	r.setDiffers(differing, true)
	defer r.setDiffers(differing, false)
	r.components, r.moved = r.components[:0], slices.Grow(r.moved, len(differing))
	for _, root := range differing {
		if r.marked[root] {
			continue
		}
		var found component
		start := len(r.moved)
		r.marked[root], r.moved = true, append(r.moved, root)
		for i := start; i < len(r.moved); i++ {
			v := r.moved[i]
			neighbors, weights := p.Graph.Arcs(v)
			if !r.worker.Spend(2*len(neighbors) + 4) {
				return false
			}
			found.volume += p.VolumeChange(v)
			for k, u := range neighbors {
				switch moves := r.differs[u]; {
				case moves && !r.marked[u]:
					r.marked[u], r.moved = true, append(r.moved, u)
				case moves:
				case p.Side[u] == p.Side[v]:
					found.cut += weights.At(k)
				default:
					found.cut -= weights.At(k)
				}
			}
		}
		found.vertices = r.moved[start:]
		r.components = append(r.components, found)
	}
	return true
}

func (r *Refiner) setDiffers(vertices []int32, differs bool) {
	for _, v := range vertices {
		r.differs[v] = differs
	}
}

// chooseComponents sets kept on a good choice of components. It tries none, all, and
// the best choice at each price of volume, and then changes its mind about one
// component at a time.
func chooseComponents(p *partition.Partition, minVolume partition.MinVolume, components []component) {
	cut, volume := p.Cut, p.Volume
	set := func(x *component, taken bool) graph.Score {
		if taken && !x.taken {
			cut, volume = cut+x.cut, volume+x.volume
		} else if !taken && x.taken {
			cut, volume = cut-x.cut, volume-x.volume
		}
		x.taken = taken
		return p.Graph.Score(cut, volume)
	}
	best := p.Score()
	choose := func(take func(i int, x *component) bool) {
		for i := range components {
			set(&components[i], take(i, &components[i]))
		}
		if score := p.Graph.Score(cut, volume); minVolume.Better(score, best) {
			best = score
			for i := range components {
				components[i].kept = components[i].taken
			}
		}
	}
	choose(func(int, *component) bool { return true })

	// As the price rises past cut/volume, a component that adds volume comes in,
	// and one that takes it away goes out.
	price := func(x component) float64 { return float64(x.cut) / (float64(x.volume) + 0x1p-20) }
	slices.SortStableFunc(components, func(a, b component) int { return cmp.Compare(price(a), price(b)) })
	choose(func(_ int, x *component) bool { return x.volume < 0 })
	passed, bestAtPrice := 0, best
	for i := range components {
		if score := set(&components[i], components[i].volume >= 0); minVolume.Better(score, bestAtPrice) {
			passed, bestAtPrice = i+1, score
		}
	}
	choose(func(i int, x *component) bool { return (i < passed) == (x.volume >= 0) })

	choose(func(_ int, x *component) bool { return x.kept })
	for i := range components {
		x := &components[i]
		if score := set(x, !x.kept); minVolume.Better(score, best) {
			best, x.kept = score, x.taken
		}
		set(x, x.kept)
	}
}
