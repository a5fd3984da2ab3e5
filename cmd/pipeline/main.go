// Command pipeline finds the bottlenecks and modules of a network.
package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"os/signal"
	"runtime/debug"
	"syscall"
	"time"

	"example.com/pipeline/internal/limits"
	_ "example.com/pipeline/internal/storage/cloud"
	"example.com/pipeline/loaders"
	"example.com/pipeline/pipeline"
)

// The exit codes.
const (
	exitFailed  = 1
	exitUsage   = 2
	exitPartial = 3
	exitSignal  = 128 // plus the signal's number
)

// patience is how long a command may take to wind up after a signal. Every
// write is atomic, so leaving sooner harms nothing.
const patience = 1700 * time.Millisecond

func main() {
	if os.Getpid() == 1 {
		if code, err := runAsChild(); err == nil {
			os.Exit(code)
		}
	}
	limits.TellRuntime(0)
	// Go would end a crash with exit code 2, which tells a scheduler not to retry. This makes it SIGABRT.
	debug.SetTraceback("crash")
	log.SetOutput(io.Discard) // cloud SDKs log, unredacted, the errors that they also return
	ctx := loaders.WithMemoryLimit(interruptible(), limits.ForLoading(limits.Ceiling(0)))
	os.Exit(execute(ctx, os.Args[1:], reserveStdout(), os.Stderr))
}

// reserveStdout returns standard output, and keeps libraries from printing to
// it. The GCS driver prints its warnings there, which would break --json.
func reserveStdout() *os.File {
	stdout := os.Stdout
	if nowhere, err := os.OpenFile(os.DevNull, os.O_WRONLY, 0); err == nil {
		os.Stdout = nowhere
	}
	return stdout
}

// execute runs one command line and returns its exit code.
func execute(ctx context.Context, args []string, stdout, stderr io.Writer) int {
	root := newRootCommand()
	root.SetArgs(args)
	root.SetOut(stdout)
	root.SetErr(stderr)
	cmd, err := root.ExecuteContextC(ctx)
	if err == nil {
		return 0
	}
	if !root.started {
		err = usageError(fmt.Errorf("%w\nSee '%s --help'", err, cmd.CommandPath()))
	}
	code := exitCode(ctx, err)
	if stop, ok := errors.AsType[interruption](context.Cause(ctx)); ok && errors.Is(err, context.Canceled) {
		err = stop
	}
	printError(cmd, err, code)
	return code
}

// exitCode returns the code with which err ends a command.
func exitCode(ctx context.Context, err error) int {
	if err == nil {
		return 0
	} else if stop, ok := errors.AsType[interruption](context.Cause(ctx)); ok {
		return stop.exitCode()
	} else if exit, ok := errors.AsType[*exitError](err); ok {
		return exit.code
	} else if _, ok := errors.AsType[*pipeline.JobError](err); ok {
		return exitUsage
	}
	return exitFailed
}

// An exitError ends the program with a code other than exitFailed.
type exitError struct {
	error
	code int
}

func (e *exitError) Unwrap() error { return e.error }

// usageError marks err as a fault of the flags or the job file.
func usageError(err error) error { return &exitError{err, exitUsage} }

// An interruption is the signal that cancelled the command.
type interruption syscall.Signal

func (i interruption) Error() string { return "interrupted" }
func (i interruption) exitCode() int { return exitSignal + int(i) }

// interruptible returns a context that SIGINT and SIGTERM cancel. The end of
// patience ends the process. A second signal doesn't, as one stop often arrives
// twice: timeout(1) signals its child and then the process group.
func interruptible() context.Context {
	ctx, cancel := context.WithCancelCause(context.Background())
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, syscall.SIGINT, syscall.SIGTERM)
	go func() {
		stop := interruption(syscall.SIGINT)
		if <-signals == syscall.SIGTERM {
			stop = interruption(syscall.SIGTERM)
		}
		cancel(stop)
		time.Sleep(patience)
		os.Exit(stop.exitCode())
	}()
	return ctx
}
