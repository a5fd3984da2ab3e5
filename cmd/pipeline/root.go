package main

import (
	"fmt"

	"github.com/spf13/cobra"

	"example.com/pipeline/internal/version"
)

type rootCommand struct {
	*cobra.Command
	started bool // the command line was understood, so a later error is no usage error
}

func newRootCommand() *rootCommand {
	root := &rootCommand{}
	root.Command = &cobra.Command{
		Use:   "pipeline",
		Short: "Find the bottlenecks and modules of a network",
		Long: `Find the bottlenecks and modules of a network: its cut of least conductance, and
the small groups of vertices that hold together.

Exit codes: 0 all done; 1 failed; 2 wrong flags or job file, nothing ran;
3 some datasets failed, the others are published; 130 or 143 interrupted.`,
		Example: `  pipeline init demo && pipeline run demo/jobs/ppi.yaml
  pipeline solve network.txt.gz --time-limit 5s
  pipeline modules network.txt.gz --top 20`,
		Version:       version.String(),
		SilenceErrors: true,
		SilenceUsage:  true,
		PersistentPreRunE: func(cmd *cobra.Command, _ []string) error {
			if format := logFormat(cmd); format != "text" && format != "json" {
				return fmt.Errorf("--log-format must be text or json, not %q", format)
			}
			if err := cmd.ValidateRequiredFlags(); err != nil {
				return err
			}
			if err := cmd.ValidateFlagGroups(); err != nil {
				return err
			}
			root.started = true
			return nil
		},
	}
	root.SetVersionTemplate("pipeline {{.Version}}\n")
	root.PersistentFlags().String("log-format", "text", "the logs' `FORMAT`: text or json")
	root.PersistentFlags().BoolP("quiet", "q", false, "log only warnings and errors")
	completeWith(root.Command, "log-format", "text", "json")
	root.AddCommand(
		newRunCommand(),
		newPlanCommand(),
		newReportCommand(),
		newVerifyCommand(),
		newStatusCommand(),
		newPruneCommand(),
		newInitCommand(),
		newWorkerCommand(),
		newSchemaCommand(),
		newVersionCommand(),
	)
	root.AddCommand(graphCommands()...)
	return root
}

// completeWith offers the shell a flag's values.
func completeWith(cmd *cobra.Command, flag string, values ...string) {
	cobra.CheckErr(cmd.RegisterFlagCompletionFunc(flag, cobra.FixedCompletions(values, cobra.ShellCompDirectiveNoFileComp)))
}
