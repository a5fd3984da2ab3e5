package main

import (
	"github.com/spf13/cobra"

	"example.com/pipeline/internal/limits"
	"example.com/pipeline/pipeline"
	"example.com/pipeline/pipeline/temporal"
)

func newWorkerCommand() *cobra.Command {
	var (
		options pipeline.Options
		config  temporal.Config
	)
	cmd := &cobra.Command{
		Use:   "worker",
		Short: "Do runs for batches started with --engine temporal",
		Long: `Take runs from a Temporal task queue until stopped. A worker needs no job file and
no input, only access to each batch's output.

TLS and API keys come from Temporal's own settings: TEMPORAL_API_KEY, TEMPORAL_TLS_*,
or a profile in temporal.toml.`,
		Example: `  pipeline worker --temporal-address temporal.example.com:7233
  pipeline run jobs/ppi.yaml --engine temporal --output s3://bucket/cuts`,
		Args: cobra.NoArgs,
		RunE: func(cmd *cobra.Command, _ []string) error {
			defer keepTo(options.Workers)()
			limits.TellRuntime(options.MaxMemory)
			options.Logger = newLogger(cmd)
			config.Logger = options.Logger
			client, err := temporal.Dial(cmd.Context(), config)
			if err != nil {
				return err
			}
			defer client.Close()
			return client.Serve(cmd.Context(), pipeline.NewWorker(options))
		},
	}
	addPoolFlags(cmd, &options)
	addMaxMemoryFlag(cmd, &options)
	addTemporalFlags(cmd, &config)
	return cmd
}

func addTemporalFlags(cmd *cobra.Command, c *temporal.Config) {
	cmd.Flags().StringVar(&c.Address, "temporal-address", "", "Temporal's `HOST:PORT` (default: $TEMPORAL_ADDRESS, or localhost:7233)")
	cmd.Flags().StringVar(&c.Namespace, "temporal-namespace", "", "Temporal's namespace (default: $TEMPORAL_NAMESPACE, or default)")
	cmd.Flags().StringVar(&c.TaskQueue, "task-queue", "pipeline", "the Temporal task queue")
}
