package main

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"example.com/pipeline/internal/limits"
	"example.com/pipeline/internal/printable"
	"example.com/pipeline/internal/storage"
	"example.com/pipeline/pipeline"
	"example.com/pipeline/pipeline/temporal"
)

type runCommand struct {
	overrides pipeline.Overrides
	options   pipeline.Options
	engine    string
	temporal  temporal.Config
	asJSON    bool

	skipComplete bool
	metricsFile  string
}

func newRunCommand() *cobra.Command {
	c := &runCommand{}
	cmd := &cobra.Command{
		Use:   "run JOB",
		Short: "Run a job and publish its tables",
		Long: `Run a job: load each dataset, find its cuts, modules and profile as the job asks,
recount every result, and publish the tables.

A finished run is stored at once. The same --batch again does only what is missing.`,
		Example: `  pipeline run jobs/ppi.yaml
  pipeline run jobs/ppi.yaml --input ~/dip --output s3://bucket/cuts
  pipeline run jobs/ppi.yaml --batch 2026-01-31 --skip-complete -q   # from cron; safe to repeat
  pipeline run jobs/ppi.yaml --batch big --shard 2/8                 # then once without --shard`,
		Args:              oneArgument("a job file"),
		ValidArgsFunction: completeJobFile,
		RunE:              func(cmd *cobra.Command, args []string) error { return c.run(cmd, args[0]) },
	}
	addOverrideFlags(cmd, &c.overrides)
	addPoolFlags(cmd, &c.options)
	addMaxMemoryFlag(cmd, &c.options)
	addTemporalFlags(cmd, &c.temporal)
	cmd.Flags().StringVar(&c.options.Batch, "batch", "", "the batch's `ID`; an existing one is resumed (default: the UTC time)")
	cmd.Flags().Var((*shardFlag)(&c.options.Shard), "shard", "do only share I of N of the runs, and publish nothing")
	cmd.Flags().StringVar(&c.engine, "engine", "local", "where the runs are done: local or temporal")
	cmd.Flags().BoolVar(&c.asJSON, "json", false, "print the manifest in place of the table")
	cmd.Flags().BoolVar(&c.overrides.Reuse, "reuse", false, "copy the results that have not changed since the job's last batch")
	cmd.Flags().BoolVar(&c.overrides.Strict, "strict", false, "fail a dataset of which its reader warns")
	cmd.Flags().BoolVar(&c.skipComplete, "skip-complete", false, "if --batch is complete, succeed even though the job or its inputs have changed")
	cmd.Flags().StringVar(&c.metricsFile, "metrics-file", "", "write Prometheus metrics to this `FILE`, on failure too")
	completeWith(cmd, "engine", "local", "temporal")
	return cmd
}

func addMaxMemoryFlag(cmd *cobra.Command, o *pipeline.Options) {
	cmd.Flags().Var((*bytesFlag)(&o.MaxMemory), "max-memory", "fail a dataset that needs more memory than this (default: the container's or machine's)")
}

func (c *runCommand) run(cmd *cobra.Command, job string) error {
	if c.metricsFile == "" && cmd.Flags().Changed("metrics-file") || storage.IsURL(c.metricsFile) {
		return usageError(errors.New("--metrics-file must be a local path"))
	}
	ctx, m := cmd.Context(), metrics{began: time.Now()}
	err := c.checkFlags(cmd)
	if err == nil {
		m.job, m.manifest, err = c.start(cmd, job)
	}
	if err == nil {
		err = errors.Join(failuresOf(m.manifest), c.print(cmd, m.manifest))
	}
	if c.metricsFile != "" {
		m.exitCode = exitCode(ctx, err)
		err = errors.Join(err, m.write(ctx, c.metricsFile))
	}
	return err
}

