package pipeline

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"slices"
	"strings"

	"example.com/pipeline/internal/storage"
	"example.com/pipeline/sinks"
)

// A Verdict is what Verify found in one batch.
type Verdict struct {
	Job        string   `json:"job"`
	Batch      string   `json:"batch"`
	Inputs     int      `json:"inputs"`     // reread, with the published hash
	Partitions int      `json:"partitions"` // recounted
	Problems   []string `json:"problems"`   // empty if the batch is good
	Unchecked  []string `json:"unchecked"`  // what could not be rechecked, and why
}

// Verify rereads the inputs of the selected batches, checks their hashes, and
// recounts every stored partition against the published figures. If input is
// set, the files are sought there and not where the job found them.
//
// A mismatch is no error; it is one of a verdict's Problems.
func Verify(ctx context.Context, s Selection, input string) ([]Verdict, error) {
	store, err := storage.Open(ctx, s.Output)
	if err != nil {
		return nil, err
	}
	defer store.Close()
	finished, unfinished, err := s.find(ctx, store)
	if err != nil {
		return nil, err
	}
	var verdicts []Verdict
	for _, m := range finished {
		v := &verification{batch: m.stored(store), verdict: newVerdict(m.Job.Name, m.Batch)}
		if v.verify(ctx, m, input); ctx.Err() != nil {
			return nil, ctx.Err()
		}
		verdicts = append(verdicts, v.verdict)
	}
	for _, name := range unfinished {
		v := newVerdict(path.Dir(name), path.Base(name))
		v.Unchecked = append(v.Unchecked, "the whole batch, which is not finished")
		verdicts = append(verdicts, v)
	}
	return verdicts, nil
}

func newVerdict(job, batch string) Verdict {
	return Verdict{Job: job, Batch: batch, Problems: []string{}, Unchecked: []string{}}
}

// A verification is Verify's work on one batch.
type verification struct {
	*batch
	verdict  Verdict
	unstored int // runs of which no partition is left
	proofs   int // runs that claim a bound or optimality
}

func (v *verification) problem(format string, args ...any) {
	v.verdict.Problems = append(v.verdict.Problems, fmt.Sprintf(format, args...))
}

func (v *verification) unchecked(format string, args ...any) {
	v.verdict.Unchecked = append(v.verdict.Unchecked, fmt.Sprintf(format, args...))
}

func (v *verification) verify(ctx context.Context, m *Manifest, input string) {
	for i, outcome := range m.Datasets {
		if outcome.Status != StatusPublished {
			v.unchecked("dataset %s, which failed in the batch and has no tables", outcome.Name)
		} else if in, err := v.reread(ctx, v.Datasets[i], outcome.Graph.SHA256, input); err != nil {
			v.problem("dataset %s: %v", outcome.Name, err)
			v.unchecked("the tables of dataset %s, for want of its input", outcome.Name)
		} else {
			v.verdict.Inputs++
			v.verifyDataset(ctx, i, in, outcome)
		}
	}
	v.findStrays(ctx)
	if v.unstored > 0 {
		v.unchecked("the figures of %d of the runs, whose partitions are neither in assignments nor in the batch's folder", v.unstored)
	}
	if v.proofs > 0 {
		v.unchecked("the proofs behind optimal and lower_bound in %d of the runs; only that no published cut contradicts them", v.proofs)
	}
	v.unchecked("times and counts of evaluations, and that a seed leads to its cut")
}

// reread loads a dataset, whose bytes must be those that the batch read.
func (v *verification) reread(ctx context.Context, d Dataset, sha256, input string) (*Input, error) {
	if input != "" {
		key := d.Path
		if key == "" {
			_, key = storage.Split(d.Source)
		}
		d.location = storage.Join(input, key)
	}
	// A changed file may no longer parse, so the hash comes first.
	switch now, err := d.hash(ctx); {
	case errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("the input is missing: %w; if it has moved, pass --input", err)
	case err != nil:
		return nil, fmt.Errorf("the input can't be read: %w", err)
	case now != sha256:
		return nil, fmt.Errorf("the input has changed: %s had sha256 %.12s, and now has %.12s", d.Source, sha256, now)
	}
	d.SHA256 = sha256
	return loadDataset(ctx, d)
}

// findStrays names the files that would add rows to a query of the batch.
func (v *verification) findStrays(ctx context.Context) {
	for _, format := range v.Formats {
		for _, pathOf := range []func(sinks.Format, string, string, string) string{
			sinks.Path[sinks.Graph], sinks.Path[sinks.Run], sinks.Path[sinks.Assignment], sinks.Path[sinks.CutEdge], sinks.Path[sinks.Trace],
		} {
			keys, err := v.store.List(ctx, path.Dir(pathOf(format, v.Name, v.id, "any")))
			if err != nil {
				v.problem("%v", err)
			}
			for _, d := range v.Datasets {
				if i, found := slices.BinarySearch(keys, pathOf(format, v.Name, v.id, d.Name)); found {
					keys = slices.Delete(keys, i, i+1)
				}
			}
			for _, key := range keys {
				if strings.HasSuffix(key, "."+string(format)) {
					v.problem("%s belongs to no dataset of the batch", v.store.Location(key))
				}
			}
		}
	}
}
