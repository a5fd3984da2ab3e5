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
	f := t.formula(t.size, charge, pinned)
	return f.cost(&candidate{}, 0)
}

// A formula holds the terms of the cost that all candidates to join a set share.
type formula struct {
	cut, inside, pinnedCut, pinnedInside int64
	charges, pinnedTimes, scale          float64
	density                              int // pairs * (1 + 2 * density)
}

func (t tally) formula(size int, charge float64, pinned int) formula {
	pairs := size * (size - 1) / 2
	f := formula{
		cut: t.volume - t.inside, inside: t.inside, pinnedCut: t.pinnedVolume - t.pinnedInside, pinnedInside: t.pinnedInside,
		charges: float64(charge * float64(size)), scale: float64(3 * pairs), density: pairs + 2*t.edges,
	}
	if pinned > 0 {
		f.pinnedTimes = float64(size) / float64(pinned)
		f.scale *= float64(size) / float64(size+2)
	}
	f.scale *= f.scale
	return f
}

// cost returns the set's cost once it is joined by a candidate of some volume.
func (f *formula) cost(c *candidate, volume int64) float64 {
	density := float64(f.density + 2*int(c.edges))
	return (float64(f.cut+volume-2*c.strength) + f.charges + float64(f.pinnedTimes*float64(f.pinnedCut-c.toPinned))) * f.scale /
		((float64(f.inside+2*c.strength) + float64(f.pinnedTimes*float64(f.pinnedInside+c.toPinned))) * density * density)
}

// score maps the cost of a set, with no member pinned, to the range from 0 to 1.
func (t tally) score(charge float64) float64 {
	if t.edges == 0 {
		return 1
	}
	cost := t.cost(charge, 0)
	return cost / (1 + cost)
}
