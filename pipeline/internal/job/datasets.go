package job

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path/filepath"
	"slices"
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

// A Dataset is one graph file or folder of parts, and how to read it.
type Dataset struct {
	Name   string `json:"name"`
	Source string `json:"source"`           // a path or URL
	Path   string `json:"path,omitempty"`   // of Source under the job's input, if it lies there
	SHA256 string `json:"sha256,omitempty"` // that the file must have
	loaders.Options

	location, labels string // Source and Labels with their secrets, if they are known
}

// LocationOf returns a dataset's Source with its secrets, if they are known.
func LocationOf(d Dataset) string { return cmp.Or(d.location, d.Source) }

// LabelsOf returns a dataset's Labels with their secrets, if they are known.
func LabelsOf(d Dataset) string { return cmp.Or(d.labels, d.Labels) }

// MovedLabels returns the dataset with its labels read from another place.
func MovedLabels(d Dataset, location string) Dataset {
	d.labels = location
	return d
}

// locateSideFile finds a file that goes with the graphs: from the job file, as
// any path in it, or else under the input.
func (j *spec) locateSideFile(ctx context.Context, jobFile, value string) (string, error) {
	location, err := locate(jobFile, value, "")
	if err != nil {
		return "", err
	}
	if inInput := storage.Join(j.Input, value); !storage.IsURL(value) && !filepath.IsAbs(value) && inInput != location &&
		errors.Is(source.Check(ctx, location), fs.ErrNotExist) && source.Check(ctx, inInput) == nil {
		location = inInput
	}
	j.sideFiles = append(j.sideFiles, location)
	return location, nil
}

// Moved returns the dataset as it is read from another place.
func Moved(d Dataset, location string) Dataset {
	d.location = location
	return d
}

func (j *spec) findDatasets(ctx context.Context, jobFile string) ([]Dataset, error) {
	labels := make([]string, len(j.Datasets))
	for i := range j.Datasets {
		if o := &j.Datasets[i].Options; o.Labels != "" {
			var err error
			if labels[i], err = j.locateSideFile(ctx, jobFile, o.Labels); err != nil {
				return nil, j.errorAt(fmt.Sprintf("datasets[%d].labels", i), err)
			}
			o.Labels = redact.Location(labels[i])
		}
	}
	var datasets []Dataset
	taken := map[string]string{} // the source behind each name
	for i, entry := range j.Datasets {
		at := fmt.Sprintf("datasets[%d].", i)
		files, err := j.filesOf(ctx, entry.Match, jobFile)
		if err != nil {
			return nil, j.blame(at+"match", err)
		}
		if len(files) > 1 && (entry.Name != "" || entry.SHA256 != "") {
			return nil, j.errorAt(at+"match", fmt.Errorf("matches %d files, but name and sha256 are for one", len(files)))
		}
		for k, name := range match.Names(files) {
			d := Dataset{
				Name: cmp.Or(entry.Name, name), Source: redact.Location(files[k].Location), Path: files[k].Key,
				SHA256: entry.SHA256, Options: entry.Options, location: files[k].Location, labels: labels[i],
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

// filesOf keeps a glob from taking the job's own files, or its output, for a graph.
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
		if ours := f.Location == jobFile || slices.Contains(j.sideFiles, f.Location) || nested && inside(storage.Join(f.Location, "x"), j.Output); !ours {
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
		d := p.Datasets[i] // every fault is reported, not just the first
		if faults[i] = source.Check(ctx, LocationOf(d)); d.Labels != "" {
			faults[i] = errors.Join(faults[i], source.Check(ctx, LabelsOf(d)))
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

// PartWarning returns a warning if the plan takes a dataset for a whole graph
// that looks like one part of several, and otherwise "".
func PartWarning(p *Plan, dataset int) string {
	d := p.Datasets[dataset]
	folder, isPart := source.FolderOfPart(d.Source)
	isSibling := func(other Dataset) bool {
		its, ok := source.FolderOfPart(other.Source)
		return ok && its == folder && other.Source != d.Source
	}
	if !isPart || !slices.ContainsFunc(p.Datasets, isSibling) {
		return ""
	}
	return fmt.Sprintf("this is one of several parts, each of which the job takes for a graph of its own; to read them as one, match their folder, %s", folder)
}
