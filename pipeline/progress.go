package pipeline

import (
	"math"
	"sync"

	"example.com/pipeline/pipeline/internal/job"
)

// Progress is how one dataset stands.
type Progress struct {
	Dataset     string
	Done, Total int     // runs
	Partial     float64 // the share that a run under way has done, if it can tell
	Best        float64 // the least conductance met by this process, or +Inf
	Ended       bool    // this process will do no more on it
}

// A tracker keeps each dataset's Progress and reports each change.
type tracker struct {
	mu       sync.Mutex
	datasets []Progress
	report   func(Progress)
}

// newTracker returns nil, which does nothing, if there is no one to tell.
func newTracker(plan *job.Plan, report func(Progress)) *tracker {
	if report == nil {
		return nil
	}
	t := &tracker{report: report}
	for _, d := range plan.Datasets {
		t.datasets = append(t.datasets, Progress{Dataset: d.Name, Best: math.Inf(1)})
	}
	return t
}

func (t *tracker) update(dataset int, change func(*Progress)) {
	if t == nil {
		return
	}
	t.mu.Lock()
	defer t.mu.Unlock()
	p := &t.datasets[dataset]
	before := *p
	if change(p); *p != before && p.Total > 0 {
		t.report(*p)
	}
}

func (t *tracker) begin(dataset, total, missing int) {
	t.update(dataset, func(p *Progress) { p.Done, p.Total = total-missing, total })
}

func (t *tracker) improve(dataset int, conductance float64) {
	t.update(dataset, func(p *Progress) { p.Best = min(p.Best, conductance) })
}

func (t *tracker) proceed(dataset int, share float64) {
	t.update(dataset, func(p *Progress) { p.Partial = share })
}

func (t *tracker) advance(dataset int) {
	t.update(dataset, func(p *Progress) { p.Done, p.Partial = p.Done+1, 0 })
}

func (t *tracker) end(dataset int) { t.update(dataset, func(p *Progress) { p.Ended = true }) }
