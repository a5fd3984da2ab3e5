package main

import (
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"example.com/pipeline/pipeline"
)

func newStatusCommand() *cobra.Command {
	var (
		selection pipeline.Selection
		asJSON    bool
	)
	cmd := &cobra.Command{
		Use:   "status OUT",
		Short: "Show how every batch in an output stands",
		Long: `List the batches in OUT, the newest start first: their status, their runs and the
datasets that failed. A job's latest batch is the finished one that began last. An
unfinished batch is running, or waits to be started again with its --batch.`,
		Example: `  pipeline status out
  pipeline status s3://bucket/cuts --job ppi --latest --json`,
		Args:              oneArgument("a job's output folder"),
		ValidArgsFunction: completeFolder,
		RunE: func(cmd *cobra.Command, args []string) error {
			selection.Output = args[0]
			batches, err := pipeline.Batches(cmd.Context(), selection)
			if err != nil {
				return err
			} else if asJSON {
				return printJSON(cmd.OutOrStdout(), map[string]any{"batches": batches})
			}
			return printStates(cmd.OutOrStdout(), batches)
		},
	}
	addSelectionFlags(cmd, &selection)
	cmd.Flags().BoolVar(&selection.Latest, "latest", false, "show only each job's latest batch")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object")
	return cmd
}

func printStates(w io.Writer, batches []pipeline.BatchState) error {
	moment := func(t *time.Time) string {
		if t == nil {
			return "-"
		}
		return t.UTC().Format(time.DateTime)
	}
	rows := [][]string{{"JOB", "BATCH", "STATUS", "STARTED (UTC)", "FINISHED", "RUNS", "NOTES"}}
	for _, b := range batches {
		rows = append(rows, []string{b.Job, b.Batch, string(b.Status), moment(b.StartedAt), moment(b.FinishedAt), fmt.Sprintf("%d/%d", b.RunsDone, b.Runs), notesOn(b)})
	}
	return printTable(w, rows)
}

func notesOn(b pipeline.BatchState) string {
	const shown = 5
	var notes []string
	if b.Latest {
		notes = append(notes, "latest")
	}
	if n := len(b.Failed); n > shown {
		notes = append(notes, fmt.Sprintf("failed: %s and %d more", strings.Join(b.Failed[:shown], ", "), n-shown))
	} else if n > 0 {
		notes = append(notes, "failed: "+strings.Join(b.Failed, ", "))
	}
	if b.Error != "" {
		notes = append(notes, b.Error)
	}
	return strings.Join(notes, "; ")
}
