"""How often, and whether it will hold at a peak."""

from dataclasses import replace

import pytest

from rural_logistics.solver import TRUCKS, VANS, Station, Village, solve
from rural_logistics.solver.studies.catalogue import answer, kind_of, study_table
from rural_logistics.solver.studies.running import run_study
from rural_logistics.solver.studies.study_file import study_from_json, study_to_json
from support import judge, line_problem, needs_numba, week_problem


def studied(kind, problem, **terms):
    study = run_study(kind, problem, solve(problem, iterations=2000), {"iterations": 6000, **terms})
    assert all(
        judge(kind_of(kind).problem_at(problem, study.terms, case.value), case.plan)[1] == [] for case in study.planned
    )
    assert study_from_json(study_to_json(study)) == study
    return study


@needs_numba
def test_fewer_visits_cost_less_and_parcels_wait_longer():
    """A round is 300 km, and the van's 200 are paid on every day."""
    problem = line_problem(
        Village("a", 150, 0, delivery=100),
        stations=[Station("Y", 0, 0, yard_of="C")],
        vans=replace(VANS, income=0),
        trucks=replace(TRUCKS, income=3),
    )
    study = studied("service", problem)
    assert [(case.value, case.cost, case.wait) for case in study.cases] == [
        pytest.approx(row) for row in ((2, 300, 1), (3, 350, 1 / 2), (4, 400, 1 / 3), (5, 450, 1 / 6), (6, 500, 0))
    ]
    assert answer(study) == (
        "With 6 visits a week it costs ¥500 a day. With 3 it costs ¥350, or 30 % less, and a parcel waits 0.5 days "
        "longer on average. The subsidy needed falls from ¥200 to ¥50 a day."
    )


PAIRS = [Village(f"v{i}", 30 + 9 * (-1) ** i, 0, delivery=kg) for i, kg in enumerate((450, 300, 450, 300))]


@needs_numba
@pytest.mark.parametrize(
    ("changes", "text"),
    [
        (
            {},
            "hold up to 1.11 times today's demand. With new routes, the same stations and vehicles cope up to 1.3 "
            "times. First to run out: vans. To hire at 2 times: vans 2, trucks 0.",
        ),
        (
            {"trucks": replace(TRUCKS, capacity=1600)},
            "cope up to 1.06 times today's demand. First to run out: trucks. To hire at 2 times: vans 2, trucks 1.",
        ),
        (
            {"stations": [Station("S", 30, 0, capacity=1575)]},
            "First to run out: station capacity. To hire at 2 times: vans 2, trucks 0. The stations then need room "
            "for 1,425 kg more.",
        ),
        (
            {"trucks": replace(TRUCKS, capacity=1500)},
            "but not with a tenth more. First to run out: trucks. To hire at 2 times: vans 2, trucks 1.",
        ),
        ({"vans": replace(VANS, capacity=4000)}, "At 2 times, nothing must be hired."),
        ({"vans": replace(VANS, capacity=800)}, "At 2 times, hiring vehicles is not enough."),
    ],
)
def test_the_peak_says_what_fails_first_and_what_to_hire(changes, text):
    assert answer(studied("peak", line_problem(*PAIRS, **{"vans": replace(VANS, capacity=1000), **changes}))).endswith(
        text
    )


@needs_numba
@pytest.mark.parametrize(
    ("kind", "seed"),
    [(kind, seed) for seed, kind in enumerate(2 * ["growth", "safety", "stations", "service", "peak"])],
)
def test_every_study_keeps_to_the_week_and_the_carriers(kind, seed):
    problem = week_problem(seed, villages=8, days=4 + seed % 3)
    villages = tuple(replace(v, carrier_cost=1 if n == 0 else None) for n, v in enumerate(problem.villages))
    study = studied(kind, replace(problem, villages=villages), iterations=3000)
    assert len(study_table(study).rows) >= len(study.planned) > 0
    assert answer(study).endswith(".")
