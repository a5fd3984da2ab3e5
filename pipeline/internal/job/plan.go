package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"slices"

	"example.com/pipeline/internal/redact"
	"example.com/pipeline/internal/storage"
	"example.com/pipeline/pipeline/internal/jobfile"
	"example.com/pipeline/sinks"
)

// A Plan is a job with its defaults filled in and its globs expanded. Its
// exported fields hold no secrets.
type Plan struct {
	Name        string         `json:"name"`
	Input       string         `json:"input"`
	Output      string         `json:"output"`
	Datasets    []Dataset      `json:"datasets"`
	Solvers     []Solver       `json:"solvers"`
	Modules     []ModuleSearch `json:"modules,omitempty"`
	Profile     *Profile       `json:"profile,omitempty"`
	Seed        int64          `json:"seed"`
	Assignments string         `json:"assignments"`
	Formats     []sinks.Format `json:"formats"`
	Report      bool           `json:"report"`
	Reuse       bool           `json:"reuse,omitempty"`
	Strict      bool           `json:"strict,omitempty"`
	// AroundLines holds, by search, the lines of its AroundFile.
	AroundLines map[string][]string `json:"around_lines,omitempty"`
	// GivenParams lists, by solver, the parameters that the job file sets itself.
	GivenParams map[string][]string `json:"given_params,omitempty"`

	output string // with its secrets
}

// OutputOf returns the plan's output with its secrets, if they are known.
func OutputOf(p *Plan) string { return cmp.Or(p.output, p.Output) }

// SetOutput tells the plan its output with the secrets.
func SetOutput(p *Plan, output string) { p.output = output }

// FillDefaults gives each key that is unset its default. Every default belongs
// here: a stored plan passes through it too, so that a key which its release
// did not know has the same value as in a job that leaves the key out.
func FillDefaults(p *Plan) {
	p.Assignments = cmp.Or(p.Assignments, "best")
	if p.Formats = slices.Compact(slices.Sorted(slices.Values(p.Formats))); len(p.Formats) == 0 {
		p.Formats = []sinks.Format{sinks.Parquet}
	}
	slices.Reverse(p.Formats) // Parquet first
	for i, s := range p.Solvers {
		p.Solvers[i], _ = s.withDefaults() // a wrong entry is refused where it is checked, or run
	}
	for i, s := range p.Modules {
		p.Modules[i], _ = s.withDefaults()
	}
	if p.Profile != nil {
		profile, _ := p.Profile.withDefaults()
		p.Profile = &profile
	}
}

// Read reads the job file at a path or URL, checks it, and finds its datasets.
// An input or output that is given replaces the file's.
func Read(ctx context.Context, location, input, output string) (*Plan, error) {
	var overridden []string
	for key, value := range map[string]string{"input": input, "output": output} {
		if value != "" {
			overridden = append(overridden, key)
		}
	}
	j, err := readSpec(ctx, location, overridden...)
	if err != nil {
		return nil, err
	}
	if location, err = storage.Abs("", location); err != nil {
		return nil, err
	}
	return j.plan(ctx, location, input, output)
}

// New checks a job that was written in Go as a draft of its plan, and finds its
// datasets. Each Source is taken as a job file's match.
func New(ctx context.Context, draft Plan) (*Plan, error) {
	j := &spec{
		Name: draft.Name, Input: draft.Input, Output: draft.Output, Seed: draft.Seed, Assignments: draft.Assignments, Formats: draft.Formats,
		Solvers: slices.Clone(draft.Solvers), Modules: slices.Clone(draft.Modules), Profile: draft.Profile,
		Report: draft.Report, Reuse: draft.Reuse, Strict: draft.Strict, file: &jobfile.File{Name: "job"},
	}
	for _, d := range draft.Datasets {
		j.Datasets = append(j.Datasets, datasetEntry{Match: d.Source, Name: d.Name, SHA256: d.SHA256, Options: d.Options})
	}
	if err := j.file.Check(j); err != nil {
		return nil, err
	}
	if err := j.check(); err != nil {
		return nil, err
	}
	return j.plan(ctx, "", "", "")
}

// plan finds the files of a checked job that lies at location. Without a
// location, paths start at the working directory.
func (j *spec) plan(ctx context.Context, location, input, output string) (_ *Plan, err error) {
	if j.Input, err = locate(location, j.Input, input); err != nil {
		return nil, j.errorAt("input", err)
	}
	if j.Output == "" && output == "" {
		return nil, j.errorAt("output", errors.New("is required, here or as --output"))
	}
	if j.Output, err = locate(location, j.Output, output); err != nil {
		return nil, j.errorAt("output", err)
	} else if storage.IsHTTP(j.Output) {
		return nil, j.errorAt("output", errors.New("must be a folder or a bucket, not a web server"))
	}
	p := &Plan{
		Name: j.Name, Input: redact.Location(j.Input), Output: redact.Location(j.Output), output: j.Output,
		Solvers: j.Solvers, Seed: j.Seed, Assignments: j.Assignments, Formats: j.Formats, Report: j.Report, GivenParams: givenParams(j.Solvers),
		Modules: j.Modules, Profile: j.Profile, Reuse: j.Reuse, Strict: j.Strict,
	}
	FillDefaults(p)
	if p.AroundLines, err = j.readAroundFiles(ctx, location); err != nil {
		return nil, err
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
