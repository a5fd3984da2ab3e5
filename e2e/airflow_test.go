package e2e

import (
	"encoding/json"
	"os"
	"path/filepath"
	"testing"
)

func TestAirflowRunsTheDAG(t *testing.T) {
	home, out, job := t.TempDir(), t.TempDir(), repeatableJob(t, 3)
	writeFile(t, home+"/dags/pipeline_dag.py", readFile(t, "../jobs/airflow/pipeline_dag.py"))
	airflow := func(args ...string) {
		cmd := python(t, append([]string{"-m", "airflow"}, args...)...)
		cmd.Env = append(os.Environ(), "AIRFLOW_HOME="+home, "AIRFLOW__CORE__LOAD_EXAMPLES=False", "SCARF_ANALYTICS=false", "PIPELINE_BINARY="+binary)
		succeed(t, cmd)
	}
	conf, err := json.Marshal(map[string]any{"job": job, "output": out, "shards": 3})
	noError(t, err)
	airflow("db", "migrate")
	airflow("dags", "test", "pipeline", "--conf", string(conf))

	manifests, err := filepath.Glob(out + "/_batches/ppi/manual-*/manifest.json")
	if err != nil || len(manifests) != 1 {
		t.Fatalf("the DAG run left %v, %v", manifests, err)
	}
	want := t.TempDir()
	cli(t, "run", job, "--output", want, "--batch", filepath.Base(filepath.Dir(manifests[0])))
	expectSameTables(t, out, want)
}
