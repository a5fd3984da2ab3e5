// Package pipeline reads a job file, plans its runs, carries them out and
// publishes their tables. Start with ReadPlan and Run.
package pipeline

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
	"time"

	"example.com/pipeline/internal/redact"
	"example.com/pipeline/internal/storage"
	"example.com/pipeline/loaders"
	"example.com/pipeline/sinks"
	"example.com/pipeline/solve"
)

const (
	maxJobBytes = 16 << 20
	maxRuns     = 10_000_000 // in one batch
)

// A job is a job file. These types are the one definition of its keys: both
// the parser and the JSON Schema are driven by their tags.
type job struct {
	Name        string         `json:"name" doc:"The job's name in the tables. Default: the file's name."`
	Input       string         `json:"input" doc:"The folder or URL that datasets are matched under. Default: the job file's folder."`
	Output      string         `json:"output" doc:"The folder or bucket URL for the tables. Required unless --output is given."`
	Datasets    []datasetEntry `json:"datasets" required:"true" doc:"The graph files."`
	Solvers     []Solver       `json:"solvers" doc:"What to run on each dataset. Default: one run of the default algorithm."`
	Seed        int64          `json:"seed" doc:"The seed from which each run's seed is derived. Default: 1."`
	Assignments string         `json:"assignments" enum:"best,all" doc:"Whose partitions to publish: the best run of each dataset and solver, or all. Default: best."`
	Formats     []sinks.Format `json:"formats" enum:"parquet,arrow" doc:"The file formats of the tables. Default: [parquet]."`
	Report      bool           `json:"report" doc:"Whether to write report.html beside the manifest. Default: false."`

	file  string              // without secrets
	lines map[string]int      // of each key, such as "solvers[1].runs"
	given map[string][]string // see Plan.GivenParams
}

type datasetEntry struct {
	Match  string `json:"match" required:"true" doc:"A path or glob under input, or a full URL."`
	Name   string `json:"name" doc:"The dataset's name in the tables. Default: the file's name without extensions."`
	SHA256 string `json:"sha256" doc:"The SHA-256 that the file must have, in hexadecimal."`
	loaders.Options
}

// A Solver is an algorithm with its settings, and how often to run it on each
// dataset. See solve.Options for the settings.
type Solver struct {
	Name           string           `json:"name" doc:"The solver's name in the tables. Default: the algorithm's name."`
	Algorithm      string           `json:"algorithm" doc:"The algorithm. Default: auto."`
	Runs           int              `json:"runs" min:"1" max:"10000000" doc:"The number of runs on each dataset, each with its own seed. Default: 1."`
	TimeLimit      Duration         `json:"time_limit,omitempty" doc:"The time that one run may take, such as 500ms, 10s or 15m. Default: 10s, or none with max_evaluations."`
	MaxEvaluations int64            `json:"max_evaluations,omitempty" min:"1" doc:"The work that one run may do. With no time_limit, the result is the same on any machine."`
	Threads        int              `json:"threads" min:"1" doc:"The cores that one run keeps busy. Default: 1."`
	MinShare       float64          `json:"min_share,omitempty" min:"0" max:"0.5" doc:"The least share of the volume on each side. Default: 0."`
	Target         float64          `json:"target,omitempty" min:"0" max:"1" doc:"Stop once the conductance is at most this."`
	Prove          string           `json:"prove" enum:"auto,off,full" doc:"How much of the budget goes to proving the cut optimal. Default: auto."`
	Params         map[string]int64 `json:"params,omitempty" doc:"The algorithm's own parameters."`
}

func (s Solver) options() solve.Options {
	return solve.Options{
		Algorithm: s.Algorithm, Params: s.Params, TimeLimit: time.Duration(s.TimeLimit), MaxEvaluations: s.MaxEvaluations,
		Threads: s.Threads, MinShare: s.MinShare, Target: s.Target, Prove: s.Prove,
	}
}

// A Duration is written as text with a unit, such as "10s".
type Duration time.Duration

// MarshalText implements encoding.TextMarshaler.
func (d Duration) MarshalText() ([]byte, error) { return []byte(time.Duration(d).String()), nil }

// UnmarshalText implements encoding.TextUnmarshaler.
func (d *Duration) UnmarshalText(text []byte) error {
	parsed, err := time.ParseDuration(strings.ReplaceAll(string(text), " ", ""))
	if err != nil || parsed <= 0 {
		return fmt.Errorf("must be a positive time with a unit, such as 500ms, 10s or 15m, not %q", text)
	}
	*d = Duration(parsed)
	return nil
}

// A JobError says that the job, or the way it was started, is wrong. Nothing
// has run, and trying again will not help.
type JobError struct{ Err error }

