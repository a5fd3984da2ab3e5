package pipeline

import (
	"cmp"
	"context"
	"crypto/sha256"
	"encoding/binary"
	"errors"
	"fmt"
	"iter"
	"path/filepath"
	"strings"
	"syscall"

	"example.com/pipeline/internal/redact"
	"example.com/pipeline/internal/storage"
	"example.com/pipeline/loaders"
	"example.com/pipeline/sinks"
)

// A Plan is a job with its defaults filled in and its globs expanded. Its
// exported fields hold no secrets. Only ReadPlan makes one that can be run.
type Plan struct {
	Name        string         `json:"name"`
	Input       string         `json:"input"`
	Output      string         `json:"output"`
	Datasets    []Dataset      `json:"datasets"`
	Solvers     []Solver       `json:"solvers"`
	Seed        int64          `json:"seed"`
	Assignments string         `json:"assignments"`
	Formats     []sinks.Format `json:"formats"`
	Report      bool           `json:"report"`
	// GivenParams lists, by solver, the parameters that the job file sets itself.
	GivenParams map[string][]string `json:"given_params,omitempty"`

	output string // with its secrets
}

// A Dataset is one graph file, and how to read it.
type Dataset struct {
	Name   string `json:"name"`
	Source string `json:"source"`           // a path or URL
	Path   string `json:"path,omitempty"`   // of Source under the job's input, if it lies there
	SHA256 string `json:"sha256,omitempty"` // that the file must have
	loaders.Options

	location string // Source with its secrets, if they are known
}

// Overrides replace keys of a job file. Paths start at the working directory.
type Overrides struct {
	Input, Output string
}

// ReadPlan reads the job file at a path or URL, checks it, and finds its
// datasets. If the job is at fault, the error is a *JobError.
func ReadPlan(ctx context.Context, location string, o Overrides) (*Plan, error) {
	var overridden []string
	for key, value := range map[string]string{"input": o.Input, "output": o.Output} {
		if value != "" {
			overridden = append(overridden, key)
		}
	}
	j, err := readJob(ctx, location, overridden...)
	if err != nil {
		return nil, err
	}
	if location, err = storage.Abs("", location); err != nil {
		return nil, err
	}
	if j.Input, err = locate(location, j.Input, o.Input); err != nil {
		return nil, j.errorAt("input", err)
	}
	if j.Output == "" && o.Output == "" {
		return nil, j.errorAt("output", errors.New("is required, here or as --output"))
	}
	if j.Output, err = locate(location, j.Output, o.Output); err != nil {
		return nil, j.errorAt("output", err)
	} else if storage.IsHTTP(j.Output) {
		return nil, j.errorAt("output", errors.New("must be a folder or a bucket, not a web server"))
	}
	p := &Plan{
		Name: j.Name, Input: redact.Location(j.Input), Output: redact.Location(j.Output), output: j.Output,
		Solvers: j.Solvers, Seed: j.Seed, Assignments: j.Assignments, Formats: j.Formats, Report: j.Report, GivenParams: j.given,
	}
	if p.Datasets, err = j.findDatasets(ctx, location); err != nil {
		return nil, err
	}
	if p.RunCount() > maxRuns {
		return nil, j.errorAt("solvers", fmt.Errorf("%d runs are more than the %d that one batch may have", p.RunCount(), maxRuns))
	}
	return p, nil
}

// locate resolves a flag against the working directory, or else a key's value
// against the job file.
func locate(jobFile, value, flag string) (string, error) {
	folder, _ := storage.Split(jobFile)
	switch {
	case flag != "":
		return storage.Abs("", flag)
	case storage.IsURL(folder) && !storage.IsURL(value) && !filepath.IsAbs(value):
		return storage.Join(folder, value), nil
	}
	return storage.Abs(folder, value)
}

func (j *job) findDatasets(ctx context.Context, jobFile string) ([]Dataset, error) {
	var datasets []Dataset
	taken := map[string]string{} // the source behind each name
	for i, entry := range j.Datasets {
		at := fmt.Sprintf("datasets[%d].", i)
		files, err := j.filesOf(ctx, entry.Match, jobFile)
		if err != nil && !isLasting(err) {
			return nil, err
		} else if err != nil {
			return nil, j.errorAt(at+"match", err)
		}
		if len(files) > 1 && (entry.Name != "" || entry.SHA256 != "") {
			return nil, j.errorAt(at+"match", fmt.Errorf("matches %d files, but name and sha256 are for one", len(files)))
		}
		for k, name := range nameFiles(files) {
			d := Dataset{
				Name: cmp.Or(entry.Name, name), Source: redact.Location(files[k].location), Path: files[k].key,
				SHA256: entry.SHA256, Options: entry.Options, location: files[k].location,
			}
			if other, ok := taken[foldName(d.Name)]; ok {
				return nil, j.errorAt(at+"name", fmt.Errorf("both %s and %s would be called %q; give one of them a name", other, d.Source, d.Name))
			}
			taken[foldName(d.Name)] = d.Source
			datasets = append(datasets, d)
		}
	}
	return datasets, nil
}

