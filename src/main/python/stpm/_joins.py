"""Gives the `key` and `time` of expected values the types of a pandas frame's own, of which Spark has only some."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any

import pandas
from pandas.api import types

from stpm._flat import pattern_of
from stpm._options import as_text

if TYPE_CHECKING:
    from stpm._flat import Column


@dataclass(frozen=True)
class JoinColumns:
    """The columns that a run took as its key, its names of series and its time, where each is one of a local frame."""

    key: "Column | None" = None
    series: "Column | None" = None
    time: "Column | None" = None
    day_first: bool = False

    @staticmethod
    def of(frames: Iterable[pandas.DataFrame], settings: Mapping[str, Any]) -> "JoinColumns":
        columns = [(str(name).strip(), column) for frame in frames for name, column in frame.items()]

        def taken(setting: str) -> "Column | None":
            own = [column for name, column in columns if settings.get(setting) in (name, [name])]
            return pandas.concat([column for column in own if column.dtype == own[0].dtype]).dropna() if own else None

        day_first = settings.get("time-format") == "day-first"
        return JoinColumns(taken("key"), taken("name-column"), taken("time"), day_first)

    def applied_to(self, expected: pandas.DataFrame) -> pandas.DataFrame:
        for name, own in (("key", self.key), ("series", self.series)):
            if own is not None:
                expected[name] = _keys_like(own, expected[name])
        if self.time is not None and expected["time"].dtype.kind == "M":
            expected["time"] = _times_like(self.time, expected["time"], self.day_first)
        return expected


def _keys_like(own: "Column", keys: "Column") -> "Column":
    """A key that the run has named otherwise, as by an alias, stays as the run has it."""
    values = own.drop_duplicates().tolist()
    texts = [as_text(value).removesuffix(".0") if isinstance(value, float) else as_text(value) for value in values]
    by_text = dict(zip(map(str.strip, texts), values, strict=True))
    known = {key: by_text.get(str(key)) for key in keys.drop_duplicates()}
    restored = keys.astype(object).map(lambda key: key if known[key] is None else known[key])
    return restored if None in known.values() else restored.astype(own.dtype)


def _times_like(own: "Column", times: "Column", day_first: bool) -> "Column":
    kind = types.infer_dtype(own)
    if isinstance(own.dtype, pandas.PeriodDtype):
        return times.dt.tz_localize(None).astype(own.dtype)
    if kind == "datetime64" and (own.dt.tz is None) == (times.dt.tz is None):
        return times.astype(own.dtype)
    if kind == "date" and times.equals(times.dt.normalize()):
        return times.dt.date.astype(own.dtype)
    if kind in {"string", "integer"} and (pattern := pattern_of(own, day_first)):
        texts = own.drop_duplicates().astype(str)
        written = times.dt.strftime(pattern)
        again = pandas.to_datetime(texts, format=pattern, errors="coerce", utc=True).dt.strftime(pattern)
        if (again == texts).all() and written.nunique() == times.nunique():
            return written.astype(own.dtype)
    return times
