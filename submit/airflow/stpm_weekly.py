"""Mines each Monday into a folder named for the logical date, then compares with the week before.

For Airflow 3 with apache-airflow-providers-apache-spark. The master and deploy mode come from the
connection. A retry is safe: it resumes from the checkpoint, and replaces a result only with a whole one.
"""

from datetime import datetime, timedelta, timezone

from airflow.providers.apache.spark.operators.spark_submit import SparkSubmitOperator
from airflow.sdk import DAG

JAR = "hdfs:///apps/stpm/stpm.jar"
# Each date has its own snapshot of the whole history, so that a retry reads what the first try read.
INPUT = "hdfs:///data/readings/{{ ds }}"
# The run.json of a run that you are happy with. Its cuts and thresholds keep the weeks comparable.
SETTINGS = "hdfs:///apps/stpm/run.json"
RESULTS = "hdfs:///results/stpm"

THIS_WEEK = RESULTS + "/{{ ds }}"
LAST_WEEK = RESULTS + "/{{ macros.ds_add(ds, -7) }}"


def stpm(command: str, *arguments: str) -> SparkSubmitOperator:
    return SparkSubmitOperator(
        task_id=command,
        name="stpm-" + command + "-{{ ds }}",
        conn_id="spark_default",
        application=JAR,
        java_class="io.stpm.cli.Main",
        application_args=[command, *arguments],
        # Airflow does the retrying.
        conf={"spark.yarn.maxAppAttempts": "1"},
    )


with DAG(
    dag_id="stpm_weekly",
    schedule="0 3 * * 1",
    start_date=datetime(2026, 1, 5, tzinfo=timezone.utc),
    catchup=False,
    max_active_runs=1,
    default_args={"retries": 3, "retry_delay": timedelta(minutes=10)},
):
    mine = stpm("mine", INPUT, "--config", SETTINGS, "--out", THIS_WEEK, "--overwrite", "--checkpoint", THIS_WEEK + ".checkpoint")
    compare = stpm("compare", LAST_WEEK, THIS_WEEK, "--if-exists")
    mine >> compare