// filesOf keeps a glob from taking the job's own file, or its output, for a graph.
func (j *job) filesOf(ctx context.Context, pattern, jobFile string) (files []file, err error) {
	matches, err := matchFiles(ctx, j.Input, pattern)
	if err != nil || !isGlob(pattern) {
		return matches, err
	}
	inside := func(location, folder string) bool {
		folder, _, _ = strings.Cut(filepath.ToSlash(folder), "?")
		return strings.HasPrefix(filepath.ToSlash(location), strings.TrimSuffix(folder, "/")+"/")
	}
	nested := inside(j.Output, j.Input) && !inside(storage.Join(j.Input, "x"), j.Output)
	for _, f := range matches {
		if ours := f.location == jobFile || nested && inside(f.location, j.Output); !ours {
			files = append(files, f)
		}
	}
	if files == nil {
		return nil, fmt.Errorf("%q matches only the job's own files in %s", pattern, redact.Location(j.Input))
	}
	return files, nil
}

// nameFiles names each file by its stem or, where stems clash, by its path.
func nameFiles(files []file) []string {
	names, count := make([]string, len(files)), map[string]int{}
	for i, f := range files {
		_, base := storage.Split(redact.Location(f.location))
		names[i] = stem(base)
		count[foldName(names[i])]++
	}
	for i, f := range files {
		if count[foldName(names[i])] > 1 && f.key != "" {
			names[i] = safeName(f.key)
		}
	}
	return names
}

// isLasting tells a fault in what the user asked for from one that may pass.
func isLasting(err error) bool {
	fault, ok := errors.AsType[*storage.Error](err)
	passing := ok && fault.Attempts > 0 || errors.Is(err, syscall.ENOSPC) || errors.Is(err, syscall.EDQUOT)
	return !passing && !errors.Is(err, context.Canceled)
}

func blameJob(err error) error {
	if isLasting(err) {
		return &JobError{err}
	}
	return err
}

// CheckInputs returns a *JobError that names each input that can't be opened.
func (p *Plan) CheckInputs(ctx context.Context) error {
	faults := make([]error, len(p.Datasets))
	if err := inParallel(ctx, len(p.Datasets), func(ctx context.Context, i int) error {
		r, err := p.Datasets[i].open(ctx)
		if faults[i] = err; err != nil {
			return nil //nolint:nilerr // every fault is reported, not just the first
		}
		return r.Close()
	}); err != nil {
		return err
	}
	if err := errors.Join(faults...); err != nil {
		return blameJob(err)
	}
	return nil
}

// A PlannedRun is the unit of work: one dataset, one solver, one seed.
type PlannedRun struct {
	Dataset string `json:"dataset"`
	Solver  string `json:"solver"`
	Run     int    `json:"run"` // from 1
	Seed    int64  `json:"seed"`

	dataset, solver int // their places in the plan
}

// Runs lists the runs in the order in which they start.
func (p *Plan) Runs() iter.Seq[PlannedRun] {
	return func(yield func(PlannedRun) bool) {
		for i := range p.RunCount() {
			if !yield(p.run(i)) {
				return
			}
		}
	}
}

// RunCount returns the number of runs.
func (p *Plan) RunCount() int { return len(p.Datasets) * p.runsPerDataset() }

func (p *Plan) runsPerDataset() (n int) {
	for _, s := range p.Solvers {
		n += s.Runs
	}
	return n
}

// run returns the i'th run. Shards and workflows refer to runs by this index,
// so the order must never change.
func (p *Plan) run(i int) PlannedRun {
	r := PlannedRun{dataset: i / p.runsPerDataset(), Run: i%p.runsPerDataset() + 1}
	for ; r.Run > p.Solvers[r.solver].Runs; r.solver++ {
		r.Run -= p.Solvers[r.solver].Runs
	}
	r.Dataset, r.Solver = p.Datasets[r.dataset].Name, p.Solvers[r.solver].Name
	// 53 bits survive a JSON reader that knows only doubles.
	sum := sha256.Sum256(fmt.Appendf(nil, "%d/%s/%s/%d", p.Seed, r.Dataset, r.Solver, r.Run))
	r.Seed = int64(binary.BigEndian.Uint64(sum[:]) >> 11)
	return r
}
