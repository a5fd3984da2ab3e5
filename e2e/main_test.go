package e2e

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"testing"
)

var (
	// binary is the pipeline command, built from this checkout.
	binary string
	// scratch is a folder that lasts until all tests are done.
	scratch string
)

func TestMain(m *testing.M) {
	log.SetOutput(io.Discard) // as the program does, for the cloud SDKs
	code, err := buildAndRun(m)
	if err != nil {
		fmt.Fprintln(os.Stderr, err)
		code = 1
	}
	os.Exit(code)
}

func buildAndRun(m *testing.M) (code int, err error) {
	if scratch, err = os.MkdirTemp("", "pipeline-e2e-"); err != nil {
		return 0, err
	}
	defer func() { err = errors.Join(err, os.RemoveAll(scratch)) }()
	binary = filepath.Join(scratch, "pipeline")
	build := exec.CommandContext(context.Background(), "go", "build", "-o", binary, "./cmd/pipeline")
	build.Dir = ".."
	if output, err := build.CombinedOutput(); err != nil {
		return 0, fmt.Errorf("building pipeline: %w\n%s", err, output)
	}
	check, err := isolate()
	if err != nil {
		return 0, err
	}
	return m.Run(), check()
}

// An outcome is what a finished command left.
type outcome struct {
	stdout, stderr string
	code           int
}

// command prepares the binary to run until the test ends at the latest.
func command(tb testing.TB, args ...string) *exec.Cmd {
	tb.Helper()
	return exec.CommandContext(tb.Context(), binary, args...)
}

// execute runs any command to its end, whatever its exit code.
func execute(tb testing.TB, cmd *exec.Cmd) outcome {
	tb.Helper()
	var stdout, stderr bytes.Buffer
	cmd.Stdout, cmd.Stderr = &stdout, &stderr
	if err := cmd.Run(); cmd.ProcessState == nil {
		tb.Fatalf("%v: %v", cmd, err)
	}
	return outcome{stdout.String(), stderr.String(), cmd.ProcessState.ExitCode()}
}

// succeed runs any command, which must exit 0, and returns its standard output.
func succeed(tb testing.TB, cmd *exec.Cmd) string {
	tb.Helper()
	got := execute(tb, cmd)
	if got.code != 0 {
		tb.Fatalf("%v: exit code %d\n%s%s", cmd, got.code, got.stdout, got.stderr)
	}
	return got.stdout
}

// cli runs the binary, which must exit 0, and returns its standard output.
func cli(tb testing.TB, args ...string) string {
	tb.Helper()
	return succeed(tb, command(tb, args...))
}

// python prepares the interpreter that has pyarrow, networkx and Airflow.
func python(tb testing.TB, args ...string) *exec.Cmd {
	tb.Helper()
	return exec.CommandContext(tb.Context(), tool(tb, "venv/bin/python"), args...)
}

// tool returns the path of something that .ci/run installs, such as "bin/versitygw".
func tool(tb testing.TB, name string) string {
	tb.Helper()
	cache, _ := os.UserCacheDir() // without one, the tool is reported missing
	path := filepath.Join(cmp.Or(os.Getenv("PIPELINE_TOOLS"), filepath.Join(cache, "pipeline-tools")), name)
	if _, err := os.Stat(path); err != nil {
		missing(tb, err)
	}
	return path
}

// missing skips a test that lacks a tool, but fails it in CI, which installs them all.
func missing(tb testing.TB, cause error) {
	tb.Helper()
	if os.Getenv("CI") != "" {
		tb.Fatal(cause)
	}
	tb.Skipf("skipped: %v; .ci/run installs it", cause)
}

// publicData returns a path under PIPELINE_TESTDATA. Without it, the test is skipped.
func publicData(tb testing.TB, path string) string {
	tb.Helper()
	root := os.Getenv("PIPELINE_TESTDATA")
	if root == "" {
		tb.Skip("skipped: PIPELINE_TESTDATA is unset")
	}
	return filepath.Join(root, path)
}

// writeFile writes a file, with its folders, and returns its path.
func writeFile(tb testing.TB, path, content string) string {
	tb.Helper()
	if err := cmp.Or(os.MkdirAll(filepath.Dir(path), 0o750), os.WriteFile(path, []byte(content), 0o600)); err != nil {
		tb.Fatal(err)
	}
	return path
}

func readFile(tb testing.TB, path string) string {
	tb.Helper()
	content, err := os.ReadFile(path)
	if err != nil {
		tb.Fatal(err)
	}
	return string(content)
}
