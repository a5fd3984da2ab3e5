package flow

import (
	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
)

// labels is the state of highest-label push-relabel (Goldberg and Tarjan, 1988)
// with global relabelling and the gap rule (Cherkassky and Goldberg, 1997).
type labels struct {
	label   []int32 // at most the distance to an unmet demand; len(label) if there is no path
	current []int32 // the first arc that may be admissible
	count   []int32 // of the vertices with each label
	active  []int32 // for each label, the head of a list of vertices with excess
	next    []int32
	queue   []int32
	highest int32 // no list above this one is in use
}

func (l *labels) resize(n int) {
	l.label, l.current, l.next = level.Resize(l.label, n), level.Resize(l.current, n), level.Resize(l.next, n)
	l.count, l.active, l.queue = level.Resize(l.count, n), level.Resize(l.active, n), level.Resize(l.queue, n)
}

// Solve routes excess to demand until no more can go, or until TotalExcess() is at
// most enough; in that case SourceSide means nothing. It is false if the run ended first.
func (n *Network) Solve(enough int64, w *budget.Worker) bool {
	excess := n.TotalExcess()
	for excess > enough {
		if !n.relabelAll(w) {
			return false
		}
		if n.highest < 0 {
			break
		}
		for allowance := 8*len(n.label) + 2*len(n.arcs); allowance > 0 && n.highest >= 0 && excess > enough; {
			v := n.active[n.highest]
			if v < 0 {
				n.highest--
				continue
			}
			n.active[n.highest] = n.next[v]
			absorbed, steps := n.discharge(v)
			excess, allowance = excess-absorbed, allowance-steps
			if !w.Spend(steps) {
				return false
			}
		}
	}
	return true
}

// relabelAll makes every label exact, by a search backward from the demands.
func (n *Network) relabelAll(w *budget.Worker) bool {
	label, queue, unreached := n.label, n.queue[:0], int32(len(n.label))
	for v, excess := range n.Excess {
		label[v], n.count[v], n.active[v] = unreached, 0, -1
		if excess < 0 {
			label[v], queue = 0, append(queue, int32(v))
		}
	}
	n.highest = -1
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		arcs := n.arcs[n.first[v]:n.first[v+1]]
		if !w.Spend(len(arcs) + 2) {
			return false
		}
		n.current[v] = n.first[v]
		n.count[label[v]]++
		if n.Excess[v] > 0 {
			n.activate(v)
		}
		for _, a := range arcs {
			if label[a.head] == unreached && n.arcs[a.twin].residual > 0 {
				label[a.head], queue = label[v]+1, append(queue, a.head)
			}
		}
	}
	return w.Spend(len(label))
}

func (l *labels) activate(v int32) {
	d := l.label[v]
	l.next[v], l.active[d] = l.active[d], v
	l.highest = max(l.highest, d)
}

// discharge pushes and relabels until v has no excess or no way out. It returns
// the demand that it met, and its cost.
func (n *Network) discharge(v int32) (absorbed int64, steps int) {
	label, end, unreached := n.label, n.first[v+1], int32(len(n.label))
	for {
		d := label[v]
		for i := n.current[v]; i < end; i++ {
			a := &n.arcs[i]
			if label[a.head] != d-1 || a.residual == 0 {
				continue
			}
			amount, there := min(n.Excess[v], a.residual), n.Excess[a.head]
			a.residual -= amount
			n.arcs[a.twin].residual += amount
			n.Excess[a.head] += amount
			if there <= 0 {
				absorbed += min(amount, -there)
				if there+amount > 0 {
					n.activate(a.head)
				}
			}
			if n.Excess[v] -= amount; n.Excess[v] == 0 {
				steps += int(i-n.current[v]) + 8
				n.current[v] = i
				return absorbed, steps
			}
		}
		steps += 2*int(end-n.first[v]) + 8
		// A gap: nothing above it can reach a demand. The other vertices up
		// there have no excess, since v was the highest, and are left for the
		// next global relabelling.
		if n.count[d]--; n.count[d] == 0 {
			label[v] = unreached
			return absorbed, steps
		}
		lowest := unreached - 1
		for i := n.first[v]; i < end; i++ {
			if a := &n.arcs[i]; label[a.head] < lowest && a.residual > 0 {
				lowest, n.current[v] = label[a.head], i
			}
		}
		if label[v] = lowest + 1; label[v] == unreached {
			return absorbed, steps
		}
		n.count[label[v]]++
	}
}
