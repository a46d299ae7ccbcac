"""What the API needs of a session, be it classic or of Spark Connect."""

import sys
import time
from contextlib import AbstractContextManager
from dataclasses import dataclass
from typing import Protocol

from pyspark.sql import DataFrame, SparkSession

from stpm._options import Settings

# Less than this is not worth a word, and covers a small run with a cold start.
QUIET_SECONDS = 15

# One frame, frames by their names, or paths.
Data = DataFrame | dict[str, DataFrame] | list[str]


@dataclass(frozen=True)
class Request:
    settings: Settings
    config: str | None
    out: str | None


class Progress:
    """Writes to stderr, but holds all back until a call has proved to be long."""

    def __init__(self, wanted: bool) -> None:
        self._wanted = wanted
        self._due: float | None = None
        self._held = ""

    def write(self, text: str) -> None:
        """The first call starts the clock, so that Spark's own start does not count."""
        self._due = self._due or time.monotonic() + QUIET_SECONDS
        self._held += text
        if self._wanted and self._held and time.monotonic() >= self._due:
            print(self._held, end="", file=sys.stderr, flush=True)
            self._held = ""


class Tables(Protocol):
    """One result, where Spark holds it."""

    @property
    def engine(self) -> "Engine": ...

    @property
    def folder(self) -> str | None: ...

    def table(self, name: str) -> DataFrame:
        """Findings, patterns, seasons, links or expected."""

    def patterns_of(self, cycle: str) -> DataFrame: ...

    def alerts(self, data: Data, options: Settings, progress: Progress) -> AbstractContextManager[DataFrame]:
        """The alerts in some new rows."""

    def run_json(self) -> str: ...

    def report_html(self) -> str: ...

    def save(self, folder: str, overwrite: bool, progress: Progress) -> None: ...

    def close(self) -> None: ...


class Engine(Protocol):
    @property
    def spark(self) -> SparkSession: ...

    @property
    def is_local(self) -> bool:
        """Whether all of Spark runs on this machine."""

    def mine(self, data: Data, request: Request, progress: Progress) -> Tables: ...

    def load(self, folder: str) -> Tables: ...
