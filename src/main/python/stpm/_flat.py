"""A frame of pandas or Polars as plain columns: what its index holds is among them, and its time is in one."""

import warnings
from collections.abc import Collection
from itertools import product
from typing import TYPE_CHECKING, Any, Protocol, runtime_checkable

import pandas
from pandas.api import types
from pandas.tseries.api import guess_datetime_format  # type: ignore[attr-defined]  # The stubs lack it.

from stpm._errors import InputError

if TYPE_CHECKING:
    Column = pandas.Series[Any]

# Numbers in random order rise for two rows on average.
ROWS_OF_A_RISE_BY_CHANCE = 3


@runtime_checkable
class Polars(Protocol):
    """An eager or a lazy frame, described so that Polars need not be installed."""

    def lazy(self) -> Any: ...


def flat(data: "pandas.DataFrame | Column | Polars") -> pandas.DataFrame:
    """With the index among the columns, unless it only numbers the rows, and with names that are texts."""
    if isinstance(data, pandas.Series):
        frame = data.to_frame("value" if data.name is None else data.name)
    elif isinstance(data, pandas.DataFrame):
        frame = data
    else:
        # Arrow's types keep dates apart from stamps, and whole numbers whole where some are missing.
        frame = data.lazy().collect().to_pandas(use_pyarrow_extension_array=True)
    if frame.empty:
        raise InputError("The frame is empty. Give one with columns and rows of readings.")
    levels = [pandas.Series(frame.index.get_level_values(position)) for position in range(frame.index.nlevels)]
    levels = [_unwrapped(level) for level in levels]
    columns = [(name, _unwrapped(column.reset_index(drop=True))) for name, column in frame.items()]
    times = next(filter(_holds_times, levels + [column for _, column in columns]), None)
    named: list[tuple[object, Column]] = []
    for position, (name, level) in enumerate(zip(frame.index.names, levels, strict=True)):
        if name is None and not _numbers_rows(level, times):
            named.append(("time" if _holds_stamps(level) else f"level_{position}", level))
        elif name is not None and not any(name == other and level.equals(own) for other, own in columns):
            named.append((name, level))
    named += columns
    table = pandas.concat([column for _, column in named], axis=1)
    table.columns = pandas.Index([_name(name) for name, _ in named])
    return table


def _unwrapped(column: "Column") -> "Column":
    """Categories, objects, and Arrow's stamps and durations in pandas' plain types, which show their zones."""
    kind = column.dtype
    if isinstance(kind, pandas.ArrowDtype) and kind.name.startswith(("timestamp", "duration")):
        return pandas.Series(column.astype(kind.pyarrow_dtype.to_pandas_dtype()))
    if isinstance(kind, pandas.CategoricalDtype):
        return column.astype(object).mask(column.isna()).infer_objects()
    return column.infer_objects()


def _name(label: object) -> str:
    return " ".join(map(str, label)).strip() if isinstance(label, tuple) else str(label)


def _holds_stamps(column: "Column") -> bool:
    return column.dtype.kind == "M" or isinstance(column.dtype, pandas.PeriodDtype)


def _holds_times(column: "Column") -> bool:
    return _holds_stamps(column) or (not types.is_numeric_dtype(column) and pattern_of(column) is not None)


def pattern_of(column: "Column", day_first: bool = False) -> str | None:
    """How the first value of a column is written, if it is a time."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # The guess warns where only the other order of day and month fits.
        pattern: str | None = guess_datetime_format(str(next(iter(column.dropna()), "")), dayfirst=day_first)
    return pattern


def _numbers_rows(level: "Column", times: "Column | None") -> bool:
    """Row numbers have gaps after a filter, any order after a sort, and start anew after `concat`.

    Keys and hours differ from them in that they do not rise while time passes. In a frame with no other time, a level
    may also be years or other labels, which neither start at 0 nor look like a part of the frame's own rows.
    """
    if not types.is_integer_dtype(level) or level.hasnans:
        return False
    if not level.is_unique:
        rises = (level <= level.shift()).fillna(False).cumsum()
        if (level if times is None else times).groupby(rises).nunique().mean() < ROWS_OF_A_RISE_BY_CHANCE:
            return False
    has_gaps = level.max() - level.min() >= level.nunique()
    return bool(times is not None or level.min() == 0 or (has_gaps and level.min() <= len(level)))


def with_one_time(frame: pandas.DataFrame, named: Collection[str]) -> pandas.DataFrame:
    """With a timedelta added to the dates, if both are `named` as the time, or if none is and it is a time of day."""
    columns = [(str(name), column) for name, column in frame.items() if not named or name in named]
    deltas = [(name, column) for name, column in columns if column.dtype.kind == "m"]
    dates = [(name, column) for name, column in columns if deltas and _holds_times(column)]
    for (date_name, date), (delta_name, delta) in product(dates, deltas):
        if named or _is_time_of_day(delta, date):
            return frame.assign(**{date_name: _as_stamps(date) + delta}).drop(columns=delta_name)
    return frame


def _as_stamps(dates: "Column") -> "Column":
    """The jar alone tells days from months in other text than ISO's."""
    if isinstance(dates.dtype, pandas.PeriodDtype):
        return dates.dt.start_time
    try:
        is_plain = types.is_datetime64_dtype(dates) or isinstance(dates.dtype, pandas.DatetimeTZDtype)
        return dates if is_plain else pandas.to_datetime(dates.astype("string"), format="ISO8601")
    except ValueError:
        raise InputError(
            f"The dates in {dates.name!r} are text, beside a timedelta. Convert them with pandas.to_datetime."
        ) from None


def _is_time_of_day(delta: "Column", dates: "Column") -> bool:
    """Unlike a measured duration, a time of day comes again on most days, or rises through each day's rows."""
    rows = pandas.DataFrame({"date": dates, "delta": delta}).dropna().drop_duplicates()
    if rows.empty or not rows["delta"].between(pandas.Timedelta(0), pandas.Timedelta(days=1)).all():
        return False
    is_schedule = 2 * len(rows) > rows["date"].nunique() * rows["delta"].nunique()
    steps = rows.groupby("date")["delta"].diff().dropna()
    # Durations may rise by chance on a few days that have two rows.
    if not is_schedule and not (2 * len(steps) >= len(rows) and (steps > pandas.Timedelta(0)).all()):
        return False
    days = _as_stamps(rows["date"])
    return days.equals(days.dt.normalize())
