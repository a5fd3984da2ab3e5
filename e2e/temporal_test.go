package e2e

import (
	"fmt"
	"net/http"
	"net/http/httptest"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync/atomic"
	"syscall"
	"testing"
	"time"

	"go.temporal.io/api/enums/v1"
	"go.temporal.io/api/workflow/v1"
	"go.temporal.io/api/workflowservice/v1"
	"google.golang.org/grpc"
	"google.golang.org/grpc/credentials/insecure"
)

// startTemporal starts a server that keeps everything in memory, and points the environment at it.
func startTemporal(t *testing.T) workflowservice.WorkflowServiceClient {
	ports, dir := freePorts(t, 3), t.TempDir()
	cmd := exec.CommandContext(t.Context(), tool(t, "temporal/bin/temporal"), "server", "start-dev", "--headless", "--ip", "127.0.0.1", "--port", fmt.Sprint(ports[0]),
		"--http-port", fmt.Sprint(ports[1]), "--metrics-port", fmt.Sprint(ports[2]), "--namespace", "cuts", "--disable-config-file", "--disable-config-env")
	cmd.Dir, cmd.Env = dir, append(os.Environ(), "TEMPORAL_VERSION_CHECK_DISABLED=1")
	startServer(t, cmd, loopback(ports[0]))
	connection, err := grpc.NewClient(loopback(ports[0]), grpc.WithTransportCredentials(insecure.NewCredentials()))
	noError(t, err)
	t.Cleanup(func() { noError(t, connection.Close()) })
	service := workflowservice.NewWorkflowServiceClient(connection)
	eventually(t, "the namespace is in use", func() bool {
		_, err := service.ListWorkflowExecutions(t.Context(), &workflowservice.ListWorkflowExecutionsRequest{Namespace: "cuts"})
		time.Sleep(200 * time.Millisecond)
		return err == nil
	})
	t.Setenv("TEMPORAL_ADDRESS", loopback(ports[0]))
	t.Setenv("TEMPORAL_NAMESPACE", "cuts")
	t.Setenv("TEMPORAL_CONFIG_FILE", writeFile(t, dir+"/temporal.toml", ""))
	return service
}

// A fleet is two workers on a task queue of their own.
type fleet struct {
	*testing.T
	queue   string
	workers [2]*process
}

func startFleet(t *testing.T) *fleet {
	f := &fleet{T: t, queue: filepath.Base(t.Name())}
	for i := range f.workers {
		f.workers[i] = background(t, command(t, "worker", "--task-queue", f.queue, "--workers", "2"))
		eventually(t, "the worker polls", func() bool { return f.workers[i].logged(t, "worker started") > 0 })
	}
	return f
}

func (f *fleet) submit(job, out string) *process {
	return background(f, command(f, "run", job, "--engine", "temporal", "--task-queue", f.queue, "--batch", "b", "--output", out))
}

func (f *fleet) finish(job, out string) {
	f.Helper()
	if code := f.submit(job, out).exitCode(f); code != 0 {
		f.Fatalf("exit code %d", code)
	}
}

// workflows waits until n of the fleet's histories have the given status.
func (f *fleet) workflows(service workflowservice.WorkflowServiceClient, n int, status enums.WorkflowExecutionStatus) (all []*workflow.WorkflowExecutionInfo) {
	f.Helper()
	eventually(f, fmt.Sprint(n, " workflows are ", status), func() bool {
		time.Sleep(200 * time.Millisecond)
		list, err := service.ListWorkflowExecutions(f.Context(), &workflowservice.ListWorkflowExecutionsRequest{Namespace: "cuts", Query: "TaskQueue = '" + f.queue + "'"})
		all = list.GetExecutions()
		count := 0
		for _, w := range all {
			if w.GetStatus() == status {
				count++
			}
		}
		return err == nil && count == n
	})
	return all
}

