package e2e

import (
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"syscall"
	"testing"
)

func TestAirflow(t *testing.T) {
	home := t.TempDir()
	writeFile(t, home+"/dags/pipeline_dag.py", readFile(t, "../jobs/airflow/pipeline_dag.py"))
	airflow := func(t *testing.T, args ...string) *exec.Cmd {
		cmd := python(t, append([]string{"-m", "airflow"}, args...)...)
		cmd.Env = append(os.Environ(), "AIRFLOW_HOME="+home, "AIRFLOW__CORE__LOAD_EXAMPLES=False", "SCARF_ANALYTICS=false",
			"PYTHONUNBUFFERED=1", "PIPELINE_BINARY="+binary)
		return cmd
	}
	dagRun := func(t *testing.T, job, out string, shards int) *exec.Cmd {
		conf, err := json.Marshal(map[string]any{"job": job, "output": out, "shards": shards})
		noError(t, err)
		return airflow(t, "dags", "test", "pipeline", "--conf", string(conf))
	}
	succeed(t, airflow(t, "db", "migrate"))

	t.Run("the DAG gives the tables of one run", func(t *testing.T) {
		out, job := t.TempDir(), repeatableJob(t, 3)
		succeed(t, dagRun(t, job, out, 3))
		manifests, err := filepath.Glob(out + "/_batches/ppi/manual-*/manifest.json")
		if err != nil || len(manifests) != 1 {
			t.Fatalf("the DAG run left %v, %v", manifests, err)
		}
		want := t.TempDir()
		cli(t, "run", job, "--output", want, "--batch", filepath.Base(filepath.Dir(manifests[0])))
		expectSameTables(t, out, want)
	})

	t.Run("a stopped task stops its shard", func(t *testing.T) {
		p := background(t, dagRun(t, ppiJobWith(t, "{algorithm: ls, time_limit: 5m}"), t.TempDir(), 1))
		eventually(t, "the shard is at work", func() bool { return p.logged(t, "dataset loaded") > 0 })
		noError(t, p.Process.Signal(syscall.SIGTERM))
		eventually(t, "the shard ends", func() bool { return p.logged(t, "pipeline exited with code 143") > 0 })
	})
}
