// Package jobfile decodes the text of a job file into a struct, and gives that
// struct's JSON Schema. Both follow the fields' tags: json, doc, required, enum,
// min, max, and empty for a list that may be. A pointer to a struct is a switch:
// true, false, or the struct's keys.
package jobfile

import (
	"context"
	"errors"
	"fmt"
	"io"
	"strings"

	"example.com/pipeline/internal/redact"
	"example.com/pipeline/internal/storage"
	"example.com/pipeline/pipeline/internal/fault"
)

const maxBytes = 16 << 20

// A File knows where each key of a job file stands.
type File struct {
	Name  string         // without secrets
	lines map[string]int // of each key, such as "solvers[1].runs"
}

// Read decodes the job file at a path or URL, or on standard input for "-".
func Read(ctx context.Context, location string, job any, overridden ...string) (*File, error) {
	r, err := storage.OpenFile(ctx, location)
	if err != nil {
		return nil, fault.BlameJob(err)
	}
	defer r.Close()
	data, err := io.ReadAll(io.LimitReader(r, maxBytes+1))
	if err != nil {
		return nil, err
	}
	f := &File{Name: redact.Location(location)}
	if location == "-" {
		f.Name = "stdin"
	}
	if len(data) > maxBytes {
		return nil, f.ErrorAt("", errors.New("too large for a job file; to solve a graph file, use `pipeline solve`"))
	}
	return f, f.Decode(data, job, overridden...)
}

// ErrorAt blames a key, or the nearest one above it that the file spells out.
func (f *File) ErrorAt(key string, err error) error {
	for at := key; at != ""; at = at[:max(0, strings.LastIndexAny(at, ".["))] {
		if line, ok := f.lines[at]; ok {
			return &fault.JobError{Err: fmt.Errorf("%s:%d: %s: %w", f.Name, line, key, err)}
		}
	}
	if key != "" {
		err = fmt.Errorf("%s: %w", key, err)
	}
	return &fault.JobError{Err: fmt.Errorf("%s: %w", f.Name, err)}
}
