from datetime import date, timedelta

import pandas
import pytest
from conftest import PROJECT

import stpm
from stpm._options import as_settings

pytestmark = pytest.mark.usefixtures("spark")


@pytest.fixture(scope="module")
def days():
    return pandas.read_csv(PROJECT / "data-samples/chicago-daily.csv", parse_dates=["date"])[["date", "riders", "temp"]]


@pytest.fixture(scope="module")
def result(days):
    return stpm.mine(days.query("'2009' <= date < '2014'"), cycle=["1y", "1w"], max_length=1)


def test_the_new_rows_or_the_whole_table_give_the_cold_snap(days, result):
    alerts = result.watch(days.query("'2014' <= date < '2014-01-08'"), false_alarms=timedelta(days=60))

    assert list(alerts["kind"]) == ["unusual"]
    assert "January 2014" in alerts["description"][0]
    assert alerts["actual"][0] < alerts["expected"][0]
    assert alerts["open"][0]
    pandas.testing.assert_frame_equal(result.watch(days.query("date < '2014-01-08'"), false_alarms="60d"), alerts)
    assert result.watch(days.query("date < '2014-01-21'"), since=date(2014, 1, 20)).empty


def test_a_note_is_a_warning_and_other_columns_are_refused(days, result):
    later = days.query("'2014-03' <= date < '2014-03-05'")
    with pytest.warns(stpm.StpmWarning, match="no rows for 1 January 2014 to 28 February 2014"):
        result.watch(later)
    with pytest.raises(stpm.InputError, match="temp"):
        result.watch(later.drop(columns="temp"))


@pytest.mark.session("own")
def test_a_calendar_of_the_holidays_package_stands_for_its_country():
    class Bavaria(dict):
        country, subdiv = "DE", "BY"

    assert as_settings({"holidays": Bavaria()}) == {"holidays": ["DE-BY"]}
    with pytest.raises(TypeError, match="country's code"):
        as_settings({"holidays": {}})
