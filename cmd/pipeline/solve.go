package main

import (
	"context"
	"errors"
	"fmt"
	"math"
	"strings"
	"sync/atomic"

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
	Vertices   int      `json:"vertices"`
	Edges      int      `json:"edges"`
	vertexList          // side 1
	Warnings   []string `json:"warnings"`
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
  pipeline solve network.txt --labels genes.tsv -o cut.csv -o cut.cx2
  cut -f1,2 edges.tsv | pipeline solve -`,
		Args: oneArgument("a graph file"),
		RunE: func(cmd *cobra.Command, args []string) error { return c.run(cmd, args[0]) },
	}
	flags, o := cmd.Flags(), &c.solver
	flags.StringVar(&o.Algorithm, "algorithm", solve.Algorithms()[0], "one of "+strings.Join(solve.Algorithms(), ", "))
	addBudgetFlags(cmd, &o.TimeLimit, &o.MaxEvaluations, &o.Seed, &o.Threads)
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
	if err := checkBudget(cmd, c.solver.TimeLimit, c.solver.MaxEvaluations); err != nil {
		return err
	}
	c.solver.Certificate = c.files.certificate != ""
	if c.solver, err = c.solver.Resolve(); err == nil {
		err = c.reader.Validate()
	}
	if err != nil {
		return flagError(err)
	}
	if c.reader.Weight != "" && !solve.UsesWeights(c.solver.Algorithm) {
		return fmt.Errorf("--weight: %s cannot use edge weights; use --algorithm auto, or leave --weight out", c.solver.Algorithm)
	} else if c.reader.Repeats == "sum" && !solve.UsesWeights(c.solver.Algorithm) {
		return fmt.Errorf("--repeats: sum gives the edges weights, which %s cannot use; use --algorithm auto", c.solver.Algorithm)
	}
	return nil
}

func (c *solveCommand) run(cmd *cobra.Command, location string) error {
	if err := errors.Join(c.resolve(cmd), c.files.check(cmd.Context(), location, c.reader.Labels)); err != nil {
		return usageError(err)
	}
	in, err := loadGraph(cmd, location, c.reader, largestComponent)
	if err != nil {
		return err
	}
	row, result, err := c.solve(cmd, in)
	if err != nil {
		return err
	}
	logWarnings(cmd, in, result.Warnings)
	var members []int
	for v, member := range result.Side {
		if member {
			members = append(members, v)
		}
	}
	s := solution{row, in.Row.Vertices, in.Row.Edges, listVertices(in.Dataset, members), allWarnings(in, result.Warnings)}
	// The files come first, as a reader such as head may close the output early.
	written := c.files.write(cmd.Context(), in, &result)
	if c.asJSON {
		err = printJSON(cmd.OutOrStdout(), s)
	} else if result.Side != nil {
		err = printWrapped(cmd.OutOrStdout(), append(s.rows(), noteRows(cmd, in, s.Warnings)...))
	}
	switch err = errors.Join(err, written); {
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

	defer showClock(cmd, in.Row.Dataset, c.solver.TimeLimit, func() string { return bestSoFar(math.Float64frombits(best.Load())) })()
	return in.Solve(cmd.Context(), c.solver)
}

func (s *solution) rows() [][]string {
	const shown = 20
	side := fmt.Sprintf("%d of the vertices", len(s.Members))
	if s.Pieces != nil && *s.Pieces > 1 {
		side += fmt.Sprintf(", in %d separate pieces", *s.Pieces)
	}
	if side += ": " + s.text(shown); len(s.Members) > shown {
		side += " (--json or -o lists all)"
	}
	gap := sinks.GapOf(s.Run, nil)
	proof := gap.String()
	if !gap.Optimal && gap.LowerBound == 0 {
		proof = "none"
	} else if !gap.Optimal {
		proof += ", as no cut is below " + sinks.FormatBound(gap.LowerBound)
	}
	return [][]string{
		{"conductance", fmt.Sprintf("%.8g = %s / %s", *s.Conductance, number(*s.Cut), number(*s.Volume))},
		{"proof", proof},
		{"graph", fmt.Sprintf("%d vertices and %d edges in the largest component", s.Vertices, s.Edges)},
		{"search", fmt.Sprintf("%s, seed %d: best after %.2fs, stopped after %.2fs (%s)", s.Algorithm, s.Seed, s.SecondsToBest, s.Seconds, s.StopReason)},
		{"side 1", side},
	}
}
