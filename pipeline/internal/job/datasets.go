package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"path/filepath"
	"strings"

	"example.com/pipeline/internal/redact"
	"example.com/pipeline/internal/storage"
	"example.com/pipeline/loaders"
	"example.com/pipeline/pipeline/internal/fault"
	"example.com/pipeline/pipeline/internal/match"
	"example.com/pipeline/pipeline/internal/names"
	"example.com/pipeline/pipeline/internal/parallel"
	"example.com/pipeline/pipeline/internal/source"
)

// A Dataset is one graph file, and how to read it.
type Dataset struct {
	Name   string `json:"name"`
	Source string `json:"source"`           // a path or URL
	Path   string `json:"path,omitempty"`   // of Source under the job's input, if it lies there
	SHA256 string `json:"sha256,omitempty"` // that the file must have
	loaders.Options

	location string // Source with its secrets, if they are known
}

// LocationOf returns a dataset's Source with its secrets, if they are known.
func LocationOf(d Dataset) string { return cmp.Or(d.location, d.Source) }

// Moved returns the dataset as it is read from another place.
func Moved(d Dataset, location string) Dataset {
	d.location = location
	return d
}

func (j *spec) findDatasets(ctx context.Context, jobFile string) ([]Dataset, error) {
	var datasets []Dataset
	taken := map[string]string{} // the source behind each name
	for i, entry := range j.Datasets {
		at := fmt.Sprintf("datasets[%d].", i)
		files, err := j.filesOf(ctx, entry.Match, jobFile)
		if err != nil && !fault.IsLasting(err) {
			return nil, err
		} else if err != nil {
			return nil, j.errorAt(at+"match", err)
		}
		if len(files) > 1 && (entry.Name != "" || entry.SHA256 != "") {
			return nil, j.errorAt(at+"match", fmt.Errorf("matches %d files, but name and sha256 are for one", len(files)))
		}
		for k, name := range match.Names(files) {
			d := Dataset{
				Name: cmp.Or(entry.Name, name), Source: redact.Location(files[k].Location), Path: files[k].Key,
				SHA256: entry.SHA256, Options: entry.Options, location: files[k].Location,
			}
			if other, ok := taken[names.Fold(d.Name)]; ok {
				return nil, j.errorAt(at+"name", fmt.Errorf("both %s and %s would be called %q; give one of them a name", other, d.Source, d.Name))
			}
			taken[names.Fold(d.Name)] = d.Source
			datasets = append(datasets, d)
		}
	}
	return datasets, nil
}

// filesOf keeps a glob from taking the job's own file, or its output, for a graph.
func (j *spec) filesOf(ctx context.Context, pattern, jobFile string) (files []match.File, err error) {
	matches, err := match.Files(ctx, j.Input, pattern)
	if err != nil || !match.IsGlob(pattern) {
		return matches, err
	}
	inside := func(location, folder string) bool {
		folder, _, _ = strings.Cut(filepath.ToSlash(folder), "?")
		return strings.HasPrefix(filepath.ToSlash(location), strings.TrimSuffix(folder, "/")+"/")
	}
	nested := inside(j.Output, j.Input) && !inside(storage.Join(j.Input, "x"), j.Output)
	for _, f := range matches {
		if ours := f.Location == jobFile || nested && inside(f.Location, j.Output); !ours {
			files = append(files, f)
		}
	}
	if files == nil {
		return nil, fmt.Errorf("%q matches only the job's own files in %s", pattern, redact.Location(j.Input))
	}
	return files, nil
}

// CheckInputs returns a *JobError that names each input that can't be opened.
func (p *Plan) CheckInputs(ctx context.Context) error {
	faults := make([]error, len(p.Datasets))
	if err := parallel.Do(ctx, len(p.Datasets), func(ctx context.Context, i int) error {
		s, err := source.Open(ctx, LocationOf(p.Datasets[i]))
		if faults[i] = err; err == nil { // every fault is reported, not just the first
			s.Close()
		}
		return nil
	}); err != nil {
		return err
	}
	if err := errors.Join(faults...); err != nil {
		return fault.BlameJob(err)
	}
	return nil
}
