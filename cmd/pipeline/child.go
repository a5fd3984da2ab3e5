package main

import (
	"context"
	"os"
	"os/exec"
	"os/signal"
	"syscall"
)

// runAsChild runs this command line in a child process, passes signals on, and
// returns its exit code. A container's first process needs that: the kernel
// shields it from SIGABRT, so Go would end its crash with exit code 2 after all.
func runAsChild() (int, error) {
	self, err := os.Executable()
	if err != nil {
		return 0, err
	}
	signals := make(chan os.Signal, 1)
	signal.Notify(signals, syscall.SIGINT, syscall.SIGTERM, syscall.SIGHUP, syscall.SIGQUIT)
	defer signal.Stop(signals)
	child := exec.CommandContext(context.Background(), self, os.Args[1:]...)
	child.Stdin, child.Stdout, child.Stderr = os.Stdin, os.Stdout, os.Stderr
	if err := child.Start(); err != nil {
		return 0, err
	}
	go func() {
		for s := range signals {
			_ = child.Process.Signal(s) // it may have ended
		}
	}()
	_ = child.Wait() // its state says it all
	if status, ok := child.ProcessState.Sys().(syscall.WaitStatus); ok && status.Signaled() {
		return exitSignal + int(status.Signal()), nil
	}
	return child.ProcessState.ExitCode(), nil
}
