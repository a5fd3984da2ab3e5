// Package budget meters a run's work and keeps its best cut.
//
// A run has one Worker for each thread. Under a time limit alone, workers share
// what they find at once. Under a limit on work they run in lockstep: they
// share only at barriers, held at fixed amounts of work, so that nothing a
// worker sees depends on how the threads were scheduled.
package budget

import (
	"cmp"
	"context"
	"math"
	"sync"
	"time"

	"example.com/pipeline/graph"
)

// A Reason says why a run ended.
type Reason string

// The reasons for which a run ends.
const (
	TimeLimit      Reason = "time_limit"
	MaxEvaluations Reason = "max_evaluations"
	Target         Reason = "target"
	Optimal        Reason = "optimal"
	Infeasible     Reason = "infeasible"
	Interrupted    Reason = "interrupted"
)

// A Cut is a partition with its score. Side is never written once offered.
type Cut struct {
	Side  []bool
	Score graph.Score
}

// Settings bound a run. A zero limit is no limit.
type Settings struct {
	Time    time.Duration
	Steps   int64 // for all threads together
	Threads int
	Target  float64
	// Improved, if set, is told of each better cut, by one goroutine at a time.
	Improved func(elapsed time.Duration, steps int64, score graph.Score)
}

// An Outcome is what a run came to.
type Outcome struct {
	Best    Cut
	Reason  Reason
	Steps   int64
	Elapsed time.Duration
}

type run struct {
	Settings
	ctx      context.Context
	start    time.Time
	workers  []*Worker
	lockstep bool

	mu       sync.Mutex
	met      *sync.Cond
	waiting  int
	barriers int
	outcome  Outcome

	led chan struct{} // closed once Lead is over
}

// Run calls search once on each thread. A search returns only once its worker
// has stopped.
func Run(ctx context.Context, s Settings, search func(thread int, w *Worker)) Outcome {
	r := &run{Settings: s, ctx: ctx, start: time.Now(), lockstep: s.Steps > 0 && s.Threads > 1, led: make(chan struct{})}
	r.met = sync.NewCond(&r.mu)
	for range s.Threads {
		r.workers = append(r.workers, &Worker{run: r, limit: math.MaxInt64})
	}
	r.share(s.Steps)
	var threads sync.WaitGroup
	for i, w := range r.workers[1:] {
		threads.Go(func() { search(i+1, w) })
	}
	search(0, r.workers[0])
	threads.Wait()
	r.collect(r.workers...)
	r.outcome.Elapsed = time.Since(r.start)
	return r.outcome
}

// Unlimited returns a lone worker that only Finish stops.
func Unlimited() *Worker {
	return &Worker{run: &run{ctx: context.Background(), start: time.Now()}, limit: math.MaxInt64}
}

// share divides the steps that are left between the workers, if steps are limited.
func (r *run) share(left int64) {
	if r.Steps == 0 {
		return
	}
	threads := int64(r.Threads)
	for i, w := range r.workers {
		w.limit, w.check = w.steps+(left+threads-1-int64(i))/threads, 0
	}
}

// expired returns the reason for which the clock or the caller ends the run.
func (r *run) expired() Reason {
	switch {
	case r.ctx.Err() != nil:
		return Interrupted
	case r.Time > 0 && time.Since(r.start) >= r.Time:
		return TimeLimit
	}
	return ""
}

// exchange hands in what w has found, and tells it what the others have.
func (r *run) exchange(w *Worker) {
	r.mu.Lock()
	defer r.mu.Unlock()
	if !r.lockstep {
		r.collect(w)
		return
	}
	if r.waiting++; r.waiting == len(r.workers) {
		r.collect(r.workers...)
		r.waiting = 0
		r.barriers++
		r.met.Broadcast()
		return
	}
	for barrier := r.barriers; barrier == r.barriers; {
		r.met.Wait()
	}
}

// collect merges the state of workers that are standing still.
func (r *run) collect(workers ...*Worker) {
	o, improved := &r.outcome, false
	for _, w := range workers {
		o.Steps += w.steps - w.reported
		w.reported = w.steps
		o.Reason = cmp.Or(o.Reason, w.reason)
		if w.best.Score.Less(o.Best.Score) {
			o.Best, improved = w.best, true
		}
	}
	if improved && r.Improved != nil {
		r.Improved(time.Since(r.start), o.Steps, o.Best.Score)
	}
	for _, w := range workers {
		w.best, w.reason = o.Best, o.Reason
	}
}
