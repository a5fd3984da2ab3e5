package job

import (
	"crypto/sha256"
	"encoding/binary"
	"fmt"
	"iter"
)

// maxRuns is the most that one batch may have.
const maxRuns = 10_000_000

// The kinds of work besides the cut, each named after its key.
const (
	KindModules = "modules"
	KindProfile = "profile"
)

// A PlannedRun is the unit of work: one dataset, one entry of the job, one seed.
type PlannedRun struct {
	Dataset string `json:"dataset"`
	Solver  string `json:"solver"` // the entry's name
	Run     int    `json:"run"`    // from 1
	Seed    int64  `json:"seed"`
	Kind    string `json:"kind,omitempty"` // of work; empty for a cut
}

// A Task is a planned run with its places in the plan.
type Task struct {
	PlannedRun
	DatasetIndex int
	EntryIndex   int // among the entries of its kind
}

// An entry asks for some runs of one kind on every dataset.
type entry struct {
	kind, name  string
	index, runs int
}

// entries lists the job's entries in the order of their runs.
func (p *Plan) entries() (all []entry) {
	for i, s := range p.Solvers {
		all = append(all, entry{"", s.Name, i, s.Runs})
	}
	for i, s := range p.Modules {
		all = append(all, entry{KindModules, s.Name, i, 1})
	}
	if p.Profile != nil {
		all = append(all, entry{KindProfile, KindProfile, 0, 1})
	}
	return all
}

// settings returns all of the plan that bears on the results of an entry.
func (p *Plan) settings(e entry) any {
	switch e.kind {
	case KindModules:
		s := p.Modules[e.index]
		s.AroundFile, s.Threads = "", 0
		return map[string]any{"entry": s, "lines": p.AroundLines[s.Name]}
	case KindProfile:
		return map[string]any{"entry": p.Profile, "seed": p.Seed}
	}
	return map[string]any{"entry": p.Solvers[e.index], "seed": p.Seed}
}

// Runs lists the runs in the order in which they start.
func (p *Plan) Runs() iter.Seq[PlannedRun] {
	return func(yield func(PlannedRun) bool) {
		for i := range p.RunCount() {
			if !yield(TaskAt(p, i).PlannedRun) {
				return
			}
		}
	}
}

// RunCount returns the number of runs.
func (p *Plan) RunCount() int { return len(p.Datasets) * RunsPerDataset(p) }

// RunsPerDataset returns the number of runs, of all kinds, on each dataset.
func RunsPerDataset(p *Plan) (n int) {
	for _, e := range p.entries() {
		n += e.runs
	}
	return n
}

// TaskAt returns the i'th run. Shards and workflows refer to runs by this index,
// so the order must never change.
func TaskAt(p *Plan, i int) Task {
	n, entries := RunsPerDataset(p), p.entries()
	run := i%n + 1
	for ; run > entries[0].runs; entries = entries[1:] {
		run -= entries[0].runs
	}
	r := PlannedRun{Dataset: p.Datasets[i/n].Name, Solver: entries[0].name, Run: run, Kind: entries[0].kind}
	// 53 bits survive a JSON reader that knows only doubles.
	sum := sha256.Sum256(fmt.Appendf(nil, "%d/%s/%s/%d", p.Seed, r.Dataset, r.Solver, r.Run))
	r.Seed = int64(binary.BigEndian.Uint64(sum[:]) >> 11)
	return Task{r, i / n, entries[0].index}
}