func (e *JobError) Error() string { return e.Err.Error() }
func (e *JobError) Unwrap() error { return e.Err }

// errorAt blames a key, or the nearest one above it that the file spells out.
func (j *job) errorAt(key string, err error) error {
	for at := key; at != ""; at = at[:max(0, strings.LastIndexAny(at, ".["))] {
		if line, ok := j.lines[at]; ok {
			return &JobError{fmt.Errorf("%s:%d: %s: %w", j.file, line, key, err)}
		}
	}
	if key != "" {
		err = fmt.Errorf("%s: %w", key, err)
	}
	return &JobError{fmt.Errorf("%s: %w", j.file, err)}
}

// readJob reads and checks a job file. The keys in overridden are not read.
func readJob(ctx context.Context, location string, overridden ...string) (*job, error) {
	r, err := storage.OpenFile(ctx, location)
	if err != nil {
		return nil, blameJob(err)
	}
	defer r.Close()
	data, err := io.ReadAll(io.LimitReader(r, maxJobBytes+1))
	if err != nil {
		return nil, err
	}
	j := &job{Seed: 1, file: redact.Location(location), lines: map[string]int{}, given: map[string][]string{}}
	if location == "-" {
		j.file = "stdin"
	}
	if len(data) > maxJobBytes {
		return nil, j.errorAt("", errors.New("too large for a job file; to solve a graph file, use `pipeline solve`"))
	}
	if err := j.decode(data, overridden); err != nil {
		return nil, err
	}
	return j, j.resolve()
}

// resolve fills in the defaults and checks what decoding could not.
func (j *job) resolve() error {
	_, base := storage.Split(j.file)
	j.Name = cmp.Or(j.Name, safeName(strings.TrimSuffix(base, path.Ext(base))))
	if err := checkName(j.Name); err != nil {
		return j.errorAt("name", err)
	}
	j.Assignments = cmp.Or(j.Assignments, "best")
	if j.Formats = slices.Compact(slices.Sorted(slices.Values(j.Formats))); len(j.Formats) == 0 {
		j.Formats = []sinks.Format{sinks.Parquet}
	}
	slices.Reverse(j.Formats) // Parquet first
	if len(j.Solvers) == 0 {
		j.Solvers = []Solver{{}}
	}
	for i := range j.Solvers {
		if err := j.resolveSolver(i); err != nil {
			return err
		}
	}
	for i := range j.Datasets {
		if err := j.resolveDataset(i); err != nil {
			return err
		}
	}
	return nil
}

func (j *job) resolveSolver(i int) error {
	s, at := &j.Solvers[i], fmt.Sprintf("solvers[%d].", i)
	o, err := s.options().Resolve()
	if wrong, ok := errors.AsType[*solve.OptionError](err); ok {
		return j.errorAt(at+wrong.Key, errors.New(wrong.Reason))
	} else if err != nil {
		return j.errorAt(at, err)
	}
	s.Name, s.Runs = cmp.Or(s.Name, o.Algorithm), cmp.Or(s.Runs, 1)
	if len(s.Params) > 0 {
		j.given[s.Name] = slices.Sorted(maps.Keys(s.Params))
	}
	s.Algorithm, s.Params, s.TimeLimit, s.Threads, s.Prove = o.Algorithm, o.Params, Duration(o.TimeLimit), o.Threads, o.Prove
	if err := checkName(s.Name); err != nil {
		return j.errorAt(at+"name", err)
	}
	if slices.ContainsFunc(j.Solvers[:i], func(t Solver) bool { return foldName(t.Name) == foldName(s.Name) }) {
		return j.errorAt(at+"name", fmt.Errorf("two solvers are called %q; give one of them a name", s.Name))
	}
	return nil
}

var hexSHA256 = regexp.MustCompile(`^[0-9a-f]{64}$`)

func (j *job) resolveDataset(i int) error {
	d, at := &j.Datasets[i], fmt.Sprintf("datasets[%d].", i)
	if err := checkName(d.Name); d.Name != "" && err != nil {
		return j.errorAt(at+"name", err)
	}
	if d.SHA256 = strings.ToLower(d.SHA256); d.SHA256 != "" && !hexSHA256.MatchString(d.SHA256) {
		return j.errorAt(at+"sha256", errors.New("must be 64 hexadecimal digits, as sha256sum prints them"))
	}
	if err := d.Validate(); err != nil {
		key, reason, _ := strings.Cut(err.Error(), ": ")
		return j.errorAt(at+key, errors.New(reason))
	}
	for _, s := range j.Solvers {
		if d.Weight != "" && !solve.UsesWeights(s.Algorithm) {
			return j.errorAt(at+"weight", fmt.Errorf("%s cannot use edge weights; use algorithm auto, or leave weight out", s.Algorithm))
		}
	}
	return nil
}
