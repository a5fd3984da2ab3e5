package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"example.com/pipeline/internal/redact"
	"example.com/pipeline/internal/storage"
	"example.com/pipeline/sinks/export"
)

// exportFiles are where a command writes its result for other tools.
type exportFiles struct {
	results    []string
	background string
}

func (f *exportFiles) addFlags(cmd *cobra.Command) {
	cmd.Flags().StringArrayVarP(&f.results, "output", "o", nil, "write the result to `FILE`: .csv, .tsv, .graphml, .cx2 or .gmt; may be repeated")
	cmd.Flags().StringVar(&f.background, "background", "", "write the background list of a .gmt file's sets to `FILE`")
	cobra.CheckErr(cmd.MarkFlagFilename("output", "csv", "tsv", "graphml", "cx2", "gmt"))
}

func (f *exportFiles) locations() []string { return append(slices.Clone(f.results), f.background) }
func (f *exportFiles) wanted() bool        { return len(f.results) > 0 || f.background != "" }

// formats returns the format of each result.
func (f *exportFiles) formats() ([]export.Format, error) {
	formats := make([]export.Format, len(f.results))
	for i, location := range f.results {
		var err error
		if formats[i], err = export.FormatOf(fileName(location)); err != nil {
			return nil, fmt.Errorf("-o %s: %w", redact.Location(location), err)
		}
	}
	return formats, nil
}

// check is checkOutputs for these files and some more.
func (f *exportFiles) check(ctx context.Context, inputs []string, more ...string) error {
	if _, err := f.formats(); err != nil {
		return err
	}
	return checkOutputs(ctx, inputs, append(f.locations(), more...))
}

// write writes each file whole or not at all.
func (f *exportFiles) write(ctx context.Context, result *export.Result) error {
	formats, err := f.formats()
	if err != nil {
		return err
	}
	formats = append(formats, export.Background)
	for i, location := range f.locations() {
		err = errors.Join(err, writeIfAsked(ctx, location, func(w io.Writer) error { return result.Write(w, formats[i]) }))
	}
	return err
}

// checkOutputs finds a mistake that would cost the user the search, or an input.
// An empty location is a file that was not asked for.
func checkOutputs(ctx context.Context, inputs, outputs []string) error {
	taken := append([]string{"-"}, inputs...)
	for _, location := range outputs {
		if location == "" {
			continue
		}
		if slices.ContainsFunc(taken, func(other string) bool { return sameFile(location, other) }) {
			return fmt.Errorf("the result needs a file of its own, not %s", redact.Location(location))
		} else if info, err := os.Stat(location); err == nil && info.IsDir() {
			return fmt.Errorf("%s is a folder; name a file in it", location)
		}
		taken = append(taken, location)
		folder, name := storage.Split(location)
		store, err := storage.Open(ctx, folder)
		if err != nil {
			return err
		}
		err = store.CheckFolderOf(name)
		if store.Close(); err != nil {
			return err
		}
	}
	return nil
}

func sameFile(a, b string) bool {
	infoA, errA := os.Stat(a)
	infoB, errB := os.Stat(b)
	return a == b || cmp.Or(errA, errB) == nil && os.SameFile(infoA, infoB)
}

func writeIfAsked(ctx context.Context, location string, fill func(io.Writer) error) error {
	if location == "" {
		return nil
	}
	return storage.WriteFile(ctx, location, fill)
}

// fileName returns the last part of a path, or of a URL without its query, in lower case.
func fileName(location string) string {
	_, name := storage.Split(location)
	return strings.ToLower(name)
}
