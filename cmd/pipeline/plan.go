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

// An estimate is what `plan --json` prints. Times are null if a run has no time
// limit, and leave out the searches for modules, which end by themselves.
type estimate struct {
	*pipeline.Plan
	Runs           []pipeline.PlannedRun `json:"runs"`
	Workers        int                   `json:"workers"`
	MaxCoreSeconds *float64              `json:"max_core_seconds"`
	MaxSeconds     *float64              `json:"max_seconds"`
}

// A budget is what one run may use.
type budget struct {
	time        pipeline.Duration
	evaluations int64
	threads     int
}

func (b budget) String() string {
	var limits []string
	if b.time > 0 {
		limits = append(limits, time.Duration(b.time).String())
	}
	if b.evaluations > 0 {
		limits = append(limits, fmt.Sprint(b.evaluations, " evaluations"))
	}
	return strings.Join(limits, " or ")
}

// estimateOf starts the runs in order, as the pool does, and lets each use its whole limit.
func estimateOf(plan *pipeline.Plan, workers int) estimate {
	e := estimate{Plan: plan, Workers: workers}
	budgets := map[[2]string]budget{} // by kind and name
	for _, s := range plan.Solvers {
		budgets[[2]string{"", s.Name}] = budget{s.TimeLimit, s.MaxEvaluations, s.Threads}
	}
	if p := plan.Profile; p != nil {
		budgets[[2]string{"profile", "profile"}] = budget{p.TimeLimit, p.MaxEvaluations, p.Threads}
	}
	type finish struct {
		at    float64
		cores int
	}
	var running []finish // soonest first
	now, work, idle := 0.0, 0.0, workers
	for run := range plan.Runs() {
		b, limited := budgets[[2]string{run.Kind, run.Solver}]
		if !limited {
			continue
		} else if b.time == 0 {
			return e
		}
		cores, seconds := min(b.threads, workers), time.Duration(b.time).Seconds()
		for ; idle < cores; running = running[1:] {
			now, idle = running[0].at, idle+running[0].cores
		}
		i, _ := slices.BinarySearchFunc(running, math.Nextafter(now+seconds, math.Inf(1)), func(f finish, at float64) int { return cmp.Compare(f.at, at) })
		running, idle, work = slices.Insert(running, i, finish{now + seconds, cores}), idle-cores, work+float64(cores)*seconds
	}
	if len(running) > 0 {
		now = running[len(running)-1].at
	}
	e.MaxCoreSeconds, e.MaxSeconds = &work, &now
	return e
}

func (e estimate) print(w io.Writer) (err error) {
	datasets := [][]string{{"DATASET", "SOURCE"}}
	for _, d := range e.Datasets {
		datasets = append(datasets, []string{d.Name, d.Source})
	}
	solvers := [][]string{{"SOLVER", "ALGORITHM", "RUNS", "THREADS", "MIN_SHARE", "BUDGET"}}
	for _, s := range e.Solvers {
		solvers = append(solvers, []string{s.Name, s.Algorithm, strconv.Itoa(s.Runs), strconv.Itoa(s.Threads), number(s.MinShare), budget{s.TimeLimit, s.MaxEvaluations, s.Threads}.String()})
	}
	searches := [][]string{{"SEARCH", "SIZES", "THREADS", "FINDS"}}
	for _, s := range e.Modules {
		finds := "all modules"
		if around := cmp.Or(s.AroundFile, strings.Join(s.Around, ",")); around != "" {
			finds = "around " + around
		} else if s.Top > 0 {
			finds = "the best " + strconv.Itoa(s.Top)
		}
		searches = append(searches, []string{s.Name, fmt.Sprintf("%d to %d", s.MinSize, s.MaxSize), strconv.Itoa(s.Threads), finds})
	}
	for _, rows := range [][][]string{datasets, solvers, searches} {
		if len(rows) > 1 {
			err = errors.Join(err, printTable(w, append(rows, nil)))
		}
	}
	totals := [][]string{{"Job:", e.Name}, {"Runs:", fmt.Sprintf("%d on %s", e.RunCount(), plural(len(e.Datasets), "dataset"))}}
	if p := e.Profile; p != nil {
		totals = append(totals, []string{"Profile:", budget{p.TimeLimit, p.MaxEvaluations, p.Threads}.String() + " on each dataset"})
	}
	return errors.Join(err, printTable(w, append(totals, []string{"Time:", e.longest()}, []string{"Output:", e.Output})))
}

func (e estimate) longest() string {
	switch {
	case e.MaxSeconds == nil:
		return "unknown, as a run has max_evaluations and no time_limit"
	case *e.MaxSeconds == 0:
		return "unknown, as a search for modules ends by itself"
	}
	text := fmt.Sprintf("at most %s of solving on %s (%s on one)", span(*e.MaxSeconds), plural(e.Workers, "core"), span(*e.MaxCoreSeconds))
	if len(e.Modules) > 0 {
		text += ", and the searches"
	}
	return text
}

func span(seconds float64) string {
	const day = 24 * 60 * 60
	if seconds >= 2*day {
		return fmt.Sprintf("%.1f days", seconds/day)
	}
	return time.Duration(seconds * float64(time.Second)).Round(time.Millisecond).String()
}
