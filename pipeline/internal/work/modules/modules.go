// Package modules is the kind of work that searches a whole graph for its
// modules, or for those around given vertices.
package modules

import (
	"context"
	"errors"
	"io"
	"slices"
	"time"

	"example.com/pipeline/pipeline/internal/batch"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/schedule"
	"example.com/pipeline/pipeline/internal/work"
	"example.com/pipeline/sinks"
	"example.com/pipeline/sinks/report"
)

// Kind implements work.Kind.
type Kind struct{}

// Name implements work.Kind.
func (Kind) Name() string { return job.KindModules }

// Tables implements work.Kind.
func (Kind) Tables(p *job.Plan) []string {
	if len(p.Modules) == 0 {
		return nil
	}
	return []string{batch.TableOf[sinks.Module](), batch.TableOf[sinks.ModuleMember]()}
}

// Needs implements work.Kind.
func (Kind) Needs(r work.Run) schedule.Claim {
	// Estimates, for the whole graph and the search's reweighted copy of it.
	const perEdge, perVertex, perVertexAndThread = 48, 64, 24
	size, threads := r.Dataset.In.Row, min(r.Dataset.Modules[r.Task.EntryIndex].Threads, r.Cores)
	edges := int64(size.InputEdges - size.SelfLoops - size.DuplicateEdges)
	return schedule.Claim{Cores: threads, Run: perEdge*edges + int64(size.InputVertices)*int64(perVertex+perVertexAndThread*threads)}
}

// Run implements work.Kind.
func (Kind) Run(ctx context.Context, r work.Run) (work.Record, error) {
	s := searchOf(r.Dataset, r.Task)
	if copied, err := s.reuse(ctx, r); err != nil {
		return nil, err
	} else if copied != nil {
		return copied, nil
	}
	o := job.ModuleOptions(s.ModuleSearch)
	o.Name, o.Threads = s.whole.Name, min(o.Threads, r.Cores)
	o.Progress = func(done, total int) {
		if r.Advanced != nil && total > 0 {
			r.Advanced(float64(done) / float64(total))
		}
	}
	start, done := time.Now(), &record{FormatVersion: batch.FormatVersion, RunID: s.id}
	var err error
	if job.IsAround(s.ModuleSearch) {
		done.Modules, done.Warnings, err = s.around(ctx, o, r.Dataset.AroundLines[s.Name])
	} else {
		done.Modules, err = s.all(ctx, o)
	}
	if err == nil {
		err = s.check(done)
	}
	if err != nil {
		return nil, r.Fail(ctx, err)
	}
	done.Seconds = time.Since(start).Seconds()
	r.Warn(done.Warnings)
	return done, nil
}

// reuse returns a copy of the search from the job's last batch, or nil.
func (s search) reuse(ctx context.Context, r work.Run) (*record, error) {
	copied, err := work.Reusable(ctx, r, func(earlier *batch.Earlier, old *record) error {
		if job.IsAround(s.ModuleSearch) && earlier.Outcome.LabelsSHA256 != r.Dataset.In.Stamp().LabelsSHA256 {
			return errors.New("the labels have changed")
		}
		then := s
		then.id = earlier.RunID(r.Task.PlannedRun)
		return then.check(old)
	})
	if copied == nil {
		return nil, err
	}
	copied.ReusedFrom, copied.RunID = copied.RunID, s.id
	for i := range copied.Modules {
		m := &copied.Modules[i]
		m.ReusedFrom, m.ModuleID = new(m.ModuleID), s.moduleID(m.Rank)
	}
	r.Warn(copied.Warnings)
	return copied, nil
}

// Check implements work.Kind.
func (k Kind) Check(ctx context.Context, d work.Dataset) (work.Publisher, error) {
	records, err := work.ReadRecords(ctx, d, k, func(task job.Task, r *record) error { return searchOf(d, task).check(r) })
	return func(ctx context.Context, outcome *batch.Outcome) error { return publish(ctx, d, records, outcome) }, err
}

// publish writes modules after module_members, so that each of its rows has its members.
func publish(ctx context.Context, d work.Dataset, records []*record, outcome *batch.Outcome) error {
	var rows []sinks.Module
	var clusters []sinks.Cluster
	for i, task := range d.Tasks(Kind{}) {
		s, r := searchOf(d, task), records[i]
		for _, m := range r.Modules {
			rows, clusters = append(rows, m.Module), append(clusters, s.cluster(m))
		}
		outcome.Searches, outcome.Warnings = append(outcome.Searches, s.sumUp(r.Modules)), append(outcome.Warnings, r.Warnings...)
		if r.ReusedFrom != "" {
			outcome.Reused++
		}
	}
	if err := batch.WriteTable(ctx, d.Batch, outcome.Name, clusters, sinks.Cluster.ModuleMembers); err != nil {
		return err
	}
	if err := batch.WriteTable(ctx, d.Batch, outcome.Name, [][]sinks.Module{rows}, slices.Values); err != nil {
		return err
	}
	return d.Store.Write(ctx, d.DatasetKey(batch.ModuleSketches, d.Index), func(w io.Writer) error { return report.WriteModuleSketches(w, clusters) })
}
