package deaths

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"example.com/pipeline/pipeline/internal/fault"
	"example.com/pipeline/pipeline/internal/job"
	"example.com/pipeline/pipeline/internal/source"
)

// A Suspect is a dataset that was under way when a process died.
type Suspect struct {
	Dataset int
	Loaded  bool // once, at least
	// Culprit says that a process died with only this dataset under way, and
	// finished none of its runs.
	Culprit bool
	size    uint64
}

// Split parts datasets into those that no death points to and the suspects, the
// likeliest killer last: one that never loaded, and then the largest file.
func (l *Ledger) Split(ctx context.Context, datasets []int, wanted func(run int) bool) (others []int, suspects []Suspect, err error) {
	for _, dataset := range datasets {
		markers := l.dead[l.batch.Datasets[dataset].Name]
		if markers == nil {
			others = append(others, dataset)
			continue
		}
		s := Suspect{Dataset: dataset, size: math.MaxUint64}
		if s.Loaded, err = l.batch.Store.Exists(ctx, l.batch.DatasetKey("graphs", dataset)); err != nil {
			return nil, nil, err
		}
		missing, err := l.batch.Missing(ctx, dataset, wanted)
		if err != nil {
			return nil, nil, err
		}
		for _, m := range markers {
			s.Culprit = s.Culprit || m.Alone && m.Missing == len(missing)
		}
		suspects = append(suspects, s)
	}
	for i := 0; i < len(suspects) && len(suspects) > 1; i++ {
		if file, err := source.Open(ctx, job.LocationOf(l.batch.Datasets[suspects[i].Dataset])); err == nil { // its load will tell of an error
			suspects[i].size = uint64(file.Size()) //nolint:gosec // an unknown size, -1, is to be the largest
			file.Close()
		}
	}
	rank := map[bool]int{true: 0, false: 1}
	slices.SortStableFunc(suspects, func(a, b Suspect) int {
		return cmp.Or(cmp.Compare(rank[a.Loaded], rank[b.Loaded]), cmp.Compare(a.size, b.size))
	})
	return others, suspects, nil
}

// Try gives each suspect to process, alone. A culprit that never loaded fails
// untried, for this start. One that did may only have been unlucky, so it is tried
// again, but after the batch has been finished without it, if finish is set.
func (l *Ledger) Try(ctx context.Context, suspects []Suspect, finish bool, process func(context.Context, ...int) error) error {
	var last []int
	for _, s := range suspects {
		var err error
		switch b := l.batch; {
		case !s.Culprit:
			b.Log.Info("an earlier start died with this dataset under way; it now runs alone", "dataset", b.Datasets[s.Dataset].Name)
			err = process(ctx, s.Dataset)
		case !s.Loaded:
			err = cmp.Or(l.blame(ctx, s.Dataset, "while loading it", "start the batch again to try once more"), l.forget(ctx, s.Dataset))
		default:
			last = append(last, s.Dataset)
		}
		if err != nil {
			return err
		}
	}
	if finish && len(last) > 0 && len(last) < len(l.batch.Datasets) {
		for _, dataset := range last {
			if err := l.blame(ctx, dataset, "in its runs", "the others are published before it is tried again"); err != nil {
				return err
			}
		}
		if _, err := l.batch.Finish(ctx); err != nil {
			return err
		}
	}
	for _, dataset := range last {
		if err := process(ctx, dataset); err != nil {
			return err
		}
	}
	return nil
}

func (l *Ledger) blame(ctx context.Context, dataset int, when, then string) error {
	err := fmt.Errorf("%s: the process died twice %s, perhaps for want of memory; %s", l.batch.Datasets[dataset].Source, when, then)
	return l.batch.Absorb(ctx, dataset, fault.DatasetError{Err: err})
}
