// Package job turns a job into a plan: it checks the keys, fills in their
// defaults, finds the datasets and numbers the runs.
package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path"
	"regexp"
	"strings"

	"example.com/pipeline/internal/storage"
	"example.com/pipeline/loaders"
	"example.com/pipeline/pipeline/internal/fault"
	"example.com/pipeline/pipeline/internal/jobfile"
	"example.com/pipeline/pipeline/internal/names"
	"example.com/pipeline/sinks"
	"example.com/pipeline/solve"
)

// A spec is a job as its author wrote it. These types are the one definition of
// its keys: both the parser and the JSON Schema are driven by their tags.
type spec struct {
	Name        string         `json:"name" doc:"The job's name in the tables. Default: the file's name."`
	Input       string         `json:"input" doc:"The folder or URL that datasets are matched under. Default: the job file's folder."`
	Output      string         `json:"output" doc:"The folder or bucket URL for the tables. Required unless --output is given."`
	Datasets    []datasetEntry `json:"datasets" required:"true" doc:"The graph files."`
	Solvers     []Solver       `json:"solvers" empty:"true" doc:"The cuts to find in each dataset; [] for none. Default: one run of the default algorithm."`
	Modules     []ModuleSearch `json:"modules" empty:"true" doc:"The searches for modules in each dataset. Default: none."`
	Profile     *Profile       `json:"profile" doc:"Whether to find each dataset's community profile: true, false, or its budget. Default: false."`
	Seed        int64          `json:"seed" doc:"The seed from which each run's seed is derived. Default: 1."`
	Assignments string         `json:"assignments" enum:"best,all" doc:"Whose partitions to publish: the best run of each dataset and solver, or all. Default: best."`
	Formats     []sinks.Format `json:"formats" enum:"parquet,arrow" doc:"The file formats of the tables. Default: [parquet]."`
	Report      bool           `json:"report" doc:"Whether to write report.html beside the manifest. Default: false."`
	Reuse       bool           `json:"reuse" doc:"Whether to copy unchanged results from the job's last batch, and to start from its cuts. Default: false."`
	Strict      bool           `json:"strict" doc:"Whether a reader's warning fails its dataset. Default: false."`

	file      *jobfile.File
	sideFiles []string // the locations of its labels and around_files
}

type datasetEntry struct {
	Match  string `json:"match" required:"true" doc:"A path or glob under input, or a full URL. A folder of parts is one dataset."`
	Name   string `json:"name" doc:"The dataset's name in the tables. Default: the file's name without extensions."`
	SHA256 string `json:"sha256" doc:"The SHA-256 that the file must have, in hexadecimal."`
	loaders.Options
}

// Schema returns the JSON Schema of a job file.
func Schema() map[string]any { return jobfile.Schema[spec]() }

// readSpec reads and checks a job file. The keys in overridden are not read.
func readSpec(ctx context.Context, location string, overridden ...string) (j *spec, err error) {
	j = &spec{Seed: 1}
	if j.file, err = jobfile.Read(ctx, location, j, overridden...); err != nil {
		return nil, err
	}
	return j, j.check()
}

func (j *spec) errorAt(key string, err error) error { return j.file.ErrorAt(key, err) }

// check finds the faults that decoding could not.
func (j *spec) check() error {
	_, base := storage.Split(j.file.Name)
	j.Name = cmp.Or(j.Name, names.Safe(strings.TrimSuffix(base, path.Ext(base))))
	if err := names.Check(j.Name); err != nil {
		return j.errorAt("name", err)
	}
	if j.Solvers == nil {
		j.Solvers = []Solver{{}}
	}
	for i := range j.Solvers {
		if err := j.checkSolver(i); err != nil {
			return err
		}
	}
	for i := range j.Modules {
		if err := j.checkSearch(i); err != nil {
			return err
		}
	}
	if j.Profile != nil {
		if _, err := j.Profile.withDefaults(); err != nil {
			return j.optionError("profile.", err)
		}
	} else if len(j.Solvers)+len(j.Modules) == 0 {
		return j.errorAt("solvers", errors.New("is empty, and the job has neither modules nor a profile, so it would do nothing"))
	}
	for i := range j.Datasets {
		if err := j.checkDataset(i); err != nil {
			return err
		}
	}
	return nil
}

// blame is errorAt, unless the error may pass.
func (j *spec) blame(key string, err error) error {
	if !fault.IsLasting(err) {
		return err
	}
	return j.errorAt(key, err)
}

// optionError blames the key of the entry at a place that err is about.
func (j *spec) optionError(at string, err error) error {
	if wrong, ok := errors.AsType[*solve.OptionError](err); ok {
		return j.errorAt(at+wrong.Key, errors.New(wrong.Reason))
	}
	return j.errorAt(at, err)
}

var hexSHA256 = regexp.MustCompile(`^[0-9a-f]{64}$`)

func (j *spec) checkDataset(i int) error {
	d, at := &j.Datasets[i], fmt.Sprintf("datasets[%d].", i)
	if err := names.Check(d.Name); d.Name != "" && err != nil {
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
		switch s, _ = s.withDefaults(); {
		case solve.UsesWeights(s.Algorithm):
		case d.Weight != "":
			return j.errorAt(at+"weight", fmt.Errorf("%s cannot use edge weights; use algorithm auto, or leave weight out", s.Algorithm))
		case d.Repeats == "sum":
			return j.errorAt(at+"repeats", fmt.Errorf("sum gives edges weights, which %s cannot use; use algorithm auto, or leave repeats out", s.Algorithm))
		}
	}
	return nil
}
