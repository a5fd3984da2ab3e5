package budget

import (
	"runtime"
	"sync"
	"sync/atomic"
)

// Lead runs do on the first worker alone, with the whole budget, while the
// others wait. Within it, Parallel uses all the run's threads. Every worker must
// call Lead once, before it spends anything, or none may.
func (w *Worker) Lead(do func()) {
	r := w.run
	if w != r.workers[0] {
		<-r.led
		return
	}
	defer close(r.led)
	lockstep := r.lockstep
	if r.lockstep, w.helpers = false, min(r.Threads, runtime.GOMAXPROCS(0))-1; r.Steps > 0 {
		w.limit = r.Steps
	}
	do()
	r.lockstep, w.helpers, w.led, w.barrier = lockstep, 0, w.steps, 0
	r.collect(r.workers...)
	r.share(r.Steps - w.steps)
}

// Threads returns how many threads Parallel uses at present.
func (w *Worker) Threads() int { return 1 + w.helpers }

// Parallel does tasks 0 to n-1 in any order, and spends the steps that they
// return. A task is told which thread it is on, for the sake of scratch memory,
// and must not use the worker. Parallel is false if the run ended; some tasks
// may then be left undone.
func (w *Worker) Parallel(n int, task func(thread, i int) (steps int)) bool {
	if w.Stopped() {
		return false
	}
	var next, total atomic.Int64
	var expired atomic.Bool
	work := func(thread int) {
		steps, checked := 0, 0
		for i := int(next.Add(1)) - 1; i < n; i = int(next.Add(1)) - 1 {
			if steps += task(thread, i); steps < checked+checkInterval {
				continue
			}
			if checked = steps; w.run.expired() != "" {
				expired.Store(true)
				break
			}
		}
		total.Add(int64(steps))
	}
	var helpers sync.WaitGroup
	for thread := 1; thread < min(n, w.Threads()); thread++ {
		helpers.Go(func() { work(thread) })
	}
	work(0)
	helpers.Wait()
	if expired.Load() {
		w.check = 0
	}
	return w.Spend(int(total.Load()))
}
