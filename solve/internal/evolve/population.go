package evolve

import (
	"slices"

	"example.com/pipeline/graph"
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/partition"
	"example.com/pipeline/solve/internal/random"
)

type population struct {
	members []budget.Cut
	size    int
	// minimum volume is at least the user's. It keeps whiskers, which are found in other
	// ways, from crowding out the large cuts.
	minVolume partition.MinVolume
	stale     int // cuts added since the best member changed
}

func (p *population) full() bool { return len(p.members) == p.size }

func (p *population) better(i, j int) bool {
	return p.minVolume.Better(p.members[i].Score, p.members[j].Score)
}

func (p *population) best() int {
	best := 0
	for i := range p.members {
		if p.better(i, best) {
			best = i
		}
	}
	return best
}

// parents returns the winner of a tournament and another member, the better first.
func (p *population) parents(rng *random.Source) (better, other []bool) {
	n := len(p.members)
	a := rng.Below(n)
	if rival := rng.Below(n); p.better(rival, a) {
		a = rival
	}
	b := (a + 1 + rng.Below(n-1)) % n
	if p.better(b, a) {
		a, b = b, a
	}
	return p.members[a].Side, p.members[b].Side
}

// within reports whether a cut is worse than the best member by less than a factor.
func (p *population) within(factor float64, score graph.Score) bool {
	return len(p.members) == 0 || score.Conductance() < factor*p.members[p.best()].Score.Conductance()
}

func (p *population) clone() population {
	clone := population{size: len(p.members), minVolume: p.minVolume}
	for _, m := range p.members {
		clone.add(m.Side, m.Score)
	}
	return clone
}

// add lets a cut replace the most similar member that is no better, and reports
// whether it got in.
func (p *population) add(side []bool, score graph.Score) bool {
	if !p.full() {
		p.members = append(p.members, budget.Cut{Side: slices.Clone(side), Score: score})
		return true
	}
	if p.stale++; p.minVolume.Better(score, p.members[p.best()].Score) {
		p.stale = 0
	}
	victim, nearest := -1, len(side)
	for i, m := range p.members {
		if p.minVolume.Better(m.Score, score) {
			continue
		}
		if d := distance(m.Side, side); d < nearest {
			victim, nearest = i, d
		}
	}
	if victim < 0 {
		return false
	}
	copy(p.members[victim].Side, side)
	p.members[victim].Score = score
	return true
}

// distance is the number of moves from one partition to the other.
func distance(a, b []bool) int {
	differ := 0
	for v, in := range a {
		if in != b[v] {
			differ++
		}
	}
	return min(differ, len(a)-differ)
}
