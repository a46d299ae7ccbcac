"""Two DAGs: stpm_weekly mines each Monday, and stpm_daily holds each day's rows against that result.

Needs Airflow 3.0 or later, and apache-airflow-providers-apache-spark 5.2 or later; from 6.0 on, with
its pyspark extra. The master and deploy mode come from the connection. A retry is safe: mining resumes
from its checkpoint, and a folder is replaced only by a whole one. A manual run redoes the day (in UTC)
of its logical date, or the day on which it was triggered if it has none. Run stpm_weekly once by hand
before you turn stpm_daily on.

An alert of the kinds in ALERT_ON fails the task "watch" at once, with no retry and with the alert's
words as its error, so that your usual notifications tell of it.
"""

from collections.abc import Iterator
from datetime import datetime, timedelta, timezone
from typing import Any

from airflow.exceptions import AirflowFailException
from airflow.providers.apache.spark.operators.spark_submit import SparkSubmitOperator
from airflow.sdk import DAG

JAR = "hdfs:///apps/stpm/stpm.jar"
# Each day has its own snapshot of the history up to the day before, so that a retry reads what the first try read.
SNAPSHOTS = "hdfs:///data/readings"
# The run.json of a run that you are happy with. Its cuts and thresholds keep the weeks comparable.
SETTINGS = "hdfs:///apps/stpm/run.json"
RESULTS = "hdfs:///results/stpm"
ALERT_ON = "unusual,shift,missing,late"

STATUS_OF_AN_ALERT = 3


def day(dag_run: Any, days_ago: int = 0, monday: bool = False) -> str:
    """The run's day or an earlier one, or else the Monday of that day's week."""
    # A manual run may have no logical date, and then `ds` is undefined. No retry changes run_after.
    date = (dag_run.logical_date or dag_run.run_after).astimezone(timezone.utc).date() - timedelta(days=days_ago)
    return str(date - timedelta(days=date.weekday() if monday else 0))


class Stpm(SparkSubmitOperator):
    """Tells an alert, which no retry can mend, from a fault."""

    message = "stpm has raised an alert; see the log."

    def _get_hook(self) -> Any:
        # The provider has no public way to spark-submit's output.
        hook = super()._get_hook()
        log = hook._process_spark_submit_log
        hook._process_spark_submit_log = lambda lines: log(self._keeping_the_message(lines))
        return hook

    def _keeping_the_message(self, lines: Iterator[str]) -> Iterator[str]:
        for line in lines:
            if line.startswith("stpm: "):
                self.message = line.strip()
            yield line

    def execute(self, context: Any) -> None:
        try:
            super().execute(context)
        except Exception as error:
            # The provider gives spark-submit's exit status only in its message.
            if f"Error code is: {STATUS_OF_AN_ALERT}." not in str(error):
                raise
            raise AirflowFailException(self.message) from None


def stpm(command: str, *arguments: str, **options: Any) -> Stpm:
    return Stpm(
        task_id=command,
        name="stpm-" + command + "-{{ day(dag_run) }}",
        conn_id="spark_default",
        application=JAR,
        java_class="io.stpm.cli.Main",
        application_args=[command, *arguments, "--overwrite"],
        # Airflow does the retrying.
        conf={"spark.yarn.maxAppAttempts": "1"},
        **options,
    )


SHARED: dict[str, Any] = {
    "start_date": datetime(2026, 1, 5, tzinfo=timezone.utc),
    "catchup": False,
    "max_active_runs": 1,
    "user_defined_macros": {"day": day},
    "default_args": {"retries": 3, "retry_delay": timedelta(minutes=10)},
}
MONDAY = "/{{ day(dag_run, monday=True) }}"

with DAG(dag_id="stpm_weekly", schedule="0 3 * * 1", **SHARED):
    stpm(
        *("mine", SNAPSHOTS + MONDAY, "--config", SETTINGS),
        *("--out", RESULTS + MONDAY, "--checkpoint", RESULTS + MONDAY + ".checkpoint"),
    )

with DAG(dag_id="stpm_daily", schedule="0 3 * * *", **SHARED):
    stpm(
        # On a Monday, Sunday is held against the result of the week before, which has not seen it.
        *("watch", RESULTS + "/{{ day(dag_run, days_ago=1, monday=True) }}", SNAPSHOTS + "/{{ day(dag_run) }}"),
        *("--since", "{{ day(dag_run, days_ago=1) }}", "--fail-on", ALERT_ON),
        *("--out", RESULTS + "/alerts/{{ day(dag_run) }}"),
        # In cluster mode, spark-submit passes on neither the driver's status nor its output.
        deploy_mode="client",
    )
