package flow

import (
	"slices"

	"example.com/pipeline/solve/internal/budget"
	"example.com/pipeline/solve/internal/level"
)

// A global relabelling is due after so many steps for each vertex, and one for
// each arc, which is about what it costs.
const relabelSteps = 6

// labels is the state of FIFO push-relabel (Goldberg and Tarjan, 1988) with global
// relabelling. With supplies all over a wide graph, the highest-label rule spends
// itself on one dead end at a time, and is several times slower.
type labels struct {
	label   []int32 // at most the distance to an unmet demand; len(label) if there is no path
	current []int32 // the first arc that may be admissible
	active  []int32 // the vertices with excess, for the next pass
	queue   []int32 // those of the present pass
}

func (l *labels) resize(n int) {
	l.label, l.current = level.Resize(l.label, n), level.Resize(l.current, n)
	l.active, l.queue = level.Resize(l.active, n), level.Resize(l.queue, n)
}

// Solve routes excess to demand until no more can go, or until TotalExcess() is at
// most enough; in that case SourceSide means nothing. It is false if the run ended first.
func (n *Network) Solve(enough int64, w *budget.Worker) bool {
	for excess := n.TotalExcess(); excess > enough; {
		if !n.relabelAll(w) {
			return false
		}
		if len(n.active) == 0 {
			break
		}
		for allowance := relabelSteps*len(n.label) + len(n.arcs); allowance > 0 && len(n.active) > 0; {
			n.queue, n.active = n.active, n.queue[:0]
			for _, v := range n.queue {
				absorbed, steps := n.discharge(v)
				if excess, allowance = excess-absorbed, allowance-steps; !w.Spend(steps) || excess <= enough {
					return !w.Stopped()
				}
			}
		}
	}
	return true
}

// relabelAll makes every label exact, by a search backward from the demands. It
// lists the active vertices farthest first, so that one pass carries excess far.
func (n *Network) relabelAll(w *budget.Worker) bool {
	label, queue, unreached := n.label, n.queue[:0], int32(len(n.label))
	for v, excess := range n.Excess {
		if label[v] = unreached; excess < 0 {
			label[v], queue = 0, append(queue, int32(v))
		}
	}
	n.active = n.active[:0]
	for i := 0; i < len(queue); i++ {
		v := queue[i]
		arcs := n.arcs[n.first[v]:n.first[v+1]]
		if !w.Spend(len(arcs) + 2) {
			return false
		}
		if n.current[v] = n.first[v]; n.Excess[v] > 0 {
			n.active = append(n.active, v)
		}
		for _, a := range arcs {
			if label[a.head] == unreached && n.arcs[a.twin].residual > 0 {
				label[a.head], queue = label[v]+1, append(queue, a.head)
			}
		}
	}
	slices.Reverse(n.active)
	return w.Spend(len(label))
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
					n.active = append(n.active, a.head)
				}
			}
			if n.Excess[v] -= amount; n.Excess[v] == 0 {
				steps += int(i-n.current[v]) + 8
				n.current[v] = i
				return absorbed, steps
			}
		}
		steps += 2*int(end-n.first[v]) + 8
		lowest := unreached - 1
		for i := n.first[v]; i < end; i++ {
			if a := &n.arcs[i]; label[a.head] < lowest && a.residual > 0 {
				lowest, n.current[v] = label[a.head], i
			}
		}
		if label[v] = lowest + 1; label[v] == unreached {
			return absorbed, steps
		}
	}
}
