package job

import (
	"context"

	"example.com/pipeline/internal/storage"
)

// Locate reads from a job file only the job's name and its output. It works
// when the inputs are gone. An output that is given replaces the file's.
func Locate(ctx context.Context, location, output string) (name, _ string, err error) {
	overridden := []string{"input"}
	if output != "" {
		overridden = append(overridden, "output")
	}
	j, err := readSpec(ctx, location, overridden...)
	if err != nil {
		return "", "", err
	}
	if j.Output == "" && output == "" {
		return j.Name, "", nil
	}
	if location, err = storage.Abs("", location); err == nil {
		output, err = locate(location, j.Output, output)
	}
	return j.Name, output, err
}
