package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"slices"

	"github.com/spf13/cobra"

	"example.com/pipeline/cmd/pipeline/internal/cutfile"
	"example.com/pipeline/internal/redact"
	"example.com/pipeline/internal/storage"
	"example.com/pipeline/loaders"
)

// cutFiles are where solve writes its cut, in the forms that score reads.
type cutFiles struct{ part, names string }

func (f *cutFiles) addFlags(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.part, "write-part", "", "write the cut to `FILE` as a METIS part file")
	cmd.Flags().StringVar(&f.names, "write-names", "", "write the names on side 1 to `FILE`, one to a line")
}

// check finds a mistake that would cost the user the search, or the graph.
func (f *cutFiles) check(ctx context.Context, graphFile string) error {
	taken := []string{"-", graphFile}
	for _, location := range []string{f.part, f.names} {
		if location == "" {
			continue
		}
		if slices.ContainsFunc(taken, func(other string) bool { return sameFile(location, other) }) {
			return fmt.Errorf("the cut needs a file of its own, not %s", redact.Location(location))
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

// write keeps the best cut so far even after an interrupt.
func (f *cutFiles) write(ctx context.Context, d *loaders.Dataset, side []bool) error {
	to := func(location string, write func(io.Writer, *loaders.Dataset, []bool) error) error {
		if location == "" || side == nil {
			return nil
		}
		return storage.WriteFile(context.WithoutCancel(ctx), location, func(w io.Writer) error { return write(w, d, side) })
	}
	return errors.Join(to(f.part, cutfile.WritePart), to(f.names, cutfile.WriteNames))
}
