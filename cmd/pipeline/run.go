package main

import (
	"errors"
	"fmt"
	"io"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"example.com/pipeline/internal/printable"
	"example.com/pipeline/internal/storage"
	"example.com/pipeline/pipeline"
	"example.com/pipeline/sinks"
)

func newRunCommand() *cobra.Command {
	var (
		overrides pipeline.Overrides
		options   pipeline.Options
		asJSON    bool
	)
	cmd := &cobra.Command{
		Use:   "run JOB",
		Short: "Run a job and publish its tables",
		Long: `Run a job: load each dataset, take its largest component, fan the runs out to
the solvers, check each cut, and publish the tables.

A finished run is stored at once. The same --batch again does only what is missing.`,
		Example: `  pipeline run jobs/ppi.yaml
  pipeline run jobs/ppi.yaml --input ~/dip --output s3://bucket/cuts
  pipeline run jobs/ppi.yaml --batch 2026-01-31 --quiet      # from cron; safe to repeat
  pipeline run jobs/ppi.yaml --batch big --shard 2/8         # then once without --shard`,
		Args:              oneArgument("a job file"),
		ValidArgsFunction: completeJobFile,
		RunE: func(cmd *cobra.Command, args []string) error {
			if cmd.Flags().Changed("batch") && options.Batch == "" {
				return usageError(errors.New("--batch is empty"))
			}
			plan, err := pipeline.ReadPlan(cmd.Context(), args[0], overrides)
			if err != nil {
				return err
			}
			display := newDisplay(cmd)
			options.Logger, options.Progress = display.log, display.showDatasets(plan)
			m, err := pipeline.Run(cmd.Context(), plan, options)
			if display.close(); err != nil {
				return err
			}
			if asJSON {
				err = printJSON(cmd.OutOrStdout(), m)
			} else if !isQuiet(cmd) {
				err = printManifest(cmd.OutOrStdout(), m, options.Shard)
			}
			return errors.Join(failuresOf(m), err)
		},
	}
	addOverrideFlags(cmd, &overrides)
	addPoolFlags(cmd, &options)
	cmd.Flags().StringVar(&options.Batch, "batch", "", "the batch's `ID`; an existing one is resumed (default: the UTC time)")
	cmd.Flags().Var((*shardFlag)(&options.Shard), "shard", "do only share I of N of the runs, and publish nothing")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the manifest in place of the table")
	return cmd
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

// printManifest prints the closing table: each solver's best cut of each dataset.
func printManifest(w io.Writer, m *pipeline.Manifest, shard pipeline.Shard) error {
	if shard.Count > 0 {
		_, err := fmt.Fprintf(w, "Shard %d/%d has ended. After the last one, publish with --batch %s and no --shard.\n", shard.Index, shard.Count, m.Batch)
		return err
	}
	rows := [][]string{{"DATASET", "VERTICES", "EDGES", "SOLVER", "CONDUCTANCE", "CUT", "VOLUME", "SIZE", "PROOF"}}
	for _, d := range m.Datasets {
		if d.Graph == nil {
			rows = append(rows, []string{d.Name, "-", "-", "-", "failed"})
			continue
		}
		for _, best := range d.Best {
			rows = append(rows, append([]string{d.Name, strconv.Itoa(d.Graph.Vertices), strconv.Itoa(d.Graph.Edges), best.Solver}, cutCells(&best)...))
		}
	}
	places := [][]string{{}, {"Batch:", m.Batch}}
	if m.Status != pipeline.StatusFailed {
		places = append(places, []string{"Tables:", m.Job.Output})
	}
	if m.Job.Report && m.Status != pipeline.StatusFailed {
		places = append(places, []string{"Report:", m.Location("report.html")})
	}
	places = append(places, []string{"Manifest:", m.Location("manifest.json")})
	if !storage.IsURL(m.Job.Output) && m.Status != pipeline.StatusFailed && m.Job.Formats[0] == sinks.Parquet {
		files := storage.Join(m.Job.Output, sinks.Path[sinks.Run](sinks.Parquet, m.Job.Name, m.Batch, "*"))
		places = append(places, []string{"In DuckDB:", "FROM '" + strings.ReplaceAll(files, "'", "''") + "';"})
	}
	return errors.Join(printTable(w, rows), printTable(w, places))
}

// cutCells returns a run's conductance, cut, volume, size and proof.
func cutCells(r *sinks.Run) []string {
	if r.Conductance == nil {
		return []string{"no cut", "-", "-", "-", proofOf(r)}
	}
	return []string{fmt.Sprintf("%.6g", *r.Conductance), number(*r.Cut), number(*r.Volume), strconv.Itoa(*r.Size), proofOf(r)}
}
