"""Expected values join to the frame that was mined."""

import numpy
import pandas
import polars
import pytest

import stpm

pytestmark = [
    pytest.mark.usefixtures("spark"),
    pytest.mark.filterwarnings("ignore:The data does not tell its cycle"),
    pytest.mark.session("own", "classic", "connect"),
]

FRIDAYS = pandas.date_range("2019-01-04", periods=60, freq="W-FRI")
# The clocks go back within these hours.
HALF_PAST = pandas.date_range("2023-10-28 00:30", periods=60, freq="h", tz="Europe/Berlin")
QUICK = {"max_length": 1, "expected": "all,1"}


def sales(times, shops):
    frame = pandas.DataFrame({"shop": shops}).merge(pandas.DataFrame({"when": times}), how="cross")
    return frame.assign(sales=numpy.random.default_rng(1).normal(100, 5, len(frame)))


@pytest.mark.parametrize(
    ("times", "shops"),
    [
        pytest.param(FRIDAYS, numpy.array([7, 12], "int32"), id="Fridays"),
        pytest.param(FRIDAYS.strftime("%d-%m-%Y"), ["7", "12"], id="text"),
        pytest.param(FRIDAYS.strftime("%Y%m%d").astype(int), [7.0, 1.5], id="numbers"),
        pytest.param(pandas.date_range("2005", periods=60, freq="QE").date, ["Ayr", " Rye"], id="quarter ends"),
        pytest.param(pandas.period_range("2015", periods=60, freq="M"), [True, False], id="periods"),
        pytest.param(HALF_PAST, pandas.Categorical(["Ayr", "Rye"]), id="zoned"),
    ],
)
def test_every_row_of_a_pandas_frame_joins(times, shops):
    frame = sales(times, shops)

    expected = stpm.mine(frame, key="shop", **QUICK).expected()

    joined = expected.merge(frame, left_on=["key", "time"], right_on=["shop", "when"])
    assert (len(joined), len(expected)) == (len(frame), len(frame) + 2)
    assert (joined["actual"] == joined["sales"]).all()
    assert expected["time"].dtype == frame["when"].dtype


@pytest.mark.parametrize(("times", "is_lazy"), [(FRIDAYS.date, False), (HALF_PAST.as_unit("ms"), True)])
def test_every_row_of_a_polars_frame_joins(times, is_lazy):
    frame = polars.from_pandas(sales(times, numpy.array([7, 12], "int16")))

    expected = polars.from_pandas(stpm.mine(frame.lazy() if is_lazy else frame, key="shop", **QUICK).expected())

    joined = expected.join(frame, left_on=["key", "time"], right_on=["shop", "when"])
    assert len(joined) == len(frame)
    assert (joined["actual"] == joined["sales"]).all()


def test_a_saved_result_has_the_types_too(tmp_path):
    frame = sales(HALF_PAST, [7, 12])

    stpm.mine(frame, key="shop", out=tmp_path / "out", format="parquet", **QUICK)

    for expected in (pandas.read_parquet(tmp_path / "out/expected"), stpm.load(tmp_path / "out").expected()):
        assert str(expected["time"].dt.tz) == "Europe/Berlin"
        assert len(expected.merge(frame, left_on=["key", "time"], right_on=["shop", "when"])) == len(frame)


def test_unnamed_levels_give_the_series_and_the_time():
    frame = sales(range(1950, 2020), [7, 12]).set_index(["shop", "when"]).rename_axis([None, None])

    expected = stpm.mine(frame, **QUICK).expected().dropna(subset="actual").set_index(["series", "time"])

    assert expected["actual"].to_dict() == frame["sales"].to_dict()


def test_a_date_and_a_timedelta_come_back_as_one_time():
    frame = sales(pandas.date_range("2020-01-01", periods=200, freq="h"), [7]).drop(columns="shop")
    days = frame["when"].dt.normalize()

    expected = stpm.mine(frame.assign(when=days, at=frame["when"] - days), **QUICK).expected()

    assert len(expected.merge(frame, left_on=["time", "actual"], right_on=["when", "sales"])) == len(frame)
