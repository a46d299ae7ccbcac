from datetime import date, timedelta, timezone
from decimal import Decimal
from zoneinfo import ZoneInfo

import dateutil.tz
import numpy
import pandas
import polars
import pytest

import stpm
from stpm import _frames
from stpm._flat import flat, with_one_time
from stpm._inputs import Inputs
from stpm._options import as_settings, zone_name

pytestmark = pytest.mark.session("own")


def test_options_become_the_texts_of_flags():
    options = {"lag": {"heat": timedelta(hours=36)}, "cycle": ("1y", 7), "closed": False, "top": None, "jitter": 0}

    assert as_settings(options) == {"lag": ["heat=36h"], "cycle": ["1y", "7"], "closed": ["false"], "jitter": ["0"]}


def test_a_mistake_in_the_call_needs_no_spark():
    with pytest.raises(TypeError, match="Did you mean granule"):
        stpm.mine("in.csv", granual="1w")
    with pytest.raises(TypeError, match="and not list"):
        stpm.mine({"a": [1]})
    with pytest.raises(stpm.InputError, match="empty"):
        stpm.mine(pandas.DataFrame())


@pytest.mark.parametrize(
    ("zone", "name"),
    [
        (ZoneInfo("Asia/Tokyo"), "Asia/Tokyo"),
        (dateutil.tz.gettz("Asia/Tokyo"), "Asia/Tokyo"),
        (timezone(-timedelta(hours=3, minutes=30)), "-03:30"),
        (timezone.utc, "UTC"),
    ],
)
def test_a_zone_gets_the_name_that_java_knows(zone, name):
    assert zone_name(zone) == name


@pytest.mark.parametrize("kind", ["category", "timestamp[us, tz=Asia/Tokyo][pyarrow]"])
def test_a_zone_is_seen_in_any_type_of_stamps(kind):
    stamps = pandas.Series(pandas.date_range("2020-01-01", periods=3, tz="Asia/Tokyo")).astype(kind)

    assert zone_name(_frames.zone_of(flat(stamps))) == "Asia/Tokyo"


def test_an_index_is_dropped_only_if_a_column_has_its_values():
    days = pandas.DataFrame({"day": ["a", "a", "b"]})

    assert flat(days.set_index("day", drop=False)).shape == (3, 1)
    assert flat(days.groupby("day")["day"].count()).values.tolist() == [["a", 2], ["b", 1]]


@pytest.mark.parametrize("through_a_file", [True, False])
def test_every_type_reaches_spark_with_its_values(spark, through_a_file):
    frame = pandas.DataFrame(
        {
            ("day", ""): [date(2020, 1, 2), None],
            ("a.b", "`x`"): [Decimal("1.5"), None],
            ("wait", "s"): pandas.to_timedelta(["90s", None]),
            ("on", ""): pandas.array([True, None]),
            ("id", ""): pandas.array([2**63, None], "UInt64"),
            ("none", ""): [None, None],
            ("skipped", "hour"): pandas.to_datetime(["2023-03-12 02:30:00.000000001", None]),
        },
        index=[7, 3],
    )

    with _frames.in_spark(flat(frame), spark, through_a_file) as rows:
        first, second = rows.collect()

    assert first.asDict() == {
        "day": "2020-01-02",
        "a.b `x`": 1.5,
        "wait s": 90,
        "on": True,
        "id": str(2**63),
        "none": None,
        "skipped hour": pandas.Timestamp("2023-03-12 02:30"),
    }
    assert set(second) == {None}


DAYS = pandas.date_range("2020-01-01", periods=40)


def readings(days=DAYS, **columns):
    return pandas.DataFrame({"date": days, "x": numpy.linspace(0, 1, len(days)), **columns})


def over(*levels):
    return pandas.DataFrame({"x": 0.5}, pandas.MultiIndex.from_product(levels))


@pytest.mark.parametrize(
    ("frame", "kept"),
    [
        pytest.param(readings().iloc[5::3], [], id="filtered"),
        pytest.param(readings(DAYS.strftime("%d-%m-%Y")).iloc[30:], [], id="filtered, with dates in text"),
        pytest.param(readings().drop(columns="date").iloc[1::2], [], id="filtered, with no time"),
        pytest.param(readings().sample(frac=1, random_state=1), [], id="shuffled"),
        pytest.param(pandas.concat([readings(shop=shop) for shop in range(50)]), [], id="stacked"),
        pytest.param(pandas.concat([readings(), readings()], keys=[7, 9]), ["level_0"], id="stacked under keys"),
        pytest.param(over([7, 9], DAYS), ["level_0", "time"], id="keys, then days"),
        pytest.param(over(DAYS, range(100)), ["time", "level_1"], id="days, then keys"),
        pytest.param(over(range(5), DAYS).sample(frac=1, random_state=1), ["level_0", "time"], id="shuffled keys"),
        pytest.param(over(range(2001, 2021), range(1, 13)), ["level_0", "level_1"], id="years and months"),
        pytest.param(pandas.DataFrame({"x": 0.5}, range(1950, 2020)), ["level_0"], id="years"),
        pytest.param(pandas.DataFrame({"x": 0.5}, DAYS.strftime("%Y%m%d").astype(int)), ["level_0"], id="days"),
    ],
)
def test_an_unnamed_level_is_kept_unless_it_only_numbers_the_rows(frame, kept):
    assert list(flat(frame).columns) == [*kept, *frame.columns]


