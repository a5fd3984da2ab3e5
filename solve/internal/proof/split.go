package proof

import "example.com/pipeline/solve/internal/partition"

// leastGain says that fixing a vertex gains at least 1/leastGain of its degree.
// From 3 to 8 makes no difference.
const leastGain = 8

// A split fixes a free vertex both ways. The cheaper way goes first, as a better
// cut is likelier there.
type split struct {
	vertex   int32
	outFirst bool
	price    float64 // on a unit of volume, at the node that is split
}

// choose returns the free vertex whose fixing promises most in both children:
// fixed in, it must join the small set, and fixed out, leave the large one.
func (b *branching) choose(slope int64) (best split) {
	small, large := &b.small, &b.large
	price := b.aim.Conductance() * float64(slope) / grid
	bestRating := -1.0
	for v, volume := range b.Volumes {
		if !b.free(v) {
			continue
		}
		worth, least := float64(price*float64(volume)), float64(b.Degrees[v])/leastGain
		joining, leaving := least, least
		if !small.Side[v] {
			joining = max(least, -float64(small.Gain[v])-worth)
		}
		if large.Side[v] {
			leaving = max(least, -float64(large.Gain[v])+worth)
		}
		if rating := joining * leaving; rating > bestRating {
			best, bestRating = split{int32(v), leaving < joining, price}, rating
		}
	}
	b.worker.Spend(len(b.Volumes))
	return best
}

// inherit makes p the parent's set with the split vertex in its new place, and
// then moves free vertices near it for as long as that lowers cut - price*volume.
func (b *branching) inherit(p *partition.Partition, parent []bool, s split) {
	steps := len(parent) / 4
	for v, side := range parent {
		if p.Side[v] != side {
			steps += p.Move(int32(v))
		}
	}
	if b.moved = b.moved[:0]; p.Side[s.vertex] != b.least.Side[s.vertex] {
		steps += p.Move(s.vertex)
		b.moved = append(b.moved, s.vertex)
	}
	// The count is bounded in case rounding lets moves go round in a circle.
	for i := 0; i < min(len(b.moved), len(parent)) && b.worker.Spend(steps); i++ {
		neighbors, _ := b.Arcs(b.moved[i])
		steps = len(neighbors)
		for _, v := range neighbors {
			if b.free(int(v)) && float64(p.Gain[v])+float64(s.price*float64(p.VolumeChange(v))) > 0 {
				steps += p.Move(v)
				b.moved = append(b.moved, v)
			}
		}
	}
	b.worker.Spend(steps)
}
