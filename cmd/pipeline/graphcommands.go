package main

import "github.com/spf13/cobra"

// graphCommands lists the commands that work on one graph: on its file or, for
// export, on its published result.
func graphCommands() []*cobra.Command {
	return []*cobra.Command{
		newSolveCommand(),
		newModulesCommand(),
		newProfileCommand(),
		newInspectCommand(),
		newScoreCommand(),
		newCheckCommand(),
		newExportCommand(),
	}
}
