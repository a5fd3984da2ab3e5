package pipeline

import (
	"bytes"
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"io/fs"
	"log/slog"
	"path"
	"strconv"
	"strings"
	"time"

	"example.com/pipeline/internal/redact"
	"example.com/pipeline/internal/storage"
	"example.com/pipeline/sinks"
)

// A batch is one execution of a job. All of its state lies in its folder:
//
//	plan.json                    the job, as a manifest without outcomes
//	graphs/DATASET.json          the input's hash and figures
//	runs/DATASET/SOLVER/N.json   a finished run, with its partition
//	sketches/DATASET.json        what a report draws of the best cuts
//	published/DATASET.json       the outcome, once the dataset's tables are written
//	failed/DATASET.json          the outcome, if its last attempt failed
//	manifest.json
//
// The first three are written once: the first writer wins. The tables are a
// function of them alone. So processes that overlap, crash or retry need no
// lock; at worst they repeat work, and then write the same tables.
type batch struct {
	*Plan
	id      string
	started time.Time
	store   *storage.Store // the output
	log     *slog.Logger
}

func (b *batch) key(parts ...string) string {
	return batchFolder(b.Name, b.id) + "/" + path.Join(parts...)
}

func (b *batch) runKey(r PlannedRun) string {
	return b.key("runs", r.Dataset, r.Solver, strconv.Itoa(r.Run)+".json")
}

func (b *batch) runID(r PlannedRun) string {
	return fmt.Sprintf("%s/%s/%s/%s/%d", b.Name, b.id, r.Dataset, r.Solver, r.Run)
}

func (b *batch) datasetKey(folder string, dataset int) string {
	return b.key(folder, b.Datasets[dataset].Name+".json")
}

// marked returns the names of the datasets that have a file in folder.
func (b *batch) marked(ctx context.Context, folder string) (map[string]bool, error) {
	keys, err := b.store.List(ctx, b.key(folder))
	names := map[string]bool{}
	for _, key := range keys {
		names[strings.TrimSuffix(path.Base(key), ".json")] = true
	}
	return names, err
}

// missing returns the indexes of a dataset's unfinished runs within a shard.
func (b *batch) missing(ctx context.Context, dataset int, shard Shard) (runs []int, err error) {
	keys, err := b.store.List(ctx, b.key("runs", b.Datasets[dataset].Name))
	if err != nil {
		return nil, err
	}
	done := make(map[string]bool, len(keys))
	for _, key := range keys {
		done[key] = true
	}
	n := b.runsPerDataset()
	for i := dataset * n; i < (dataset+1)*n; i++ {
		if shard.holds(i) && !done[b.runKey(b.run(i))] {
			runs = append(runs, i)
		}
	}
	return runs, nil
}

// encodeJSON indents only a manifest, which people read.
func encodeJSON(value any) ([]byte, error) {
	var b bytes.Buffer
	encoder := json.NewEncoder(&b)
	encoder.SetEscapeHTML(false)
	if _, ok := value.(*Manifest); ok {
		encoder.SetIndent("", "  ")
	}
	err := encoder.Encode(value)
	return b.Bytes(), err
}

func (b *batch) write(ctx context.Context, key string, value any) error {
	data, err := encodeJSON(value)
	if err != nil {
		return err
	}
	return b.store.WriteAll(ctx, key, data)
}

// create stores value unless key is taken, and reports whether it was first.
func (b *batch) create(ctx context.Context, key string, value any) (first bool, err error) {
	data, err := encodeJSON(value)
	if err != nil {
		return false, err
	}
	if err = b.store.Create(ctx, key, data); !errors.Is(err, fs.ErrExist) {
		return err == nil, err
	}
	// The winner may be our own earlier attempt, whose answer was lost.
	stored, err := b.store.ReadAll(ctx, key)
	return bytes.Equal(stored, data), err
}

// A graphRecord ties a batch to the bytes of one input.
type graphRecord struct {
	FormatVersion int         `json:"format_version"`
	Graph         sinks.Graph `json:"graph"`
}

// pin records which bytes the dataset had when the batch first loaded it. From
// then on, in.Row is that first load's.
func (b *batch) pin(ctx context.Context, dataset int, in *Input) error {
	key := b.datasetKey("graphs", dataset)
	if first, err := b.create(ctx, key, graphRecord{formatVersion, in.Row}); first || err != nil {
		return err
	}
	pinned, err := readJSON[graphRecord](ctx, b.store, key)
	if err != nil {
		return err
	}
	if pinned.Graph.SHA256 != in.Row.SHA256 {
		return b.refuse(inputChange(b.Datasets[dataset], pinned.Graph.SHA256, in.Row.SHA256))
	}
	in.Row = pinned.Graph
	return nil
}

type outcomeRecord struct {
	FormatVersion int `json:"format_version"`
	Outcome
}

// A datasetError fails one dataset. Any other error stops the batch.
type datasetError struct{ error }

// absorb records err if it concerns only the dataset, and otherwise returns it.
func (b *batch) absorb(ctx context.Context, dataset int, err error) error {
	fault, ok := errors.AsType[datasetError](err)
	if !ok {
		return err
	} else if ctx.Err() != nil {
		return ctx.Err()
	}
	outcome := Outcome{Name: b.Datasets[dataset].Name, Status: StatusFailed, Error: redact.Text(fault.Error())}
	b.log.Error("dataset failed", "dataset", outcome.Name, "error", outcome.Error)
	return b.write(ctx, b.datasetKey("failed", dataset), outcomeRecord{formatVersion, outcome})
}

func (b *batch) forgetFailure(ctx context.Context, dataset int) error {
	return b.store.Delete(ctx, b.datasetKey("failed", dataset))
}

// outcomes reads what became of each dataset. Success outranks any failure.
func (b *batch) outcomes(ctx context.Context) ([]Outcome, error) {
	outcomes := make([]Outcome, len(b.Datasets))
	return outcomes, inParallel(ctx, len(outcomes), func(ctx context.Context, i int) error {
		outcomes[i] = Outcome{Name: b.Datasets[i].Name, Status: StatusUnfinished}
		for _, folder := range []string{"published", "failed"} {
			record, err := readJSON[outcomeRecord](ctx, b.store, b.datasetKey(folder, i))
			if err == nil {
				outcomes[i] = record.Outcome
			}
			if !errors.Is(err, fs.ErrNotExist) {
				return err
			}
		}
		return nil
	})
}
