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
from typing import Any

from airflow.sdk import BaseOperator, Context, Param, dag, get_current_context, task
from airflow.sdk.exceptions import AirflowFailException

BINARY = os.environ.get("PIPELINE_BINARY", "pipeline")

WRONG_JOB = 2
SOME_DATASETS_FAILED = 3


def batch_name(run_id: str) -> str:
    """Make a DAG run's id fit a path; the hash keeps apart ids that differ only in punctuation."""
    readable = re.sub(r"[^A-Za-z0-9]+", "-", run_id)[:100].strip("-") or "run"
    return f"{readable}-{hashlib.sha256(run_id.encode()).hexdigest()[:8]}"


class PipelineOperator(BaseOperator):
    """Start ``pipeline run`` on this DAG run's batch, and pass its log on to Airflow's.

    It is no plain ``@task`` because Airflow stops a task by calling ``on_kill``, and raises nothing.
    """

    def __init__(self, *, shard: str = "", **kwargs: Any) -> None:  # noqa: ANN401
        super().__init__(**kwargs)
        self.shard = shard
        self._process: subprocess.Popen[str] | None = None

    def command(self, context: Context) -> list[str]:
        params = context["params"]
        flags = {
            "batch": batch_name(context["run_id"]),
            "shard": self.shard,
            "input": params["input"],
            "output": params["output"],
        }
        return [BINARY, "run", *(f"--{flag}={value}" for flag, value in flags.items() if value), "--", params["job"]]

    def execute(self, context: Context) -> None:
        with subprocess.Popen(
            self.command(context), stdout=subprocess.PIPE, stderr=subprocess.STDOUT, encoding="utf-8", errors="replace"
        ) as process:
            self._process = process
            try:
                for line in process.stdout or ():
                    print(line, end="", flush=True)
            except BaseException:  # such as the task's timeout
                self.on_kill()
                raise
        if process.returncode == WRONG_JOB:
            raise AirflowFailException("the job or its flags are wrong, so a retry would not help")
        # A dataset that fails in a shard must not hold the others back; publish tries it again and reports it.
        if process.returncode not in (0, SOME_DATASETS_FAILED if self.shard else 0):
            raise RuntimeError(f"pipeline exited with code {process.returncode}")

    def on_kill(self) -> None:
        if self._process:
            self._process.terminate()  # finished runs are kept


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

    solve = PipelineOperator.partial(task_id="solve").expand(shard=shards())
    solve.set_downstream(PipelineOperator(task_id="publish"))


pipeline()
