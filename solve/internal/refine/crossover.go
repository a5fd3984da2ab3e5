package refine

import (
	"cmp"
	"slices"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/partition"
)

// A patch is a connected piece of the difference between two partitions. No edge
// joins two patches, so what each adds to the cut and the volume simply adds up.
type patch struct {
	vertices    []int32
	cut, volume int64
	taken, kept bool
}

// Crossover takes from another partition the patches that improve p. The result is at
// least as good as both.
func (r *Refiner) Crossover(p *partition.Partition, minVolume partition.MinVolume, other []bool) {
	r.begin(len(other))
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
	if !r.worker.Spend(len(other)/2) || !r.findPatches(p, other, mirrored) {
		return
	}
	choosePatches(p, minVolume, r.patches)
	r.worker.Spend(32 * len(r.patches))
	for _, patch := range r.patches {
		if patch.kept {
			p.MoveAll(patch.vertices, r.worker)
		}
	}
}

func (r *Refiner) findPatches(p *partition.Partition, other []bool, mirrored bool) bool {
	defer r.unmark()
	r.patches, r.moved = r.patches[:0], slices.Grow(r.moved, len(r.differing))
	for _, root := range r.differing {
		if r.marked[root] {
			continue
		}
		var found patch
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
				switch moves := (other[u] != p.Side[u]) != mirrored; {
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
		r.patches = append(r.patches, found)
	}
	return true
}

// choosePatches sets kept on a good choice of patches. It tries none, all, and
// the best choice at each price of volume, and then changes its mind about one
// patch at a time.
func choosePatches(p *partition.Partition, minVolume partition.MinVolume, patches []patch) {
	cut, volume := p.Cut, p.Volume
	set := func(x *patch, taken bool) graph.Score {
		if taken && !x.taken {
			cut, volume = cut+x.cut, volume+x.volume
		} else if !taken && x.taken {
			cut, volume = cut-x.cut, volume-x.volume
		}
		x.taken = taken
		return p.Graph.Score(cut, volume)
	}
	best := p.Score()
	choose := func(take func(i int, x *patch) bool) {
		for i := range patches {
			set(&patches[i], take(i, &patches[i]))
		}
		if score := p.Graph.Score(cut, volume); minVolume.Better(score, best) {
			best = score
			for i := range patches {
				patches[i].kept = patches[i].taken
			}
		}
	}
	choose(func(int, *patch) bool { return true })

	// As the price rises past cut/volume, a patch that adds volume comes in,
	// and one that takes it away goes out.
	price := func(x patch) float64 { return float64(x.cut) / (float64(x.volume) + 0x1p-20) }
	slices.SortStableFunc(patches, func(a, b patch) int { return cmp.Compare(price(a), price(b)) })
	choose(func(_ int, x *patch) bool { return x.volume < 0 })
	passed, bestAtPrice := 0, best
	for i := range patches {
		if score := set(&patches[i], patches[i].volume >= 0); minVolume.Better(score, bestAtPrice) {
			passed, bestAtPrice = i+1, score
		}
	}
	choose(func(i int, x *patch) bool { return (i < passed) == (x.volume >= 0) })

	choose(func(_ int, x *patch) bool { return x.kept })
	for i := range patches {
		x := &patches[i]
		if score := set(x, !x.kept); minVolume.Better(score, best) {
			best, x.kept = score, x.taken
		}
		set(x, x.kept)
	}
}
