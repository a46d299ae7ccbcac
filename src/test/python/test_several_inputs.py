"""Lists and dicts of frames and paths."""

import numpy
import pandas
import polars
import pytest

import stpm

pytestmark = pytest.mark.usefixtures("spark")


def by_season(stamps, month):
    swing = numpy.cos(2 * numpy.pi * (stamps.dayofyear - 30.4 * (month - 0.5)) / 365.25)
    return 50 + 20 * swing.to_numpy() + numpy.random.default_rng(month).normal(size=len(stamps))


DAYS = pandas.date_range("2015-01-01", "2020-12-31")
WEEKS = pandas.date_range("2015-01-01", "2020-12-31", freq="W-SUN")
WEATHER = pandas.DataFrame({"stamp": DAYS, "temp": by_season(DAYS, 7)})
FLU = pandas.DataFrame({"week": WEEKS, "cases": by_season(WEEKS, 1)})


def assert_both_seasons(result):
    findings = result.findings()
    claims = findings[(findings["kind"] == "event") & ~findings["may_be_chance"].astype(bool)]
    told = {event["series"] for events in claims["events"] + claims["also"] for event in events}
    assert told == {"temp", "cases"}


def test_frames_of_one_shape_are_stacked():
    years = [year for _, year in WEATHER.groupby(DAYS.year)]

    expected = stpm.mine(years, max_length=1, expected="all").expected()

    assert len(expected.merge(WEATHER, left_on=["time", "actual"], right_on=["stamp", "temp"])) == len(WEATHER)


def test_spark_frames_of_one_shape_are_stacked(spark):
    days = spark.createDataFrame(WEATHER.assign(stamp=DAYS.date))

    result = stpm.mine(
        [days.where("year(stamp) < 2018"), days.where("year(stamp) >= 2018")], max_length=1, expected="all"
    )

    assert result.expected().select("time", "actual").intersect(days).count() == len(WEATHER)


def test_frames_of_different_shapes_are_joined():
    assert_both_seasons(stpm.mine([WEATHER, polars.from_pandas(FLU).lazy()], max_length=1))


def test_a_reading_option_names_its_frame():
    weather = WEATHER.assign(published=DAYS + pandas.Timedelta(days=182))

    result = stpm.mine({"weather (daily)": weather, "flu": FLU}, time={"weather (daily)": "published"}, max_length=1)

    highs = result.seasons().query("series == 'temp' and symbol == 'high'")
    assert "July" not in highs["usual_time"].item()
    assert pandas.Timestamp(highs["windows"].item()[0]["start"]).month in (10, 11, 12)


def test_each_frame_keeps_its_zone():
    weather = WEATHER.assign(stamp=DAYS.tz_localize("Asia/Tokyo"))

    result = stpm.mine({"weather": weather, "flu": FLU}, max_length=1)

    assert_both_seasons(result)
    assert "Asia/Tokyo" in str(result.run()["settings"]["zone"])


@pytest.mark.session("own", "classic")
def test_a_frame_is_joined_to_a_path(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    FLU.to_csv("weekly.csv", index=False)

    assert_both_seasons(stpm.mine({"weather": WEATHER, "flu": "weekly.csv"}, time={"flu": "week"}, max_length=1))


def test_spark_frames_are_joined_and_keep_their_tables_in_spark(spark, tmp_path):
    flu = spark.createDataFrame(FLU.assign(week=WEEKS.date))

    result = stpm.mine({"weather": WEATHER, "flu": flu}, time={"flu": "week"}, max_length=1, out=tmp_path / "out")

    assert_both_seasons(result)
    assert type(result.seasons()) is type(flu)
