"""From pandas to Spark and back. PySpark's own conversions read stamps in the session's zone, and lose the index."""

import importlib.util
import tempfile
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import tzinfo
from pathlib import Path
from typing import Any

import pandas
from pandas.api import types
from pyspark.sql import DataFrame, SparkSession

from stpm._errors import InputError

NUMBERS = {"floating", "integer", "mixed-integer-float", "decimal"}
PANDAS_TYPES = {
    "int": "Int64",
    "bigint": "Int64",
    "double": "float64",
    "date": "datetime64[us]",
    "timestamp_ntz": "datetime64[us]",
    "timestamp": "datetime64[us]",
}


def zone_of(frame: pandas.DataFrame) -> tzinfo | None:
    """That of the first column of stamps that has one."""
    return next((kind.tz for kind in frame.dtypes if isinstance(kind, pandas.DatetimeTZDtype)), None)


def _typed(column: "pandas.Series[Any]") -> tuple["pandas.Series[Any]", str]:
    """The column in a type that Spark has, and that type's name."""
    if isinstance(column.dtype, pandas.PeriodDtype):
        column = column.dt.start_time
    if types.is_timedelta64_dtype(column):
        column = column.dt.total_seconds()
    if column.dtype == object and types.infer_dtype(column) in NUMBERS:
        column = pandas.to_numeric(column)
    if isinstance(column.dtype, pandas.DatetimeTZDtype):
        return column.dt.tz_convert("UTC").dt.as_unit("us"), "timestamp"
    if types.is_datetime64_dtype(column):
        return column.dt.as_unit("us"), "timestamp_ntz"
    if types.is_bool_dtype(column):
        return column.astype("boolean"), "boolean"
    if types.is_integer_dtype(column) and not (column > 2**63 - 1).any():
        return column.astype("Int64"), "bigint"
    if types.is_float_dtype(column):
        return (column, "float") if column.dtype == "float32" else (column.astype("float64"), "double")
    return column.astype("string"), "string"


def can_write(is_local: bool) -> bool:
    """Whether a frame can reach Spark as a file."""
    return is_local and importlib.util.find_spec("pyarrow") is not None


def write(frame: pandas.DataFrame, file: Path) -> str:
    """Writes a flat frame as Parquet, and returns the address for Spark."""
    if repeated := list(frame.columns[frame.columns.duplicated()]):
        raise InputError(f"{file.stem}: two columns or index levels are named {repeated[0]!r}. Rename one.")
    typed = pandas.DataFrame({name: _typed(column)[0] for name, column in frame.items()})
    typed.to_parquet(file, engine="pyarrow", index=False)
    return f"file:{file}"


@contextmanager
def in_spark(frame: pandas.DataFrame, spark: SparkSession, is_local: bool) -> Iterator[DataFrame]:
    """The rows of a flat frame. Where Spark shares this disk they go through a file, which is many times faster."""
    typed = {f"c{position}": _typed(column) for position, (_, column) in enumerate(frame.items())}
    plain = pandas.DataFrame({name: column for name, (column, _) in typed.items()})
    schema = ", ".join(f"{name} {kind}" for name, (_, kind) in typed.items())
    if can_write(is_local):
        with tempfile.TemporaryDirectory(prefix="stpm-") as folder:
            yield spark.read.schema(schema).parquet(write(plain, Path(folder, "frame.parquet"))).toDF(*frame.columns)
    else:
        rows = zip(*(map(_builtin, column.astype(object)) for _, column in plain.items()), strict=True)
        yield spark.createDataFrame(list(rows), schema).toDF(*frame.columns)


def _builtin(value: Any) -> object:
    if pandas.isna(value):
        return None
    return value.to_pydatetime() if isinstance(value, pandas.Timestamp) else value


def in_pandas(table: DataFrame, zone: str = "UTC") -> pandas.DataFrame:
    """A list of structs becomes a list of dicts, and instants are in the zone."""
    instants = [name for name, kind in table.dtypes if kind == "timestamp"]
    rows = table.selectExpr(
        *(f"unix_micros({name}) {name}" if name in instants else f"`{name}`" for name in table.columns)
    )
    frame = pandas.DataFrame([row.asDict(recursive=True) for row in rows.collect()], columns=table.columns)
    frame = frame.astype({name: PANDAS_TYPES[kind] for name, kind in table.dtypes if kind in PANDAS_TYPES})
    return frame.assign(**{name: frame[name].dt.tz_localize("UTC").dt.tz_convert(zone) for name in instants})
