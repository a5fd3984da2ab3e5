package modules

import (
	"context"
	"errors"
	"fmt"
	"path"
	"strconv"

	"example.com/pipeline/loaders"
	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/fields"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/work"
	"example.com/pipeline/sinks"
	"example.com/pipeline/solve"
)

// A record is a finished search.
type record struct {
	FormatVersion int      `json:"format_version"`
	RunID         string   `json:"run_id"`
	ReusedFrom    string   `json:"reused_from,omitempty"`
	Seconds       float64  `json:"seconds"`
	Modules       []module `json:"modules"`
	Warnings      []string `json:"warnings,omitempty"`
}

func (r *record) Details() []any {
	if r.ReusedFrom != "" {
		return []any{"found", len(r.Modules), "reused_from", r.ReusedFrom}
	}
	return []any{"found", len(r.Modules), "seconds", work.Brief(r.Seconds)}
}

type module struct {
	sinks.Module
	Members []int `json:"members"` // vertices of the whole graph
}

// A search is one entry of the job's modules, on one dataset.
type search struct {
	job.ModuleSearch
	id      string // of its run
	dataset string
	whole   *loaders.Dataset
}

func searchOf(d work.Dataset, task job.Task) search {
	return search{d.Modules[task.EntryIndex], d.RunID(task.PlannedRun), task.Dataset, d.In.Whole()}
}

// moduleID is JOB/BATCH/DATASET/SEARCH/RANK.
func (s search) moduleID(rank int) string { return path.Dir(s.id) + "/" + strconv.Itoa(rank) }

func (s search) cluster(m module) sinks.Cluster {
	return sinks.Cluster{
		ModuleID: m.ModuleID, Dataset: s.dataset, Graph: s.whole.Graph, Members: m.Members,
		Name: s.whole.Name, Label: s.whole.Label, Scale: s.whole.Scale,
	}
}

// recount returns the module with its names and figures made anew from its rank and members.
func (s search) recount(m module) module {
	m.ModuleID, m.Dataset, m.Search = s.moduleID(m.Rank), s.dataset, s.Name
	s.cluster(m).Measure(&m.Module)
	return m
}

func (s search) all(ctx context.Context, o solve.ModuleOptions) ([]module, error) {
	found, err := solve.Modules(ctx, s.whole.Graph, o)
	modules := make([]module, len(found))
	for i, m := range found {
		modules[i] = s.recount(module{sinks.Module{Rank: i + 1, Score: m.Score}, m.Members})
	}
	return modules, err
}

// check refuses a record that is not this search's, or has a module that is not as it says.
func (s search) check(r *record) error {
	if r.RunID != s.id {
		return fmt.Errorf("it holds the search %s", r.RunID)
	}
	for i, m := range r.Modules {
		if err := s.checkModule(m, r.Modules[:i]); err != nil {
			return fmt.Errorf("module %d: %w", m.Rank, err)
		}
	}
	return nil
}

// checkModule holds a module against the graph, the search's limits and the
// modules before it.
func (s search) checkModule(m module, before []module) error {
	if err := work.CheckSet(s.whole.Graph, m.Members); err != nil {
		return err
	}
	fresh := s.recount(m)
	if fresh.Module != m.Module { // the pointers in the two are the same
		return errors.New(fields.Differences(m.Module, "as stated", fresh.Module, "by a recount"))
	}
	var last module
	if len(before) > 0 {
		last = before[len(before)-1]
	}
	switch around := job.IsAround(s.ModuleSearch); {
	case around != (m.Around != nil):
		return errors.New("its column around does not fit the search")
	case m.Size > s.MaxSize || m.Size < s.MinSize && !(around && m.Cut == 0): // a whole component may be smaller
		return fmt.Errorf("it has %d members, and the search asks for %d to %d", m.Size, s.MinSize, s.MaxSize)
	case m.Rank <= last.Rank || !around && (m.Rank != last.Rank+1 || !(m.Score >= last.Score)):
		return errors.New("its rank or score is out of order")
	}
	return nil
}

func (s search) sumUp(modules []module) batch.SearchOutcome {
	members := map[int]bool{}
	for _, m := range modules {
		for _, v := range m.Members {
			members[v] = true
		}
	}
	return batch.SearchOutcome{Name: s.Name, Modules: len(modules), Unassigned: s.whole.InputVertices - len(members)}
}
