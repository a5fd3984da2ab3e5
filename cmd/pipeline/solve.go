package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/spf13/cobra"

	"example.com/pipeline/loaders"
	"example.com/pipeline/pipeline"
	"example.com/pipeline/sinks"
	"example.com/pipeline/solve"
)

type solveCommand struct {
	solver solve.Options
	reader loaders.Options
	files  cutFiles
	asJSON bool
}

// A solution is what `solve --json` prints.
type solution struct {
	sinks.Run
	Vertices int      `json:"vertices"`
	Edges    int      `json:"edges"`
	Members  []string `json:"members"` // of side 1
}

func newSolveCommand() *cobra.Command {
	c := &solveCommand{}
	cmd := &cobra.Command{
		Use:   "solve FILE",
		Short: "Find the best cut of one graph",
		Long: `Find the cut of least conductance in the largest component of one graph.
FILE is a path, a URL, or - for standard input. Ctrl-C prints the best cut so far.`,
		Example: `  pipeline solve network.txt.gz
  pipeline solve network.csv --min-share 0.25 --time-limit 1m --threads 4
  pipeline solve karate.gml --algorithm sts-ama --params population=50 --json
  cut -f1,2 edges.tsv | pipeline solve -`,
		Args: oneArgument("a graph file"),
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd, args[0]) },
	}
	flags, o := cmd.Flags(), &c.solver
	flags.StringVar(&o.Algorithm, "algorithm", solve.Algorithms()[0], "one of "+strings.Join(solve.Algorithms(), ", "))
	flags.DurationVar(&o.TimeLimit, "time-limit", 0, "how long to search (default 10s, or no limit with --max-evaluations)")
	flags.Int64Var(&o.MaxEvaluations, "max-evaluations", 0, "a budget of work, which gives one result on any machine")
	flags.Int64Var(&o.Seed, "seed", 1, "fixes every random choice")
	flags.Var((*countFlag)(&o.Threads), "threads", "the number of cores to keep busy (default 1)")
	flags.Float64Var(&o.MinShare, "min-share", 0, "the least share of the volume on each side, up to 0.5")
	flags.Float64Var(&o.Target, "target", 0, "stop once the conductance is at most this")
	flags.StringVar(&o.Prove, "prove", "auto", "how much of the budget goes to proving the cut optimal: auto, off or full")
	flags.StringToInt64Var(&o.Params, "params", nil, "the algorithm's own parameters, as `name=value,...`")
	flags.Lookup("params").DefValue = ""
	flags.BoolVar(&c.asJSON, "json", false, "print one JSON object")
	c.files.addFlags(cmd)
	addReaderFlags(cmd, &c.reader)
	completeWith(cmd, "algorithm", solve.Algorithms()...)
	completeWith(cmd, "prove", "auto", "off", "full")
	return cmd
}

// resolve checks the flags before the file is read.
func (c *solveCommand) resolve(cmd *cobra.Command) (err error) {
	if flags := cmd.Flags(); c.solver.TimeLimit == 0 && c.solver.MaxEvaluations == 0 && (flags.Changed("time-limit") || flags.Changed("max-evaluations")) {
		return errors.New("--time-limit or --max-evaluations must be positive")
	}
	if c.solver, err = c.solver.Resolve(); err == nil {
		err = c.reader.Validate()
	}
	if err != nil { // both start with the option's job key
		key, reason, _ := strings.Cut(err.Error(), ": ")
		flag, param, _ := strings.Cut(key, ".")
		return fmt.Errorf("--%s: %s", strings.TrimSpace(strings.ReplaceAll(flag, "_", "-")+" "+param), reason)
	}
	if c.reader.Weight != "" && !solve.UsesWeights(c.solver.Algorithm) {
		return fmt.Errorf("--weight: %s cannot use edge weights; use --algorithm auto, or leave --weight out", c.solver.Algorithm)
	}
	return nil
}

func (c *solveCommand) run(cmd *cobra.Command, location string) error {
	if err := errors.Join(c.resolve(cmd), c.files.check(cmd.Context(), location)); err != nil {
		return usageError(err)
	}
	in, err := pipeline.Load(cmd.Context(), location, c.reader)
	if err != nil {
		return err
	}
	for _, warning := range in.Warnings {
		newLogger(cmd).Warn(warning, "source", in.Row.Source)
	}
	row, result, err := c.solve(cmd, in)
	if err != nil {
		return err
	}
	s := solution{Run: row, Vertices: in.Row.Vertices, Edges: in.Row.Edges, Members: []string{}}
	for v, member := range result.Side {
		if member {
			s.Members = append(s.Members, in.Name(v))
		}
	}
	if c.asJSON {
		err = printJSON(cmd.OutOrStdout(), s)
	} else if result.Side != nil {
		err = s.print(cmd.OutOrStdout())
	}
	switch err = errors.Join(err, c.files.write(cmd.Context(), in.Dataset, result.Side)); {
	case err != nil:
		return err
	case result.StopReason == solve.StopInterrupted:
		return context.Canceled
	case result.StopReason == solve.StopInfeasible:
		return fmt.Errorf("no cut of this graph gives each side a share of %v; lower --min-share", row.MinShare)
	case result.Side == nil:
		return fmt.Errorf("found no cut that gives each side a share of %v; lower --min-share, or raise the budget", row.MinShare)
	}
	return nil
}

// solve runs the solver under a bar of the time used.
func (c *solveCommand) solve(cmd *cobra.Command, in *pipeline.Input) (sinks.Run, solve.Result, error) {
	var best atomic.Uint64
	best.Store(math.Float64bits(math.Inf(1)))
	c.solver.Progress = func(step solve.Improvement) { best.Store(math.Float64bits(step.Conductance)) }

	display, stop := newDisplay(cmd), make(chan struct{})
	var drawing sync.WaitGroup
	drawing.Go(func() {
		for start, tick := time.Now(), time.Tick(200*time.Millisecond); ; {
			select {
			case <-stop:
				return
			case <-tick:
			}
			used, share := time.Since(start), 0.0
			if c.solver.TimeLimit > 0 {
				share = used.Seconds() / c.solver.TimeLimit.Seconds()
			}
			display.show(in.Row.Dataset, share, used.Truncate(time.Second).String()+bestSoFar(math.Float64frombits(best.Load())))
		}
	})
	defer display.close()
	defer drawing.Wait()
	defer close(stop)
	return in.Solve(cmd.Context(), c.solver)
}

func (s *solution) print(w io.Writer) error {
	const shown = 20
	members := strings.Join(s.Members[:min(len(s.Members), shown)], ", ")
	if more := len(s.Members) - shown; more > 0 {
		members += fmt.Sprintf(" and %d more (--json lists all)", more)
	}
	proof := proofOf(&s.Run)
	if proof == "-" {
		proof = "none"
	} else if !s.Optimal {
		proof += ", as no cut is below " + roundedDown(*s.LowerBound)
	}
	return printTable(w, [][]string{
		{"conductance", fmt.Sprintf("%.8g = %s / %s", *s.Conductance, number(*s.Cut), number(*s.Volume))},
		{"proof", proof},
		{"graph", fmt.Sprintf("%d vertices and %d edges in the largest component", s.Vertices, s.Edges)},
		{"search", fmt.Sprintf("%s, seed %d: best after %.2fs, stopped after %.2fs (%s)", s.Algorithm, s.Seed, s.SecondsToBest, s.Seconds, s.StopReason)},
		{"side 1", fmt.Sprintf("%d of the vertices: %s", len(s.Members), members)},
	})
}
