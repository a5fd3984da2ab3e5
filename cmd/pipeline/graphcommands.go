package main

import "github.com/spf13/cobra"

// graphCommands lists the commands that work on one graph, without a job file.
func graphCommands() []*cobra.Command {
	return []*cobra.Command{
		newSolveCommand(),
		newModulesCommand(),
		newProfileCommand(),
		newInspectCommand(),
		newScoreCommand(),
		newCheckCommand(),
	}
}
