package main

import (
	"errors"
	"fmt"
	"math"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/dustin/go-humanize"
	"github.com/spf13/cobra"

	"example.com/pipeline/pipeline"
)

// oneArgument is cobra.ExactArgs(1) with a message that says what is missing.
func oneArgument(what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) != 1 || args[0] == "" {
			return fmt.Errorf("%s takes one argument: %s", cmd.Name(), what)
		}
		return nil
	}
}

// graphAndFile accepts a graph file and one more, of which one may be standard input.
func graphAndFile(what string) cobra.PositionalArgs {
	return func(cmd *cobra.Command, args []string) error {
		if len(args) != 2 || slices.Contains(args, "") {
			return fmt.Errorf("%s takes two arguments: a graph file and %s", cmd.Name(), what)
		} else if args[0] == "-" && args[1] == "-" {
			return errors.New("only one of the two files can be standard input")
		}
		return nil
	}
}

// flagError turns an error that starts with an option's job key into one that
// starts with its flag.
func flagError(err error) error {
	if err == nil {
		return nil
	}
	key, reason, _ := strings.Cut(err.Error(), ": ")
	flag, param, _ := strings.Cut(key, ".")
	if flag == "certificate" {
		flag = "write-certificate"
	}
	return fmt.Errorf("--%s: %s", strings.TrimSpace(strings.ReplaceAll(flag, "_", "-")+" "+param), reason)
}

func addBudgetFlags(cmd *cobra.Command, timeLimit *time.Duration, evaluations, seed *int64, threads *int) {
	flags := cmd.Flags()
	flags.DurationVar(timeLimit, "time-limit", 0, "how long to search (default 10s, or no limit with --max-evaluations)")
	flags.Int64Var(evaluations, "max-evaluations", 0, "a budget of work, which gives one result on any machine")
	flags.Int64Var(seed, "seed", 1, "fixes every random choice")
	flags.Var((*countFlag)(threads), "threads", "the number of cores to keep busy (default 1)")
}

// checkBudget refuses a budget of nothing, which the options would take for the default.
func checkBudget(cmd *cobra.Command, timeLimit time.Duration, evaluations int64) error {
	if flags := cmd.Flags(); timeLimit == 0 && evaluations == 0 && (flags.Changed("time-limit") || flags.Changed("max-evaluations")) {
		return errors.New("--time-limit or --max-evaluations must be positive")
	}
	return nil
}

func completeJobFile(_ *cobra.Command, args []string, _ string) ([]string, cobra.ShellCompDirective) {
	if len(args) > 0 {
		return nil, cobra.ShellCompDirectiveNoFileComp
	}
	return []string{"yaml", "yml", "json"}, cobra.ShellCompDirectiveFilterFileExt
}

func addOverrideFlags(cmd *cobra.Command, o *pipeline.Overrides) {
	cmd.Flags().Var((*locationFlag)(&o.Input), "input", "where to match the datasets, in place of the job's input")
	cmd.Flags().Var((*locationFlag)(&o.Output), "output", "where to write, in place of the job's output")
	cobra.CheckErr(errors.Join(cmd.MarkFlagDirname("input"), cmd.MarkFlagDirname("output")))
}

func addPoolFlags(cmd *cobra.Command, o *pipeline.Options) {
	cmd.Flags().Var((*countFlag)(&o.Workers), "workers", "the number of cores to keep busy (default: all that the container allows)")
	cmd.Flags().Var((*bytesFlag)(&o.Memory), "memory", "the memory for graphs and runs, such as 8GiB (default: 80% of the limit)")
}

// keepTo holds the whole process to --workers. The pool can't: a loader, the
// collector and a run with max_evaluations all choose their own threads.
func keepTo(workers int) (undo func()) {
	if workers == 0 || workers >= runtime.GOMAXPROCS(0) {
		return func() {}
	}
	before := runtime.GOMAXPROCS(workers)
	return func() { runtime.GOMAXPROCS(before) }
}

// A locationFlag refuses to be empty, which is what an unset shell variable gives.
type locationFlag string

func (*locationFlag) Type() string     { return "DIR|URL" }
func (l *locationFlag) String() string { return string(*l) }

func (l *locationFlag) Set(text string) error {
	if *l = locationFlag(text); text == "" {
		return errors.New("it is empty")
	}
	return nil
}

// A fileFlag is a locationFlag for a file.
type fileFlag string

func (*fileFlag) Type() string            { return "FILE" }
func (f *fileFlag) String() string        { return string(*f) }
func (f *fileFlag) Set(text string) error { return (*locationFlag)(f).Set(text) }

// A countFlag is a positive number; zero stands for the default.
type countFlag int

func (*countFlag) Type() string     { return "N" }
func (c *countFlag) String() string { return strconv.Itoa(int(*c)) }

func (c *countFlag) Set(text string) error {
	n, err := strconv.ParseInt(text, 10, 32)
	if *c = countFlag(n); err != nil || n < 1 {
		return errors.New("it must be a whole number from 1")
	}
	return nil
}

type bytesFlag int64

func (*bytesFlag) Type() string     { return "SIZE" }
func (b *bytesFlag) String() string { return strconv.FormatInt(int64(*b), 10) }

func (b *bytesFlag) Set(text string) error {
	n, err := humanize.ParseBytes(text)
	if err != nil || n < humanize.MByte || n > math.MaxInt64 {
		return errors.New("it must be a size from 1MB, such as 512MiB or 8GB")
	}
	*b = bytesFlag(n)
	return nil
}
