"""Run a pipeline job every night: its shards side by side, then one task that publishes.

Copy this file into the DAGs folder of Airflow 3. Every Airflow worker needs the ``pipeline``
binary, the job file, and access to the job's input and output.

Any task may be retried or cleared: the batch is named after the DAG run, and starting a
batch again does only what is missing.
"""

from __future__ import annotations

import hashlib
import os
import re
import subprocess
from datetime import UTC, datetime, timedelta

from airflow.sdk import Param, dag, get_current_context, task
from airflow.sdk.exceptions import AirflowFailException

BINARY = os.environ.get("PIPELINE_BINARY", "pipeline")

WRONG_JOB = 2
SOME_DATASETS_FAILED = 3


def batch_name(run_id: str) -> str:
    """Make a DAG run's id fit a path; the hash keeps apart ids that differ only in punctuation."""
    readable = re.sub(r"[^A-Za-z0-9]+", "-", run_id)[:100].strip("-") or "run"
    return f"{readable}-{hashlib.sha256(run_id.encode()).hexdigest()[:8]}"


def run_pipeline(*flags: str, tolerated: int = 0) -> None:
    """Start ``pipeline run`` on this DAG run's batch, and pass its log on to Airflow's."""
    context = get_current_context()
    params = context["params"]
    command = [BINARY, "run", f"--batch={batch_name(context['run_id'])}", *flags]
    command += [f"--{flag}={params[flag]}" for flag in ("input", "output") if params[flag]]
    command += ["--", params["job"]]
    with subprocess.Popen(
        command, stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", errors="replace"
    ) as process:
        try:
            for line in process.stdout or ():
                print(line, end="")
        except BaseException:  # the task timed out or was stopped; finished runs are kept
            process.terminate()
            raise
    if process.returncode == WRONG_JOB:
        raise AirflowFailException("the job or its flags are wrong, so a retry would not help")
    if process.returncode not in (0, tolerated):
        raise RuntimeError(f"pipeline exited with code {process.returncode}")


@dag(
    dag_id="pipeline",
    schedule="@daily",
    start_date=datetime(2026, 1, 1, tzinfo=UTC),
    catchup=False,
    default_args={"retries": 3, "retry_delay": timedelta(minutes=1)},
    params={
        "job": Param("/opt/pipeline/jobs/ppi.yaml", type="string", description="The job file's path or URL."),
        "input": Param(None, type=["null", "string"], description="Replaces the job's input."),
        "output": Param(None, type=["null", "string"], description="Replaces the job's output."),
        "shards": Param(4, type="integer", minimum=1, maximum=1024, description="The number of tasks that solve."),
    },
    doc_md=__doc__,
)
def pipeline() -> None:
    @task
    def shards() -> list[str]:
        count = get_current_context()["params"]["shards"]
        return [f"{index}/{count}" for index in range(1, count + 1)]

    @task
    def solve(shard: str) -> None:
        # A dataset that fails must not hold the others back; publish tries it again and reports it.
        run_pipeline(f"--shard={shard}", tolerated=SOME_DATASETS_FAILED)

    @task
    def publish() -> None:
        run_pipeline()

    solve.expand(shard=shards()).set_downstream(publish())


pipeline()
