import json
import os
import re
import signal
import sys
import threading
import traceback
from datetime import timedelta

import numpy
import pandas
import pytest
from conftest import PROJECT, SEATTLE

import stpm
from stpm import _engine

pytestmark = pytest.mark.usefixtures("spark")
NOT_ON_A_CLUSTER = pytest.mark.session("own", "classic", "connect")


def assert_findings_of(folder, findings):
    stored = pandas.read_csv(
        folder / "highlights.csv", converters=dict.fromkeys(("events", "also", "windows"), json.loads)
    )
    assert len(stored) > 5
    pandas.testing.assert_frame_equal(
        *(frame.astype(object).where(frame.notna(), None) for frame in (findings, stored)), check_exact=False
    )


def rush_hours(zone):
    hours = pandas.date_range("2023-01-01", "2023-12-31", freq="h", tz=zone)
    noise = numpy.random.default_rng(1).normal(size=len(hours))
    return pandas.Series(20 + 9 * hours.hour.isin([7, 8]) + noise, hours, name="riders")


def test_a_pandas_frame_has_the_commands_findings(weather, by_command):
    assert_findings_of(by_command, weather.findings())
    assert len(weather.patterns()) == json.loads((by_command / "run.json").read_text())["patterns"]
    assert weather.patterns("1y")["length"].dtype == "Int64"
    assert weather.patterns("spells")["events"][0][0].keys() == {"series", "symbol"}
    assert "temp_max" in set(weather.seasons()["series"])
    summer = weather.links().query("leader == 'precipitation' and follower == 'temp_max' and effect < 0")
    assert 7 in list(summer["months"].iloc[0])
    assert weather.expected()["time"].min() == "2016-01-01"


def test_a_spark_frame_keeps_its_large_tables_in_spark(spark, by_command):
    frame = spark.read.csv(str(SEATTLE), header=True, inferSchema=True)
    with stpm.mine(frame) as result:
        assert_findings_of(by_command, result.findings())
        assert type(result.patterns()) is type(frame)
        assert result.seasons().where("series = 'temp_max' AND symbol = 'high'").count() == 1


def test_sql_alone_gets_from_a_table_to_its_findings(spark, weather, by_command, tmp_path):
    spark.sql(f"CREATE TEMP VIEW days USING csv OPTIONS (header true, path '{SEATTLE}')").collect()
    spark.sql(f"CREATE TEMP VIEW found USING stpm OPTIONS (mine 'days', path '{tmp_path}/out')").collect()

    told = [row.description for row in spark.sql("SELECT description FROM found").collect()]

    assert told == list(pandas.read_csv(by_command / "highlights.csv")["description"])


@NOT_ON_A_CLUSTER
def test_it_shows_as_the_report(weather):
    assert "temp_max and temp_min are high every year" in repr(weather)
    assert 'srcdoc="&lt;!doctype html&gt;' in weather._repr_html_().lower()


def test_patterns_alone_have_no_findings():
    with stpm.mine(SEATTLE, granule="1w", max_length=1, findings="none") as result:
        assert f"{len(result.patterns())} patterns" in repr(result)
        with pytest.raises(stpm.InputError, match="--findings all"):
            result.findings()


def test_it_is_saved_and_loaded(weather, by_command, tmp_path):
    weather.save(tmp_path / "out")
    with pytest.raises(stpm.InputError, match="already holds a result"):
        weather.save(tmp_path / "out")
    weather.save(tmp_path / "out", overwrite=True)

    assert_findings_of(by_command, stpm.load(tmp_path / "out").findings())
    assert len(stpm.load(PROJECT / "src/test/resources/results/format-1").patterns()) > 0


