"""The result of one run."""

import html
import json
import os
from collections.abc import Callable
from typing import Any, Generic, TypeVar

import pandas
from pyspark.sql import DataFrame

from stpm._engine import Progress, Tables
from stpm._frames import in_pandas
from stpm._joins import JoinColumns
from stpm._options import StrPath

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
