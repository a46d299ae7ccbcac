"""The result of one run."""

import html
import json
import os
import warnings
from collections.abc import Callable, Mapping, Sequence
from datetime import date
from typing import TYPE_CHECKING, Any, Generic, TypeVar

import pandas
from pyspark.sql import DataFrame

from stpm._engine import Progress, Tables
from stpm._errors import StpmWarning
from stpm._frames import in_pandas
from stpm._inputs import Inputs
from stpm._joins import JoinColumns
from stpm._options import Length, Options, StrPath, as_settings, as_text

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from stpm._api import Input

Table = TypeVar("Table", pandas.DataFrame, DataFrame)

FINDINGS_SHOWN = 10


class Result(Generic[Table]):
    """Findings and tables, from `mine` or `load`. In a notebook it shows as the report.

    Its large tables are pandas frames, or Spark frames if a Spark frame or a session was given.
    """

    def __init__(self, tables: Tables, convert: Callable[[DataFrame], Table], join: JoinColumns) -> None:
        self._tables = tables
        self._convert: Callable[[DataFrame], Table] = convert
        self._join = join
        self._run_json = tables.run_json()
        told = self.run()["settings"].get("findings") != "none"
        self._findings = in_pandas(tables.table("findings")) if told else None

    @property
    def folder(self) -> str | None:
        """The folder that it is read from; None while it is only in memory."""
        return self._tables.folder

    def findings(self) -> pandas.DataFrame:
        """The rows of highlights.csv: seasons, patterns and links in reading order, claims first."""
        return in_pandas(self._tables.table("findings")) if self._findings is None else self._findings.copy()

    def patterns(self, cycle: str | None = None) -> Table:
        """Every pattern of the main cycle, chance included; or of another, such as "1w", or of "spells"."""
        return self._convert(self._tables.table("patterns") if cycle is None else self._tables.patterns_of(cycle))

    def seasons(self) -> Table:
        """A row for each series, key and season that is claimed of it."""
        return self._convert(self._tables.table("seasons"))

    def links(self) -> Table:
        """A row for each link between two series, and one for each that many keys share."""
        return self._convert(self._tables.table("links"))

    def expected(self) -> Table:
        """A row for each series and tick that the option `expected` asked for.

        Its `key` and `time` are stamped and typed as the input's are, so that the two join.
        """
        table = self._convert(self._tables.table("expected"))
        return self._join.applied_to(table) if isinstance(table, pandas.DataFrame) else table

    def watch(
        self,
        data: "Input | Sequence[Input] | Mapping[Any, Input]",
        *,
        since: str | int | date | None = None,
        false_alarms: Length | None = None,
        progress: bool = True,
        **options: "Unpack[Options]",
    ) -> pandas.DataFrame:
        """The rows of alerts.csv: what is unusual after this result's end, and what is due. Nothing is mined again.

        Args:
            data: the new rows, or the whole table with them, in any form that `mine` takes.
            since: leaves out the alerts that had ended by then.
            false_alarms: the time between false alarms, for all series together; by default 30 days.
            progress: whether a long watch reports on stderr.
            options: where the rows come from and how their file is written, such as `source` or `encoding`.
        """
        asked = {"since": since, "false-alarms": false_alarms}
        inputs = Inputs.of(data, as_settings(options))
        settings = inputs.settings | {flag: [as_text(value)] for flag, value in asked.items() if value is not None}
        engine = self._tables.engine
        with (
            inputs.in_spark(engine.spark, engine.is_local) as rows,
            self._tables.alerts(rows, settings, Progress(progress)) as alerts,
        ):
            for note in alerts.schema["description"].metadata.get("comment", "").splitlines():
                warnings.warn(note, StpmWarning, stacklevel=2)
            return in_pandas(alerts)

    def run(self) -> dict[str, Any]:
        """The fields of run.json: what was read and assumed, and every setting as resolved."""
        return dict(json.loads(self._run_json))

    def report_html(self) -> str:
        """The report: one page that needs no network."""
        return self._tables.report_html()

    def save(self, folder: StrPath, *, overwrite: bool = False) -> None:
        """Writes the result folder, all at once or not at all. Only an earlier result is ever overwritten."""
        self._tables.save(os.fspath(folder), overwrite, Progress(True))

    def close(self) -> None:
        """Frees at once what Spark has cached for it. Only its findings and its run can be used afterwards."""
        self._tables.close()

    def __enter__(self) -> "Result[Table]":
        return self

    def __exit__(self, *failure: object) -> None:
        self.close()

    def __repr__(self) -> str:
        run = self.run()
        found = self._findings
        claims = [] if found is None else list(found.loc[~found["may_be_chance"].astype(bool), "description"])
        outcome = f"{run['patterns']:,} patterns" if found is None else f"{len(claims)} claims"
        lines = [f"{run['input']['rows']:,} rows, {len(run['series']):,} series, {outcome}"]
        lines += [f"Note: {note}" for note in run["notes"]]
        lines += [f"Warning: {warning}" for warning in run["warnings"]]
        lines += [f"{rank:2}. {claim}" for rank, claim in enumerate(claims[:FINDINGS_SHOWN], 1)]
        return "\n".join(lines)

    def _repr_html_(self) -> str | None:
        if self._findings is None:
            return None
        # The frame keeps the page's styles and scripts apart from the notebook's.
        return (
            '<div><iframe title="stpm report" sandbox="allow-scripts" style="width: 100%; height: 800px; border: 0" '
            f'srcdoc="{html.escape(self.report_html())}"></iframe></div>'
        )
