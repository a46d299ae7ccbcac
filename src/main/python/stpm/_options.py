"""The settings of `stpm mine` as keywords. Only their form is changed here; the jar checks their values."""

import difflib
import os
from collections.abc import Iterable, Mapping, Sequence
from datetime import timedelta, tzinfo
from typing import Protocol, TypeAlias, TypedDict, TypeVar, runtime_checkable

from stpm._errors import InputError

StrPath = str | os.PathLike[str]
Names = str | Sequence[str]
Length = int | str | timedelta
BySeries = str | Sequence[str] | Mapping[str, str]
Value = TypeVar("Value")
ByInput: TypeAlias = Mapping[str, Value] | Value
Settings = dict[str, list[str]]

# The keys of these options' dicts name series or texts, and those of all others name inputs.
NOT_BY_INPUT = {"alias", "sentinel", "source-option", "aggregate", "symbolize", "transform", "lag"}
FOR_ALL_INPUTS = {"series", "exclude", "missing", "source"}
UNITS = {"d": timedelta(days=1), "h": timedelta(hours=1), "min": timedelta(minutes=1), "s": timedelta(seconds=1)}


@runtime_checkable
class CountryHolidays(Protocol):
    """A calendar of the package `holidays`. It is an empty dict until it is asked for a day, so its code is taken."""

    country: str
    subdiv: str | None


class Options(TypedDict, total=False):
    """Each is the flag of that name, with _ for -. A test holds this list to the command's."""

    layout: ByInput[str] | None
    time: ByInput[Names] | None
    time_format: ByInput[str] | None
    stamps: ByInput[str] | None
    year: ByInput[int] | None
    zone: ByInput[str | tzinfo] | None
    key: ByInput[Names] | None
    alias: BySeries | None
    split: ByInput[str] | None
    series: Names | None
    exclude: Names | None
    name_column: ByInput[str] | None
    value_column: ByInput[str] | None
    missing: str | float | Sequence[str | float] | None
    sentinel: str | float | Sequence[str | float] | Mapping[str, str | float] | None
    marks: ByInput[str] | None
    source: str | None
    source_option: Mapping[str, object] | None
    delimiter: ByInput[str] | None
    encoding: ByInput[str] | None
    decimal: ByInput[str] | None
    header_line: ByInput[int] | None
    data_line: ByInput[int] | None
    sheet: ByInput[str | int] | None
    step: Length | None
    jitter: ByInput[Length] | None
    aggregate: BySeries | None
    fill: Length | None
    symbolize: BySeries | None
    transform: BySeries | None
    lag: Mapping[str, Length] | None
    across_keys: bool | None
    cycle: Length | Sequence[Length] | None
    holidays: StrPath | CountryHolidays | None
    granule: Length | None
    max_period: Length | None
    min_density: Length | None
    distance: str | tuple[Length, Length] | None
    min_seasons: int | None
    max_length: int | None
    epsilon: Length | None
    min_overlap: Length | None
    algorithm: str | None
    min_nmi: float | str | None
    pruning: Names | None
    plan: str | None
    max_candidates: int | None
    max_occurrences: int | None
    involving: Names | None
    min_length: int | None
    distinct_series: bool | None
    min_strength: float | None
    min_lift: float | None
    closed: bool | None
    maximal: bool | None
    top: int | None
    shuffles: int | None
    seed: int | None
    occurrences: bool | None
    findings: str | None
    expected: str | timedelta | Sequence[str | timedelta] | None
    format: str | None
    overwrite: bool | None
    checkpoint: StrPath | None


def as_settings(options: Mapping[str, object]) -> Settings:
    """The texts of each flag that is set."""
    for name in options:
        if name not in Options.__annotations__:
            alike = difflib.get_close_matches(name, Options.__annotations__, n=1)
            hint = f" Did you mean {alike[0]}?" if alike else " See help(stpm.Options)."
            raise TypeError(f"stpm.mine() has no option {name!r}.{hint}")
    return {name.replace("_", "-"): _texts(name, value) for name, value in options.items() if value is not None}


def renamed(settings: Settings, names: Mapping[str, str]) -> Settings:
    """The same settings, for inputs that the jar knows by other names."""

    def one(text: str) -> str:
        old = next((old for old in names if old and text.startswith(f"{old}=")), None)
        return text if old is None else names[old] + text.removeprefix(old)

    return {flag: texts if flag in NOT_BY_INPUT else list(map(one, texts)) for flag, texts in settings.items()}


def _texts(name: str, value: object) -> list[str]:
    if isinstance(value, CountryHolidays):
        return ["-".join(filter(None, [value.country, value.subdiv]))]
    if isinstance(value, Mapping):
        if name == "holidays":
            raise TypeError("stpm.mine() takes holidays as a country's code, such as 'US', or as the path of a file.")
        if name in FOR_ALL_INPUTS:
            raise TypeError(f"stpm.mine() takes {name} for all inputs together. Give it without a dict.")
        return [f"{key}={','.join(_texts(name, item))}" for key, item in value.items()]
    if isinstance(value, str) or not isinstance(value, Iterable):
        return [as_text(value)]
    texts = [as_text(item) for item in value]
    return ["..".join(texts)] if name == "distance" else texts


def as_text(value: object) -> str:
    """A value as the jar writes it."""
    if isinstance(value, bool):
        return str(value).lower()
    if isinstance(value, timedelta):
        return _duration(value)
    if isinstance(value, tzinfo):
        return zone_name(value)
    if isinstance(value, os.PathLike):
        return str(os.path.abspath(value))
    return str(value)


def _duration(length: timedelta) -> str:
    for name, unit in UNITS.items():
        if not length % unit:
            return f"{length // unit}{name}"
    return f"{length / timedelta(milliseconds=1):g}ms"


def zone_name(zone: tzinfo) -> str:
    """As Java knows it, from a zone of zoneinfo, pytz or dateutil, or from a fixed offset."""
    file = str(getattr(zone, "_filename", ""))
    name = getattr(zone, "key", None) or getattr(zone, "zone", None) or file.partition("zoneinfo/")[2]
    if name:
        return str(name)
    offset = zone.utcoffset(None)
    if offset is None:
        raise InputError(f"The zone {zone!r} has no name. Give one, as in zone='Europe/Madrid'.")
    hours, minutes = divmod(abs(offset) // timedelta(minutes=1), 60)
    return f"{'-' if offset < timedelta() else '+'}{hours:02}:{minutes:02}" if offset else "UTC"