func (c *runCommand) checkFlags(cmd *cobra.Command) error {
	switch {
	case c.skipComplete && !cmd.Flags().Changed("batch"):
		return usageError(errors.New("--skip-complete needs --batch"))
	case cmd.Flags().Changed("batch") && c.options.Batch == "":
		return usageError(errors.New("--batch is empty"))
	case c.engine != "local" && c.engine != "temporal":
		return usageError(fmt.Errorf("--engine must be local or temporal, not %q", c.engine))
	case c.engine == "local" && slices.ContainsFunc([]string{"temporal-address", "temporal-namespace", "task-queue"}, cmd.Flags().Changed):
		return usageError(errors.New("the flags for Temporal need --engine temporal"))
	case c.engine == "temporal" && c.options.Shard.Count > 0:
		return usageError(errors.New("a shard runs on this machine; leave out --shard or --engine"))
	}
	return nil
}

// start returns the job's name and output too, as far as they can be told.
func (c *runCommand) start(cmd *cobra.Command, job string) (place pipeline.Selection, m *pipeline.Manifest, err error) {
	ctx := cmd.Context()
	plan, err := pipeline.ReadPlan(ctx, job, c.overrides)
	if err == nil {
		place = pipeline.Selection{Output: plan.Output, Job: plan.Name}
	} else if c.skipComplete || c.metricsFile != "" {
		place, _ = pipeline.Locate(ctx, job, c.overrides) // the fault may be only in the inputs
	}
	if c.skipComplete {
		// An output that can't be used is for Run to report.
		if m, err := pipeline.Completed(ctx, pipeline.Selection{Output: place.Output, Job: place.Job, Batch: c.options.Batch}); m != nil {
			newLogger(cmd).Info("batch is already complete", "job", place.Job, "batch", m.Batch)
			return place, m, err
		}
	}
	if err == nil {
		m, err = c.execute(cmd, plan)
	}
	return place, m, err
}

func (c *runCommand) print(cmd *cobra.Command, m *pipeline.Manifest) error {
	if c.asJSON {
		return printJSON(cmd.OutOrStdout(), m)
	} else if isQuiet(cmd) {
		return nil
	}
	return printManifest(cmd.OutOrStdout(), m, c.options.Shard)
}

func (c *runCommand) execute(cmd *cobra.Command, plan *pipeline.Plan) (*pipeline.Manifest, error) {
	defer keepTo(c.options.Workers)()
	limits.TellRuntime(c.options.MaxMemory)
	display := newDisplay(cmd)
	defer display.close()
	c.options.Logger, c.options.Progress = display.log, display.showDatasets(plan)
	if c.engine == "temporal" {
		c.temporal.Logger = display.log
		client, err := temporal.Dial(cmd.Context(), c.temporal)
		if err != nil {
			return nil, err
		}
		defer client.Close()
		c.options.Engine = client.Submit
	}
	return pipeline.Run(cmd.Context(), plan, c.options)
}

type shardFlag pipeline.Shard

func (*shardFlag) Type() string { return "I/N" }

func (s *shardFlag) String() string {
	if s.Count == 0 {
		return ""
	}
	return fmt.Sprintf("%d/%d", s.Index, s.Count)
}

func (s *shardFlag) Set(text string) (err error) {
	index, count, _ := strings.Cut(text, "/")
	if s.Index, err = strconv.Atoi(index); err == nil {
		s.Count, err = strconv.Atoi(count)
	}
	if err != nil || s.Count < 1 {
		return errors.New("write it as I/N, such as 2/8")
	}
	return nil
}

// failuresOf turns failed datasets into the command's error.
func failuresOf(m *pipeline.Manifest) error {
	var causes []string
	for _, d := range m.Datasets {
		if d.Status == pipeline.StatusFailed {
			causes = append(causes, "\n  "+printable.String(d.Error))
		}
	}
	if causes == nil {
		return nil
	}
	err := fmt.Errorf("%d of %s failed:%s", len(causes), plural(len(m.Job.Datasets), "dataset"), strings.Join(causes, ""))
	if m.Status == pipeline.StatusFailed {
		return err
	}
	return &exitError{err, exitPartial}
}
