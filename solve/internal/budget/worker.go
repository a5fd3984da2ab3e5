package budget

import (
	"cmp"
	"slices"

	"example.com/pipeline/graph"
)

const (
	checkInterval   = 1 << 15 // steps between looks at the clock
	barrierInterval = 1 << 22 // steps between barriers in lockstep
)

// A Worker is one thread's view of a run.
type Worker struct {
	steps int64
	check int64 // Spend is one addition and one comparison until here

	untilPoll int // likewise for Poll, counting down
	run       *run
	helpers   int // the other threads, during Lead
	limit     int64
	barrier   int64
	led       int64 // the steps that it spent in Lead
	reported  int64
	best      Cut
	reason    Reason
	_         [64]byte // keeps two workers' counters off one cache line
}

// Spend asks for n steps of work. Once it is false it stays false, and the
// caller winds up.
func (w *Worker) Spend(n int) bool {
	w.steps += int64(n)
	return w.steps < w.check || w.checkpoint(n)
}

func (w *Worker) checkpoint(n int) bool {
	if w.Stopped() {
		w.steps -= int64(n)
		return false
	}
	if w.steps >= w.limit {
		w.steps, w.reason = w.limit, MaxEvaluations
	}
	w.reason = cmp.Or(w.reason, w.run.expired())
	if !w.run.lockstep || w.Stopped() || w.steps >= w.barrier {
		// Early barriers come sooner, since early cuts age fastest.
		w.barrier = w.steps + min(barrierInterval, (w.steps-w.led)/4+checkInterval)
		w.run.exchange(w)
	}
	w.check, w.untilPoll = min(w.steps+checkInterval, w.limit), checkInterval
	if w.Stopped() {
		w.check, w.untilPoll = 0, 0
	}
	return !w.Stopped()
}

// Steps returns the work that this worker has spent.
func (w *Worker) Steps() int64 { return w.steps }

// Stopped reports whether the run is over for this worker.
func (w *Worker) Stopped() bool { return w.reason != "" }

// Finish ends the run.
func (w *Worker) Finish(reason Reason) {
	if !w.Stopped() {
		w.reason, w.check, w.untilPoll = reason, 0, 0
		w.run.exchange(w)
	}
}

// Best returns the best cut that this worker knows of.
func (w *Worker) Best() Cut { return w.best }

// Offer keeps a copy of side if it beats the best cut.
func (w *Worker) Offer(side []bool, score graph.Score) {
	if !score.Less(w.best.Score) {
		return
	}
	w.best = Cut{slices.Clone(side), score}
	if w.run.Target > 0 && score.Conductance() <= w.run.Target {
		w.Finish(Target)
	}
	if !w.run.lockstep {
		w.run.exchange(w)
	}
}

// Poll notes n steps of work that the budget does not charge for, so that the
// clock is still watched. It is false if the run is seen to be over.
func (w *Worker) Poll(n int) bool {
	w.untilPoll -= n
	return w.untilPoll > 0 || w.checkpoint(0)
}
