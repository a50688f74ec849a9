"""The studies' tables, from figures that can be worked by hand."""

from rural_logistics.solver.studies.catalogue import study_table
from rural_logistics.solver.studies.study import Case, Study

BASE = Case(0, "old", stations=("S",), vans=3, rent=100, vehicles=900, freight=1000, income=600, subsidy=50)


def test_a_difference_is_the_second_plan_less_the_first():
    rows = study_table(
        Study("comparison", BASE, (Case(0, "new", stations=("S",), vans=2, rent=100, vehicles=700),))
    ).rows
    assert [row for row in rows if row[0] in ("Vans", "Cost")] == [["Vans", 3, 2, -1], ["Cost", 1000, 800, -200]]


def test_a_year_has_the_days_that_the_planner_gave():
    rows = study_table(Study("subsidy", BASE, (), {"margin": 0, "days": 300})).rows
    assert rows[1] == ["Break-even", 400, 400, 120_000, 0]
