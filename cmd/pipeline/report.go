package main

import (
	"bytes"
	"cmp"
	"io"

	"github.com/spf13/cobra"

	"example.com/pipeline/internal/redact"
	"example.com/pipeline/internal/storage"
	"example.com/pipeline/pipeline"
)

func newReportCommand() *cobra.Command {
	var (
		selection pipeline.Selection
		file      string
	)
	cmd := &cobra.Command{
		Use:   "report OUT",
		Short: "Write a batch's results as one HTML page",
		Long: `Write one self-contained HTML page: each dataset's best cuts, drawn and listed, and
how the solvers compare. OUT is a job's output folder or bucket URL. The page tells
of the latest batch (the finished one that began last), unless --job or --batch
picks another.`,
		Example: `  pipeline report out -o report.html
  pipeline report s3://bucket/cuts --job ppi --batch 2026-01-31`,
		Args:              oneArgument("a job's output folder"),
		ValidArgsFunction: completeFolder,
		RunE: func(cmd *cobra.Command, args []string) error {
			selection.Output = args[0]
			var page bytes.Buffer
			m, err := pipeline.Report(cmd.Context(), &page, selection)
			if err != nil {
				return err
			}
			fill := func(w io.Writer) error {
				_, err := w.Write(page.Bytes())
				return err
			}
			if file == "-" {
				return fill(cmd.OutOrStdout())
			}
			file = cmp.Or(file, m.Job.Name+"-"+m.Batch+".html")
			if err := storage.WriteFile(cmd.Context(), file, fill); err != nil || isQuiet(cmd) {
				return err
			}
			return printTable(cmd.OutOrStdout(), [][]string{{"Batch:", m.Job.Name + "/" + m.Batch}, {"Report:", redact.Location(file)}})
		},
	}
	addSelectionFlags(cmd, &selection)
	cmd.Flags().StringVarP(&file, "output", "o", "", "the `FILE` or URL to write, or - for standard output (default: JOB-BATCH.html)")
	return cmd
}

func addSelectionFlags(cmd *cobra.Command, s *pipeline.Selection) {
	cmd.Flags().StringVar(&s.Job, "job", "", "consider only the batches of the job with this `NAME`")
	cmd.Flags().StringVar(&s.Batch, "batch", "", "consider only the batch with this `ID`")
}

func completeFolder(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return nil, cobra.ShellCompDirectiveFilterDirs
}
