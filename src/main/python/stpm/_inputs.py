"""What `mine` is given, as named inputs, and how those reach Spark."""

import os
import re
import tempfile
from collections.abc import Iterator, Mapping, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import cast

import pandas
from pyspark.sql import DataFrame, SparkSession

from stpm import _flat, _frames
from stpm._engine import Data
from stpm._errors import InputError
from stpm._options import Settings, renamed, zone_name

# The name of a frame that is given alone, which no option needs to name.
ALONE = ""


@dataclass(frozen=True)
class Inputs:
    """Paths, flat frames and Spark frames, with the settings as the jar takes them for these."""

    paths: list[str]
    local: dict[str, pandas.DataFrame]
    remote: dict[str, DataFrame]
    settings: Settings

    @staticmethod
    def of(data: object, settings: Settings) -> "Inputs":
        paths: list[str] = []
        local: dict[str, pandas.DataFrame] = {}
        remote: dict[str, DataFrame] = {}
        names: dict[str, str] = {}
        for key, item in _keyed(data):
            if isinstance(item, str | os.PathLike):
                names[key] = os.fspath(item)
                paths.append(names[key])
                continue
            names[key] = name = _file_name(key, [*local, *remote])
            if hasattr(type(item), "sparkSession"):  # In PySpark 3.5, Connect's frames have no base class in common.
                remote[name] = cast(DataFrame, item)
            elif isinstance(item, pandas.DataFrame | pandas.Series | _flat.Polars):
                try:
                    local[name] = _flat.flat(item)
                except InputError as error:
                    raise InputError(f"{key}: {error}" if key else error) from None
            else:
                raise TypeError(
                    "stpm.mine() takes frames of pandas, Polars or PySpark, or paths, alone or in a list or dict, "
                    f"and not {type(item).__name__}."
                )
        return Inputs(paths, local, remote, renamed(settings, names))._with_one_time()

    def _with_one_time(self) -> "Inputs":
        """A timedelta that has become part of a date is no longer named as a time."""
        given = [_by_input(text, [*self.local, *self.remote, *self.paths]) for text in self.settings.get("time", [])]
        local: dict[str, pandas.DataFrame] = {}
        gone: set[tuple[str, str]] = set()
        for name, frame in self.local.items():
            owner = name if any(other == name for other, _ in given) else ALONE
            named = {column for other, columns in given if other == owner for column in columns}
            local[name] = _flat.with_one_time(frame, named)
            gone |= {(owner, column) for column in frame.columns.difference(local[name].columns)}
        left = [(name, [column for column in columns if (name, column) not in gone]) for name, columns in given]
        time = [_flag(name, ",".join(columns)) for name, columns in left if columns]
        return Inputs(self.paths, local, self.remote, self.settings | ({"time": time} if time else {}))

    def zones(self) -> dict[str, str]:
        """Those of the frames that have stamps with a zone, unless the settings give theirs."""
        given = {_by_input(text, [*self.local, *self.remote, *self.paths])[0] for text in self.settings.get("zone", [])}
        own = {name: _frames.zone_of(frame) for name, frame in self.local.items() if given.isdisjoint({name, ALONE})}
        return {name: zone_name(zone) for name, zone in own.items() if zone is not None}

    def settings_with_zones(self) -> Settings:
        zones = self.zones()
        is_shared = len(zones) == len(self.paths) + len(self.local) + len(self.remote) and len({*zones.values()}) == 1
        flags = {_flag(ALONE if is_shared else name, zone) for name, zone in zones.items()}
        return self.settings | ({"zone": self.settings.get("zone", []) + sorted(flags)} if flags else {})

    @contextmanager
    def in_spark(self, spark: SparkSession, is_local: bool) -> Iterator[Data]:
        with ExitStack() as stack:
            if not self.local and not self.remote:
                yield self.paths
            elif not self.remote and ALONE not in self.local and _frames.can_write(is_local):
                folder = stack.enter_context(tempfile.TemporaryDirectory(prefix="stpm-"))
                files = [_frames.write(frame, Path(folder, f"{name}.parquet")) for name, frame in self.local.items()]
                yield files + self.paths
            elif self.paths:
                raise InputError(
                    f"The path {self.paths[0]} can be mined only with other paths or, in a local session with pyarrow, "
                    "with frames of pandas or Polars. Read it with spark.read, and give that frame."
                )
            else:
                frames = {
                    name: stack.enter_context(_frames.in_spark(frame, spark, is_local))
                    for name, frame in self.local.items()
                } | self.remote
                yield frames.get(ALONE, frames)


def _keyed(data: object) -> list[tuple[str, object]]:
    """A path in a list is called as it is written, and a frame by its place there."""
    if isinstance(data, Mapping):
        return [(str(key), item) for key, item in data.items()]
    if isinstance(data, str | os.PathLike):
        return _keyed([data])
    if isinstance(data, Sequence):
        return [
            (os.fspath(item) if isinstance(item, str | os.PathLike) else f"frame{place}", item)
            for place, item in enumerate(data, 1)
        ]
    return [(ALONE, data)]


def _file_name(key: str, taken: list[str]) -> str:
    """Hadoop hides files that start with _, and some file systems ignore case."""
    name = re.sub(r"[^\w-]+", "_", key).strip("_")
    if (key and not name) or name.casefold() in map(str.casefold, taken) or (taken and ALONE in [name, *taken]):
        raise InputError(f"The key {key!r} does not tell its frame from the others. Use other letters or digits.")
    return name


def _by_input(text: str, names: list[str]) -> tuple[str, list[str]]:
    """The input that the text of a flag names, if any, and its values."""
    name = next((name for name in names if text.startswith(f"{name}=")), ALONE)
    return name, text.removeprefix(_flag(name, "")).split(",")


def _flag(name: str, value: str) -> str:
    return f"{name}={value}" if name else value