@pytest.mark.parametrize(
    "as_dates",
    [
        lambda days: days,
        lambda days: days.date,
        lambda days: days.to_period("D"),
        lambda days: days.strftime("%Y-%m-%d"),
    ],
)
@pytest.mark.parametrize(
    "stamps",
    [
        pandas.date_range("2020-01-01", periods=100, freq="h")[::-1],
        DAYS + pandas.Timedelta(hours=9),
        DAYS[0] + pandas.to_timedelta(numpy.random.default_rng(1).integers(1, 9000, 200).cumsum(), "s"),
    ],
)
def test_a_date_and_a_time_of_day_are_one_time(as_dates, stamps):
    frame = readings(as_dates(stamps.normalize()), at=stamps - stamps.normalize())

    joined = with_one_time(flat(frame), [])

    assert list(joined.columns) == ["date", "x"]
    assert list(joined["date"]) == list(stamps)


@pytest.mark.parametrize("days", [DAYS, DAYS.repeat(5), DAYS.strftime("%d/%m/%Y")])
def test_a_measured_duration_is_no_time_of_day(days):
    slept = pandas.to_timedelta(numpy.random.default_rng(1).integers(300, 600, len(days)), "min")

    assert list(with_one_time(flat(readings(days, slept=slept)), []).columns) == ["date", "x", "slept"]


def test_the_option_time_says_whether_a_timedelta_is_part_of_it():
    frame = readings(at=pandas.to_timedelta(range(40), "h"))

    inputs = Inputs.of({"a": frame, "b": frame}, as_settings({"time": {"a": ["date", "at"], "b": "date"}}))

    assert inputs.settings == {"time": ["a=date", "b=date"]}
    assert inputs.local["a"]["date"].iloc[-1] == DAYS[-1] + pandas.Timedelta(hours=39)
    assert list(inputs.local["b"].columns) == ["date", "x", "at"]
    with pytest.raises(stpm.InputError, match="to_datetime"):
        Inputs.of(readings(DAYS.strftime("%d/%m/%Y"), at=pandas.Timedelta(hours=9)), {})


def test_every_type_of_polars_reaches_spark_with_its_values(spark):
    frame = polars.DataFrame(
        {
            "day": [date(2020, 1, 2), None],
            "stamp": polars.Series([date(2020, 1, 2), None]).cast(polars.Datetime).dt.replace_time_zone("Asia/Tokyo"),
            "wait": [timedelta(seconds=90), None],
            "id": [2**62 + 1, None],
            "x": polars.Series([1.5, None], dtype=polars.Float32),
            "price": [Decimal("1.25"), None],
            "on": [True, None],
            "shop": polars.Series(["Ayr", None], dtype=polars.Categorical),
        }
    )

    with _frames.in_spark(flat(frame.lazy()), spark, True) as rows:
        first, second = rows.withColumn("stamp", rows["stamp"].cast("long")).collect()

    assert list(first) == ["2020-01-02", 1577890800, 90, 2**62 + 1, 1.5, "1.25", True, "Ayr"]
    assert set(second) == {None}
    assert zone_name(_frames.zone_of(flat(frame))) == "Asia/Tokyo"


def test_several_frames_become_files_that_options_can_name(spark):
    data = {"_Oslo, 2.0": readings(DAYS.tz_localize("Europe/Oslo")), 2021: readings(), "cases": "in/flu.csv"}
    options = {"time": {"_Oslo, 2.0": "date", "cases": ["year", "week"]}, "aggregate": {"cases": "sum"}}

    inputs = Inputs.of(data, as_settings(options))

    assert inputs.settings_with_zones() == {
        "time": ["Oslo_2_0=date", "in/flu.csv=year,week"],
        "aggregate": ["cases=sum"],
        "zone": ["Oslo_2_0=Europe/Oslo"],
    }
    with inputs.in_spark(spark, True) as paths:
        assert [path.rpartition("/")[2] for path in paths] == ["Oslo_2_0.parquet", "2021.parquet", "flu.csv"]
        assert spark.read.parquet(paths[1]).count() == len(DAYS)


def test_frames_of_a_list_are_named_by_their_place_and_share_their_zone(spark):
    frame = readings(DAYS.tz_localize("Europe/Oslo"))

    inputs = Inputs.of([frame, frame], {})

    assert inputs.settings_with_zones() == {"zone": ["Europe/Oslo"]}
    with inputs.in_spark(spark, False) as frames:
        assert {name: rows.count() for name, rows in frames.items()} == {"frame1": 40, "frame2": 40}


@pytest.mark.parametrize(
    ("data", "message"),
    [
        (lambda spark: {"a b": readings(), "A/B": readings()}, "'A/B' does not tell its frame from the others"),
        (lambda spark: {"sales": readings(), "weather": pandas.DataFrame()}, "^weather: The frame is empty"),
        (lambda spark: [readings().set_axis(["x", "x"], axis=1)], "^frame1: two columns .* are named 'x'"),
        (lambda spark: [spark.range(3), "flu.csv"], "flu.csv can be mined only with other paths"),
    ],
)
def test_a_fault_among_several_inputs_names_its_own(spark, data, message):
    with pytest.raises(stpm.InputError, match=message):
        stpm.mine(data(spark))
