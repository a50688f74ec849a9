"""Numbers and times as people type them."""

import pytest
from hypothesis import given
from hypothesis import strategies as st

from rural_logistics.layers.parsing.angles import angle
from rural_logistics.layers.parsing.cells import clock_minutes, clock_text
from rural_logistics.layers.parsing.numbers import read_numbers
from rural_logistics.layers.parsing.units import KG

FULL_WIDTH = {code: code + 0xFEE0 for code in range(0x21, 0x7F)}
STYLES = [(",", "."), (".", ","), (" ", ","), ("\u00a0", "."), ("'", "."), ("", "."), ("", ",")]


@given(
    st.lists(st.integers(0, 10**9), min_size=1, max_size=6),
    st.sampled_from(STYLES),
    st.sampled_from([("", 1), (" kg", 1), ("吨", 1000), ("T", 1000), ("公斤", 1), ("斤", 0.5)]),
    st.booleans(),
)
def test_a_column_reads_back_in_every_style(cents, style, unit, is_wide):
    cells = [f" {value / 100:,.2f}{unit[0]} ".translate(dict(zip(map(ord, ",."), style))) for value in cents]
    numbers = read_numbers([cell.translate(FULL_WIDTH) for cell in cells] if is_wide else cells, KG)
    assert numbers.values == pytest.approx([unit[1] * value / 100 for value in cents])


@given(
    st.lists(st.text("0123456789.,e+- '¥kgt吨", max_size=8) | st.text(max_size=5) | st.floats() | st.none(), max_size=4)
)
def test_any_cell_is_a_finite_number_or_none(cells):
    assert all(value is None or abs(value) < float("inf") for value in read_numbers(cells, KG).values)
    assert all(minute is None or 0 <= minute <= 1440 for minute in map(clock_minutes, cells))


@pytest.mark.parametrize(
    ("cells", "values"),
    [
        (["1,234", "7.5"], [1234, 7.5]),
        (["1,234", "7,5"], [1.234, 7.5]),
        (["1.234", "7,5"], [1234, 7.5]),
        (["1.234", "7"], [1.234, 7]),
        (["1,234", "950"], [1234, 950]),
        (["1,234", "1,234,567"], [1234, 1234567]),
        (["12,500", "12,000", "9,500"], [12500, 12000, 9500]),
        (["1,234", "7"], [None, 7]),
        (["1,234", "7.5", "7,5"], [None, 7.5, 7.5]),
        (["0,125", "1e3", 3], [0.125, 1000, 3]),
        (["nan", "1_0", True, "1 2", "5 lb", "12-15", "—"], [None] * 7),
    ],
)
def test_a_column_settles_what_a_cell_leaves_open(cells, values):
    assert read_numbers(cells, KG).values == values


@given(st.integers(0, 23), st.integers(0, 59), st.booleans())
def test_a_time_reads_back_in_every_style(hour, minute, is_wide):
    twelve, is_late = (hour - 1) % 12 + 1, hour >= 12
    for text in (
        f"{hour}:{minute:02}",
        f"{hour:02}:{minute:02}:00",
        f"{hour}时{minute}分",
        f"1899/12/30 {hour:02}:{minute:02}:00",
        f"{twelve}:{minute:02} {'PM' if is_late else 'am'}",
        f"下午{twelve}点{minute}" if is_late else f"上午{hour}:{minute:02}",
    ):
        assert clock_minutes(text.translate(FULL_WIDTH) if is_wide else text) == 60 * hour + minute


@pytest.mark.parametrize(
    ("cell", "minute"),
    [
        ("08:30:30", 510.5),
        ("8点", 480),
        ("8点半", 510),
        ("0.354166666666667", 510),
        ("晚上12点", 1440),
        ("24:00", 1440),
        ("8:75", None),
        ("830", None),
        ("8", None),
    ],
)
def test_times(cell, minute):
    assert clock_minutes(cell) == minute


def test_a_time_on_the_next_day_says_so():
    assert (clock_text(509.6), clock_text(1500)) == ("08:30", "01:00+1")


def test_degrees_minutes_and_seconds():
    assert [angle(text) for text in ("109°30′36″E", "S 28°15'", "109度30分", "1°75′")] == [109.51, -28.25, 109.5, None]
