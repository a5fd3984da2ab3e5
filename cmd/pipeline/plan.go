package main

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"math"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"example.com/pipeline/pipeline"
)

func newPlanCommand() *cobra.Command {
	var (
		overrides pipeline.Overrides
		workers   countFlag
		asJSON    bool
	)
	cmd := &cobra.Command{
		Use:   "plan JOB",
		Short: "Check a job and list its runs",
		Long:  "Check a job and that its inputs can be opened, and list its runs and its longest\npossible solving time. Nothing is solved or written.",
		Example: `  pipeline plan jobs/ppi.yaml
  pipeline plan jobs/ppi.yaml --input ~/dip --workers 100 --json`,
		Args:              oneArgument("a job file"),
		ValidArgsFunction: completeJobFile,
		RunE: func(cmd *cobra.Command, args []string) error {
			plan, err := pipeline.ReadPlan(cmd.Context(), args[0], overrides)
			if err != nil {
				return err
			}
			if err := plan.CheckInputs(cmd.Context()); err != nil {
				return err
			}
			e := estimateOf(plan, cmp.Or(int(workers), runtime.GOMAXPROCS(0)))
			if asJSON {
				e.Runs = slices.Collect(plan.Runs())
				return printJSON(cmd.OutOrStdout(), e)
			}
			return e.print(cmd.OutOrStdout())
		},
	}
	addOverrideFlags(cmd, &overrides)
	cmd.Flags().Var(&workers, "workers", "the number of cores to reckon with (default: this machine's)")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print one JSON object, with every run and its seed")
	return cmd
}

// An estimate is what `plan --json` prints. Times are null if a run has no time limit.
type estimate struct {
	*pipeline.Plan
	Runs           []pipeline.PlannedRun `json:"runs"`
	Workers        int                   `json:"workers"`
	MaxCoreSeconds *float64              `json:"max_core_seconds"`
	MaxSeconds     *float64              `json:"max_seconds"`
}

// estimateOf starts the runs in order, as the pool does, and lets each use its whole limit.
func estimateOf(plan *pipeline.Plan, workers int) estimate {
	e := estimate{Plan: plan, Workers: workers}
	solvers := map[string]pipeline.Solver{}
	for _, s := range plan.Solvers {
		if solvers[s.Name] = s; s.TimeLimit == 0 {
			return e
		}
	}
	type finish struct {
		at    float64
		cores int
	}
	var running []finish // soonest first
	now, work, idle := 0.0, 0.0, workers
	for run := range plan.Runs() {
		s := solvers[run.Solver]
		cores, seconds := min(s.Threads, workers), time.Duration(s.TimeLimit).Seconds()
		for ; idle < cores; running = running[1:] {
			now, idle = running[0].at, idle+running[0].cores
		}
		i, _ := slices.BinarySearchFunc(running, math.Nextafter(now+seconds, math.Inf(1)), func(f finish, at float64) int { return cmp.Compare(f.at, at) })
		running, idle, work = slices.Insert(running, i, finish{now + seconds, cores}), idle-cores, work+float64(cores)*seconds
	}
	e.MaxCoreSeconds, e.MaxSeconds = &work, &running[len(running)-1].at
	return e
}

func (e estimate) print(w io.Writer) error {
	datasets := [][]string{{"DATASET", "SOURCE"}}
	for _, d := range e.Datasets {
		datasets = append(datasets, []string{d.Name, d.Source})
	}
	solvers := [][]string{{}, {"SOLVER", "ALGORITHM", "RUNS", "THREADS", "MIN_SHARE", "BUDGET"}}
	for _, s := range e.Solvers {
		var budget []string
		if s.TimeLimit > 0 {
			budget = append(budget, time.Duration(s.TimeLimit).String())
		}
		if s.MaxEvaluations > 0 {
			budget = append(budget, fmt.Sprint(s.MaxEvaluations, " evaluations"))
		}
		solvers = append(solvers, []string{s.Name, s.Algorithm, strconv.Itoa(s.Runs), strconv.Itoa(s.Threads), number(s.MinShare), strings.Join(budget, " or ")})
	}
	longest := "unknown, as a solver has max_evaluations and no time_limit"
	if e.MaxSeconds != nil {
		longest = fmt.Sprintf("at most %s of solving on %s (%s on one)", span(*e.MaxSeconds), plural(e.Workers, "core"), span(*e.MaxCoreSeconds))
	}
	return errors.Join(printTable(w, datasets), printTable(w, solvers), printTable(w, [][]string{
		{},
		{"Job:", e.Name},
		{"Runs:", fmt.Sprintf("%d on %s", e.RunCount(), plural(len(e.Datasets), "dataset"))},
		{"Time:", longest},
		{"Output:", e.Output},
	}))
}

func span(seconds float64) string {
	const day = 24 * 60 * 60
	if seconds >= 2*day {
		return fmt.Sprintf("%.1f days", seconds/day)
	}
	return time.Duration(seconds * float64(time.Second)).Round(time.Millisecond).String()
}
