package work

import (
	"fmt"
	"slices"
)

// Findings are what verifying has found in one batch.
type Findings struct {
	Inputs, Partitions, Modules, Certificates int // that were rechecked
	Problems                                  []string

	unchecked []string
	tallied   []string // formats, in the order of their first use
	tallies   map[string]int
}

// Problem records a mismatch.
func (f *Findings) Problem(format string, args ...any) {
	f.Problems = append(f.Problems, fmt.Sprintf(format, args...))
}

// Note records an error, if there is one, as a problem of a dataset.
func (f *Findings) Note(d Dataset, err error) {
	if err != nil {
		f.Problem("dataset %s: %v", d.In.Row.Dataset, err)
	}
}

// Skip records what could not be rechecked.
func (f *Findings) Skip(format string, args ...any) {
	f.unchecked = append(f.unchecked, fmt.Sprintf(format, args...))
}

// SkipCount is Skip for a count that adds up over the batch. The format has one %d.
func (f *Findings) SkipCount(format string, n int) {
	if f.tallies == nil {
		f.tallies = map[string]int{}
	}
	if _, seen := f.tallies[format]; !seen {
		f.tallied = append(f.tallied, format)
	}
	f.tallies[format] += n
}

// Unchecked returns all that was skipped.
func (f *Findings) Unchecked() []string {
	all := slices.Clone(f.unchecked)
	for _, format := range f.tallied {
		if n := f.tallies[format]; n > 0 {
			all = append(all, fmt.Sprintf(format, n))
		}
	}
	return all
}
