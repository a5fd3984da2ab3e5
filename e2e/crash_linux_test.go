package e2e

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

// SIGQUIT takes the Go runtime down the same path as a crash.
func TestCrashIsNoUsageError(t *testing.T) {
	input, err := filepath.Abs(bundledPPI)
	noError(t, err)
	job := writeFile(t, filepath.Join(t.TempDir(), "job.yaml"), "datasets: [{match: synthetic-small.txt}]\nsolvers: [{algorithm: ls, runs: 1000, time_limit: 1s}]\n")
	for name, attributes := range map[string]*syscall.SysProcAttr{
		"as any process": nil,
		"as a container's first process": {
			Cloneflags:  syscall.CLONE_NEWUSER | syscall.CLONE_NEWPID,
			UidMappings: []syscall.SysProcIDMap{{HostID: os.Getuid(), Size: 1}},
		},
	} {
		t.Run(name, func(t *testing.T) {
			trial := command(t, "version")
			if trial.SysProcAttr = attributes; trial.Run() != nil {
				t.Skip("skipped: this machine allows no namespaces")
			}
			for signal, want := range map[syscall.Signal]int{syscall.SIGQUIT: 134, syscall.SIGTERM: 143} {
				cmd := command(t, "run", job, "--input", input, "--output", t.TempDir(), "--workers", "1")
				cmd.SysProcAttr, cmd.Dir = attributes, t.TempDir()
				p := background(t, cmd)
				eventually(t, "it runs", func() bool { return p.logged(t, "dataset loaded") > 0 })
				noError(t, p.Process.Signal(signal))
				code := p.exitCode(t)
				if status, _ := p.ProcessState.Sys().(syscall.WaitStatus); status.Signaled() {
					code = 128 + int(status.Signal())
				}
				if code != want {
					t.Errorf("%v: exit code %d, want %d", signal, code, want)
				}
			}
		})
	}
}
