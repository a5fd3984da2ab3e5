package main

import (
	"errors"
	"io"
	"time"

	"github.com/spf13/cobra"

	"example.com/pipeline/pipeline"
)

func newPruneCommand() *cobra.Command {
	var (
		options pipeline.PruneOptions
		asJSON  bool
	)
	cmd := &cobra.Command{
		Use:   "prune OUT --keep N",
		Short: "Remove old batches",
		Long: `Remove all but each job's N latest finished batches, with their tables. A batch that
may still be running stays, and so does every file that no batch wrote. If prune is
cut short, run it again.`,
		Example: `  pipeline prune out --keep 30 --dry-run
  pipeline prune s3://bucket/cuts --keep 30 --abandoned-after 168h --quiet`,
		Args:              oneArgument("a job's output folder"),
		ValidArgsFunction: completeFolder,
		RunE: func(cmd *cobra.Command, args []string) error {
			if cmd.Flags().Changed("abandoned-after") && options.AbandonedAfter < time.Second {
				return usageError(errors.New("--abandoned-after must be a second or more, such as 168h"))
			} else if cmd.Flags().Changed("job") && options.Job == "" {
				return usageError(errors.New("--job is empty"))
			}
			pruned, err := pipeline.Prune(cmd.Context(), args[0], options)
			switch {
			case pruned == nil:
				return err
			case asJSON:
				return errors.Join(err, printJSON(cmd.OutOrStdout(), map[string]any{"dry_run": options.DryRun, "batches": pruned}))
			case options.DryRun || !isQuiet(cmd):
				return errors.Join(err, printPruned(cmd.OutOrStdout(), pruned, options.DryRun))
			}
			return err
		},
	}
	cmd.Flags().Var((*countFlag)(&options.Keep), "keep", "how many finished batches of each job stay")
	cmd.Flags().StringVar(&options.Job, "job", "", "remove only batches of the job with this `NAME`")
	cmd.Flags().DurationVar(&options.AbandonedAfter, "abandoned-after", 0, "also remove an unfinished batch that has written nothing for this `DURATION`")
	cmd.Flags().BoolVar(&options.DryRun, "dry-run", false, "list what would go, and remove nothing")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object, which names every file")
	cobra.CheckErr(cmd.MarkFlagRequired("keep"))
	return cmd
}

func printPruned(w io.Writer, pruned []pipeline.PrunedBatch, dryRun bool) error {
	verb := "Removed"
	if dryRun {
		verb = "Would remove"
	}
	rows := [][]string{}
	for _, b := range pruned {
		rows = append(rows, []string{verb, b.Job + "/" + b.Batch, plural(len(b.Files), "file")})
	}
	if len(rows) == 0 {
		rows = append(rows, []string{"Nothing to remove."})
	}
	return printTable(w, rows)
}
