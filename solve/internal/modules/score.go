package modules

// The method's constants. docs/modules.md says on which networks they were
// chosen, and on which they were checked.
const (
	// ownShare is a vertex's own entry in its vector, as a share of its heaviest
	// edge. It keeps some strength in an edge that lies in no triangle.
	ownShare = 0.15
	// memberCharge is added to the cut for each member, in typical edge weights.
	// It stands for the edges that no experiment saw.
	memberCharge = 0.04
	// lookAhead is the factor by which the cost may rise past a minimum before
	// growth stops.
	lookAhead = 2.0
	// farBetter is the factor by which a later minimum must beat an earlier one.
	farBetter = 3.0
	// maxCost is that of the weakest module listed, whose score is 0.8.
	maxCost = 4.0
)

// A tally holds the sums by which a set is judged.
type tally struct {
	size, edges    int
	inside, volume int64 // of the members' strengths: to other members, and in all
	// The same of the pinned members alone.
	pinnedInside, pinnedVolume int64
}

// with returns the tally after an unpinned vertex joins.
func (t tally) with(c *candidate, volume int64) tally {
	t.size++
	t.edges += int(c.edges)
	t.inside += 2 * c.strength
	t.volume += volume
	t.pinnedInside += c.toPinned
	return t
}

// cost is what growth lowers:
//
//	(cut + charge * size) / inside * (3 / (1 + 2 * density))².
//
// The first factor is the odds of the regularised conductance. The second is 1
// for a clique and at most 9, since a large community of vertices with few
// edges cannot be dense.
//
// Pinned members count again, as much as the whole set, so that it does not
// drift to a better module next door. A set around them also pays a little for
// size, as each further member is less likely to belong with them.
func (t tally) cost(charge float64, pinned int) float64 {
	size := float64(t.size)
	cut, inside := float64(t.volume-t.inside)+float64(charge*size), float64(t.inside)
	pairs := t.size * (t.size - 1) / 2
	above, below := float64(3*pairs), float64(pairs+2*t.edges)
	if pinned > 0 {
		times := size / float64(pinned)
		cut += float64(times * float64(t.pinnedVolume-t.pinnedInside))
		inside += float64(times * float64(t.pinnedInside))
		above, below = above*size, below*(size+2)
	}
	return cut * above * above / (inside * below * below)
}

// score maps the cost of a set, with no member pinned, to the range from 0 to 1.
func (t tally) score(charge float64) float64 {
	if t.edges == 0 {
		return 1
	}
	cost := t.cost(charge, 0)
	return cost / (1 + cost)
}
