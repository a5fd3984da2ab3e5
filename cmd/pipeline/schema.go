package main

import (
	"encoding/json"

	"github.com/spf13/cobra"

	"example.com/pipeline/pipeline"
)

func newSchemaCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "schema",
		Short: "Print the JSON Schema of job files",
		Long: `Print the JSON Schema of job files. An editor that uses the YAML language server
completes and checks a job that starts with this line:

  # yaml-language-server: $schema=job.schema.json`,
		Example: "  pipeline schema > job.schema.json",
		Args:    cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			encoder := json.NewEncoder(cmd.OutOrStdout())
			encoder.SetIndent("", "  ")
			return encoder.Encode(pipeline.JobSchema())
		},
	}
}