@NOT_ON_A_CLUSTER
def test_paths_take_options_in_pythons_types(tmp_path):
    result = stpm.mine(
        SEATTLE,
        out=tmp_path / "out",
        series=["temp_max", "wind"],
        symbolize={"wind": "quantile:2"},
        granule=timedelta(days=7),
        distance=(timedelta(days=140), 52),
        max_length=1,
        closed=True,
        key=None,
    )

    settings = result.run()["settings"]
    assert [series["method"] for series in result.run()["series"]] == ["quantile:3", "quantile:2"]
    assert (settings["distance"], settings["closed"]) == ("20..52", True)
    assert (tmp_path / "out/_SUCCESS").exists()


@NOT_ON_A_CLUSTER
@pytest.mark.parametrize("zone", [None, "Europe/Berlin"])
def test_an_index_of_stamps_keeps_its_clock(zone):
    riders = rush_hours(zone)

    result = stpm.mine(riders, max_length=1, expected="all,1d")

    assert result.findings()["usual_time"][0] == "07:00 to 09:00"
    joined = result.expected().join(riders, on="time", how="inner")
    assert len(joined) == len(riders)
    assert (joined["actual"] == joined["riders"]).all()


@NOT_ON_A_CLUSTER
def test_periods_and_keys_come_from_the_index():
    index = pandas.MultiIndex.from_product(
        [pandas.Categorical(["Ayr", "Rye"]), pandas.period_range("2010-01", periods=96, freq="M")], names=["shop", None]
    )
    december = index.get_level_values(1).month == 12
    sales = pandas.array(numpy.random.default_rng(1).poisson(100 + 80 * december), "Int64")
    sales[5] = pandas.NA

    seasons = stpm.mine(pandas.DataFrame({"sales": sales}, index), key="shop", max_length=1).seasons()

    highs = seasons[seasons["symbol"] == "high"]
    assert sorted(zip(highs["key"], highs["usual_time"], strict=True)) == [("Ayr", "December"), ("Rye", "December")]


@NOT_ON_A_CLUSTER
def test_a_doubt_about_the_input_is_a_warning():
    frame = pandas.read_csv(SEATTLE)
    frame.loc[3, "date"] = None

    with pytest.warns(stpm.StpmWarning, match="1 row"):
        stpm.mine(frame, max_length=1)


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: stpm.mine(SEATTLE, series="rain"), "^--series: there is no column 'rain'"),
        (lambda: stpm.mine(SEATTLE, max_length=-1), "^--max-length '-1' is not valid"),
        (lambda: stpm.mine("absent.csv"), r"absent.csv does not exist. Check the path.$"),
        (lambda: stpm.mine("https://me:hunter2@localhost/in.csv"), r"//me:\*\*\*@localhost.* is a web address"),
        (lambda: stpm.load("absent"), "is not a complete result"),
        (lambda: stpm.load(PROJECT / "src/test/resources/results/format-3").expected(), "has no table expected"),
    ],
)
def test_a_fault_has_the_commands_message_and_no_java_trace(call, message):
    with pytest.raises(stpm.InputError, match=message) as raised:
        call()

    assert "\tat " not in "".join(traceback.format_exception(raised.value))


@NOT_ON_A_CLUSTER
def test_a_long_run_shows_progress_and_an_interrupt_cancels_it(spark, tmp_path, monkeypatch, capsys):
    monkeypatch.setattr(_engine, "QUIET_SECONDS", 1)
    monkeypatch.setattr(sys.stderr, "isatty", lambda: True)
    # Its one task would take days.
    endless = spark.range(10**15, numPartitions=1).where("id < 0 OR hash(id, id) = hash(id) + id * 8")
    if signal.getsignal(signal.SIGINT) is signal.SIG_IGN:
        # So it is in a shell's background job, where this test would never end.
        signal.signal(signal.SIGINT, signal.default_int_handler)
    interrupt = threading.Timer(5, os.kill, (os.getpid(), signal.SIGINT))
    interrupt.start()

    with pytest.raises(KeyboardInterrupt):
        stpm.mine(endless, out=tmp_path / "out")

    assert re.search(r"Read: 0% after|Working on the server", capsys.readouterr().err)
    assert not list(tmp_path.iterdir())
    assert spark.range(3).count() == 3
