package main

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"example.com/pipeline/internal/printable"
	"example.com/pipeline/pipeline"
)

func newVerifyCommand() *cobra.Command {
	var (
		selection pipeline.Selection
		input     locationFlag
		asJSON    bool
	)
	cmd := &cobra.Command{
		Use:   "verify OUT",
		Short: "Recount published results from their inputs",
		Long: `Reread the inputs of every finished batch in OUT, check their hashes, and recount
each stored partition, module and profile against the published figures. Every
published certificate is checked. Any mismatch is named, and the exit code is
then 1. What can't be rechecked is listed too.`,
		Example: `  pipeline verify out
  pipeline verify s3://bucket/cuts --job ppi --latest --quiet   # from cron
  pipeline verify out --input ~/moved/dip`,
		Args:              oneArgument("a job's output folder"),
		ValidArgsFunction: completeFolder,
		RunE: func(cmd *cobra.Command, args []string) error {
			selection.Output = args[0]
			verdicts, err := pipeline.Verify(cmd.Context(), selection, string(input))
			problems := 0
			for _, v := range verdicts {
				if problems += len(v.Problems); asJSON {
					err = errors.Join(err, printJSON(cmd.OutOrStdout(), v))
				} else if len(v.Problems) > 0 || !isQuiet(cmd) {
					err = errors.Join(err, printVerdict(cmd.OutOrStdout(), v))
				}
			}
			if err == nil && problems > 0 {
				return fmt.Errorf("verification failed: %s", plural(problems, "problem"))
			}
			return err
		},
	}
	addSelectionFlags(cmd, &selection)
	cmd.Flags().BoolVar(&selection.Latest, "latest", false, "check only the latest batch: the finished one that began last")
	cmd.Flags().Var(&input, "input", "where the inputs are now, if they have moved or their URL needs a secret")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object for each batch")
	return cmd
}

func printVerdict(w io.Writer, v pipeline.Verdict) error {
	const shown = 50
	status := "ok"
	if len(v.Problems) > 0 {
		status = "FAILED"
	} else if v.Inputs == 0 {
		status = "not checked"
	}
	done := plural(v.Inputs, "input") + " reread, " + plural(v.Partitions, "partition")
	if v.Modules > 0 {
		done += " and " + plural(v.Modules, "module")
	}
	if done += " recounted"; v.Certificates > 0 {
		done += ", " + plural(v.Certificates, "certificate") + " checked"
	}
	lines := []string{fmt.Sprintf("%s/%s: %s (%s)", v.Job, v.Batch, status, done)}
	for _, problem := range v.Problems[:min(len(v.Problems), shown)] {
		lines = append(lines, "  problem: "+problem)
	}
	if more := len(v.Problems) - shown; more > 0 {
		lines = append(lines, fmt.Sprintf("  and %d more (--json lists all)", more))
	}
	for _, what := range v.Unchecked {
		lines = append(lines, "  not rechecked: "+what)
	}
	for i, line := range lines {
		lines[i] = printable.String(line)
	}
	_, err := fmt.Fprintln(w, strings.Join(lines, "\n"))
	return err
}
