package budget

import (
	"sync/atomic"
	"testing"
	"time"
)

func TestTheLeaderSpendsFromTheWholeBudget(t *testing.T) {
	const steps = 3_000_000
	for _, led := range []int{0, 2_100_000, 4_000_000} {
		var afterwards atomic.Int64
		outcome := Run(t.Context(), Settings{Steps: steps, Threads: 3}, func(_ int, w *Worker) {
			w.Lead(func() {
				if ok := w.Parallel(led/1000, func(int, int) int { return 1000 }); ok != (led < steps) {
					t.Errorf("%d steps in Parallel: got %v", led, ok)
				}
			})
			for w.Spend(100) {
				afterwards.Add(100)
			}
		})
		// Each worker's last request is refused.
		if want := int64(max(0, steps-led-300)); outcome.Steps != steps || afterwards.Load() != want {
			t.Errorf("after %d steps of the leader: %d more, want %d, and %+v", led, afterwards.Load(), want, outcome)
		}
	}
}

func TestParallelWatchesTheClock(t *testing.T) {
	outcome := Run(t.Context(), Settings{Time: time.Millisecond, Threads: 2}, func(_ int, w *Worker) {
		w.Lead(func() {
			if w.Parallel(1<<30, func(int, int) int { time.Sleep(time.Microsecond); return checkInterval }) {
				t.Error("Parallel finished")
			}
		})
	})
	if outcome.Reason != TimeLimit {
		t.Errorf("got %+v", outcome)
	}
}
