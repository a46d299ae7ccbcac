"""The two ways to a result."""

from __future__ import annotations

import json
import os
import warnings
from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING, Any, overload

import pandas
from pyspark.sql import DataFrame, SparkSession

from stpm import _frames, _session
from stpm._classic import ClassicEngine
from stpm._connect import ConnectEngine
from stpm._engine import Engine, Progress, Request, Tables
from stpm._errors import StpmWarning
from stpm._inputs import Inputs
from stpm._joins import JoinColumns
from stpm._options import Options, StrPath, as_settings
from stpm._result import Result

if TYPE_CHECKING:
    from typing_extensions import Unpack

    from stpm._flat import Polars

    Local = pandas.DataFrame | pandas.Series[Any] | Polars | StrPath
    Input = Local | DataFrame


@overload
def mine(  # type: ignore[overload-overlap]  # A session makes the tables of paths Spark frames, but not those of frames.
    data: StrPath | Sequence[StrPath] | Mapping[Any, StrPath],
    *,
    spark: SparkSession,
    config: StrPath | None = None,
    out: StrPath | None = None,
    progress: bool = True,
    **options: Unpack[Options],
) -> Result[DataFrame]: ...
@overload
def mine(  # type: ignore[overload-overlap]  # So does a Spark frame among the inputs.
    data: Local | Sequence[Local] | Mapping[Any, Local],
    *,
    spark: SparkSession | None = None,
    config: StrPath | None = None,
    out: StrPath | None = None,
    progress: bool = True,
    **options: Unpack[Options],
) -> Result[pandas.DataFrame]: ...
@overload
def mine(
    data: DataFrame | Sequence[Input] | Mapping[Any, Input],
    *,
    config: StrPath | None = None,
    out: StrPath | None = None,
    progress: bool = True,
    **options: Unpack[Options],
) -> Result[DataFrame]: ...
def mine(
    data: Input | Sequence[Input] | Mapping[Any, Input],
    *,
    spark: SparkSession | None = None,
    config: StrPath | None = None,
    out: StrPath | None = None,
    progress: bool = True,
    **options: Unpack[Options],
) -> Result[Any]:
    """Finds the seasons, links and patterns of some data. No option is required.

    Args:
        data: a frame of pandas, Polars or PySpark, a pandas series, or the path of a file, folder or glob; or several
            of these in a list or a dict, which are stacked if of one shape, and else joined on time.
        spark: the session; by default the frame's, or the active one, or a new local one.
        config: a file of settings, or an earlier result to repeat. Options win over it.
        out: a folder to save the result in, which is checked before any work.
        progress: whether a long run reports on stderr.
        options: the flags of `stpm mine`; see `Options`. A dict gives a reading option for some inputs only.

    Raises:
        InputError: for a fault in the options or the data.
        RunError: for any other.
    """
    inputs = Inputs.of(data, as_settings(options))
    request = Request(
        inputs.settings_with_zones() if config is None else inputs.settings,
        None if config is None else os.fspath(config),
        None if out is None else os.fspath(out),
    )
    session = next((frame.sparkSession for frame in inputs.remote.values()), None) or spark or _session.current()
    engine = _engine(session)
    with inputs.in_spark(session, engine.is_local) as rows:
        tables = engine.mine(rows, request, Progress(progress))
    result = _result(tables, bool(inputs.remote) or (spark is not None and not inputs.local), inputs.local.values())
    if config is not None:
        taken = result.run()["settings"].get("zone")
        for zone in sorted(zone for zone in set(inputs.zones().values()) if zone not in str(taken)):
            message = f"Times are read in {taken}, as the config has it, and not in the frame's {zone}."
            warnings.warn(message, StpmWarning, stacklevel=2)
    for warning in result.run()["warnings"]:
        warnings.warn(warning, StpmWarning, stacklevel=2)
    return result


@overload
def load(folder: StrPath) -> Result[pandas.DataFrame]: ...
@overload
def load(folder: StrPath, *, spark: SparkSession) -> Result[DataFrame]: ...
def load(folder: StrPath, *, spark: SparkSession | None = None) -> Result[Any]:
    """Opens a result that any release has saved. Given a session, its large tables are Spark frames."""
    return _result(_engine(spark or _session.current()).load(os.fspath(folder)), in_spark=spark is not None)


def _engine(spark: SparkSession) -> Engine:
    return ConnectEngine(spark) if ".connect." in type(spark).__module__ else ClassicEngine(spark)


def _result(tables: Tables, in_spark: bool, frames: Iterable[pandas.DataFrame] = ()) -> Result[Any]:
    if in_spark:
        return Result(tables, lambda table: table, JoinColumns())
    run = json.loads(tables.run_json())
    zone = run.get("input", {}).get("types", {}).get("zone") or run["settings"].get("zone", "UTC")
    return Result(tables, lambda table: _frames.in_pandas(table, zone), JoinColumns.of(frames, run["settings"]))
