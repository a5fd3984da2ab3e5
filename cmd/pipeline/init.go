package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strings"

	"github.com/spf13/cobra"

	"example.com/pipeline/internal/printable"
	"example.com/pipeline/internal/storage"
	"example.com/pipeline/jobs"
)

func newInitCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "init DIR",
		Short: "Write the example jobs and their data",
		Long:  "Write the example jobs with their data, SQL and Airflow DAG to DIR/jobs, as they lie\nin a checkout. A file that you have changed is never overwritten.",
		Example: `  pipeline init demo && cd demo
  pipeline run jobs/ppi.yaml`,
		Args:              oneArgument("a folder"),
		ValidArgsFunction: cobra.FixedCompletions(nil, cobra.ShellCompDirectiveFilterDirs),
		RunE: func(cmd *cobra.Command, args []string) error {
			store, err := storage.Open(cmd.Context(), args[0])
			if err != nil {
				return err
			}
			defer store.Close()
			kept, err := writeExamples(cmd.Context(), store)
			if err != nil {
				return err
			}
			for _, key := range kept {
				newLogger(cmd).Warn("kept a file that differs from the example", "file", store.Location(key))
			}
			_, err = fmt.Fprintf(cmd.OutOrStdout(), "The examples are in %s. Try:\n  pipeline run %s\n",
				printable.String(store.Location("jobs")), printable.String(shellWord(store.Location("jobs/ppi.yaml"))))
			return err
		},
	}
}

// writeExamples returns the files that it left alone because they differ.
func writeExamples(ctx context.Context, store *storage.Store) (kept []string, err error) {
	err = fs.WalkDir(jobs.Files, ".", func(name string, entry fs.DirEntry, err error) error {
		if err != nil || entry.IsDir() {
			return err
		}
		data, err := jobs.Files.ReadFile(name)
		if err != nil {
			return err
		}
		key := path.Join("jobs", name)
		if err := store.Create(ctx, key, data); !errors.Is(err, fs.ErrExist) {
			return err
		}
		old, err := store.ReadAll(ctx, key)
		if !bytes.Equal(old, data) {
			kept = append(kept, key)
		}
		return err
	})
	return kept, err
}

// shellWord quotes text, where needed, for pasting into a shell.
func shellWord(text string) string {
	if strings.ContainsAny(text, " \t'\"`$&|;<>()*?[]{}#~!\\") {
		return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
	}
	return text
}