func TestTemporal(t *testing.T) {
	service := startTemporal(t)
	job := ppiJobWith(t, "{algorithm: ls, runs: 10, max_evaluations: 20000000}")
	want := runLocally(t, job)

	t.Run("through a bucket", func(t *testing.T) {
		f, s3 := startFleet(t), startS3(t)
		f.finish(job, s3.url("out"))
		out := copyFolder(t, s3.url("out"), t.TempDir())
		expectSameTables(t, out, want)
		for _, w := range f.workers {
			if runs, loads := w.logged(t, "run finished"), w.logged(t, "dataset loaded"); runs == 0 || loads > 3 {
				t.Errorf("a worker did %d runs with %d loads of 3 graphs", runs, loads)
			}
		}
		if copies, _ := filepath.Glob(out + "/_batches/ppi/b/inputs/*/*"); len(copies) > 0 {
			t.Errorf("%v are left", copies)
		}
	})

	t.Run("through a role and one failed read", func(t *testing.T) {
		s3 := startS3(t)
		sts := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
			if r.FormValue("ExternalId") != "agreed" {
				http.Error(w, "<ErrorResponse><Error><Code>AccessDenied</Code></Error></ErrorResponse>", http.StatusForbidden)
				return
			}
			_, _ = fmt.Fprintf(w, `<AssumeRoleResponse><AssumeRoleResult><Credentials><AccessKeyId>tester</AccessKeyId><SecretAccessKey>%s</SecretAccessKey>
				<SessionToken></SessionToken><Expiration>2100-01-01T00:00:00Z</Expiration></Credentials></AssumeRoleResult></AssumeRoleResponse>`, s3Secret)
		}))
		defer sts.Close()
		var refused atomic.Bool
		proxy := startProxy(t, s3.address, func(w http.ResponseWriter, r *http.Request, forward http.Handler) {
			switch {
			case r.Method == http.MethodPost && r.URL.Path == "/": // the URL's endpoint serves STS too
				sts.Config.Handler.ServeHTTP(w, r)
			case r.Method == http.MethodGet && strings.Contains(r.URL.Path, "/inputs/") && !refused.Swap(true):
				http.Error(w, "", http.StatusForbidden)
			default:
				forward.ServeHTTP(w, r)
			}
		})
		t.Setenv("AWS_ENDPOINT_URL_STS", sts.URL)
		startFleet(t).finish(repeatableJob(t, 1), s3.at(proxy, "out")+"&role=arn:aws:iam::123456789012:role/cuts&role_external_id=agreed")
		if !refused.Load() {
			t.Error("no read failed")
		}
	})

	t.Run("a worker is killed", func(t *testing.T) {
		f, out := startFleet(t), t.TempDir()
		submitter := f.submit(job, out)
		eventually(t, "the worker is at work", func() bool { return f.workers[0].logged(t, "dataset loaded") > 0 })
		f.workers[0].kill()
		if code := submitter.exitCode(t); code != 0 {
			t.Fatalf("exit code %d", code)
		}
		expectSameTables(t, out, want)
	})

	t.Run("the submitter is killed", func(t *testing.T) {
		f, out := startFleet(t), t.TempDir()
		submitter := f.submit(job, out)
		eventually(t, "a run is done", func() bool { return finishedRuns(out) > 0 })
		submitter.kill()
		f.finish(job, out)
		expectSameTables(t, out, want)
		if runs := f.workers[0].logged(t, "run finished") + f.workers[1].logged(t, "run finished"); runs != 30 {
			t.Errorf("30 runs were done %d times", runs)
		}
	})

	t.Run("an interrupt cancels the runs", func(t *testing.T) {
		f := startFleet(t)
		submitter := f.submit(ppiJobWith(t, "{algorithm: ls, runs: 4, time_limit: 1h}"), t.TempDir())
		eventually(t, "both workers are at work", func() bool {
			return f.workers[0].logged(t, "dataset loaded") > 0 && f.workers[1].logged(t, "dataset loaded") > 0
		})
		noError(t, submitter.Process.Signal(syscall.SIGINT))
		if code := submitter.exitCode(t); code != 130 {
			t.Errorf("exit code %d", code)
		}
		f.workflows(service, 1, enums.WORKFLOW_EXECUTION_STATUS_CANCELED)
		f.finish(repeatableJob(t, 1), t.TempDir()) // which needs the workers back
	})

	t.Run("5000 runs", func(t *testing.T) {
		f, dir := startFleet(t), t.TempDir()
		f.finish(tinyJob(t, 5000), dir)
		openTables(t, dir).expect("SELECT count(*), count(DISTINCT run_id) FROM runs", "5000|5000")
		for _, w := range f.workflows(service, 1, enums.WORKFLOW_EXECUTION_STATUS_COMPLETED) {
			t.Logf("a history of %d events and %d bytes", w.GetHistoryLength(), w.GetHistorySizeBytes())
			if w.GetHistoryLength() > 51_200/4 || w.GetHistorySizeBytes() > 10<<20 {
				t.Error("it is too near Temporal's limits")
			}
		}
	})
}
