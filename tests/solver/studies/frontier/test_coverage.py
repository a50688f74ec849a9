"""The study of whom a budget can serve."""

import json
import math
from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest

from rural_logistics.solver import TRUCKS, VANS, InputError, Line, Village, evaluate, solve
from rural_logistics.solver.formats.problem_file import problem_to_json
from rural_logistics.solver.studies.catalogue import answer, kind_of, remarks, study_table
from rural_logistics.solver.studies.running import run_study
from rural_logistics.solver.studies.study_file import study_from_json, study_to_json
from scripts.invented_county import invent
from study_cases import cheap, first_remark, of_a_part, random_coverage, valley
from support import judge, line_problem, needs_numba, seeds, shared, shared_tool

SHARES = (1, 0.95, 0.9, 0.8, 0.7, 0.5)


def studied(problem, iterations=12_000, should_stop=lambda: False, **terms):
    plan = solve(problem, iterations=500, threads=1)
    return run_study("coverage", problem, plan, {"iterations": iterations, **terms}, should_stop=should_stop)


def curve(study):
    return [("".join(case.own["left_out"]), case.own["people"], round(case.own["deficit"])) for case in study.cases]


def least_deficit(study, share):
    return min(case.own["deficit"] for case in study.cases if case.value >= share - 1e-9)


@pytest.mark.parametrize("seed", seeds(60, 1))
def test_the_judge_accepts_it_with_any_of_the_models_keys(seed, monkeypatch):
    monkeypatch.syspath_prepend(shared("tools"))
    problem, study = random_coverage(seed)
    document = json.loads(json.dumps(study_to_json(study, problem)))
    assert shared_tool("check_study").check(problem_to_json(problem), document)[1] == []
    assert study_from_json(document) == study
    for case in study.cases:
        assert judge(kind_of("coverage").problem_of(problem, study, case), case.plan)[1] == []
    assert answer(study).endswith(".")
    assert all(remarks(study))
    assert len(study_table(study).rows) == len(study.cases)


def test_the_deficits_are_those_worked_by_hand():
    study = studied(valley())
    assert curve(study) == [("", 1000, 94_000), ("F", 960, 86_000), ("MF", 900, 76_000)]
    assert study.figures["chosen"] is None
    assert answer(study) == (
        "Serving every village leaves a deficit of ¥94,000 a year. Serving 90 % of the people saves ¥18,000 a year, "
        "but leaves out 2 of 3 villages, with about 100 people (hit most: around S)."
    )


@pytest.mark.parametrize(
    ("budget", "chosen", "says"),
    [
        (94_000, 0, "is enough for every village"),
        (93_900, 1, "only just misses the table's first row"),
        (86_000, 1, "serves 96 % of the people, and leaves out 1 of 3 villages, with about 40 people"),
        (0, None, "No plan was found within the budget of ¥0: the least deficit found is ¥76,000, for 90 %"),
    ],
)
def test_a_budget_chooses_the_most_people_within_it(budget, chosen, says):
    study = studied(valley(), budget=budget)
    assert study.figures["chosen"] == chosen
    assert says in " ".join([answer(study), *remarks(study)])


def test_a_budget_is_searched_for_even_below_half_the_people():
    study = studied(valley((100, 100, 800)), budget=86_000)
    assert curve(study)[study.figures["chosen"]] == ("F", 200, 86_000)


def test_the_step_above_the_budget_is_told_and_no_figure_is_more_exact_than_the_search():
    study = studied(valley((1058, 1000, 7942)), budget=87_000)
    study = replace(study, figures={**study.figures, "margin": 20})
    assert "serves 20 % of the people, and leaves out 1 of 3 villages, with about 7,900 people" in answer(study)
    assert "needs ¥94,000 a year, ¥7,000 over the budget, and serves 100 % of the people." in answer(study)
    assert answer(study).endswith("by some 20 percentage points.")
    assert study_table(study).rows[study.figures["chosen"]][0] == 20


@pytest.mark.parametrize(
    ("kind", "terms"), [("coverage", {"budget": 1e6}), ("coverage", {"budget": 80_000}), ("subsidy", {})]
)
def test_a_study_of_a_part_of_the_county_says_so(kind, terms):
    study = of_a_part(kind, terms)
    assert answer(study).startswith("This covers only the 2 of 3 villages that the plan serves.")
    assert "every village" not in answer(study)
    assert "100 % of the people." not in answer(study)
    if kind == "coverage":
        assert "2 of 3 villages" in study_table(study).header[0]


def test_a_village_that_pays_its_way_is_not_left_out():
    study = studied(cheap(valley(), income=5))
    assert curve(study) == [("", 1000, -56_000)]
    assert answer(study) == (
        "Serving every village earns ¥56,000 a year without any subsidy. "
        "No way was found to lower the deficit by leaving villages out."
    )


def test_a_village_that_is_always_served_makes_the_way_to_it_free():
    study = studied(valley(), always="Far")
    assert curve(study) == [("", 1000, 94_000)]
    assert "Served in every case: Far." in remarks(study)


def test_a_village_without_a_count_is_served_and_named():
    study = studied(valley((900, None, 40)))
    assert curve(study) == [("", 940, 94_000), ("F", 900, 86_000)]
    assert any("served in every case, and not counted: Mid." in remark for remark in remarks(study))


def test_a_village_without_people_is_named_when_it_is_left_out():
    study = studied(valley((900, 100, 0)), budget=100_000)
    assert (curve(study)[:2], study.figures["chosen"]) == ([("", 1000, 94_000), ("F", 1000, 86_000)], 0)
    assert any("counts as no loss: Far." in remark for remark in remarks(study))


def test_without_any_people_villages_are_counted():
    study = studied(valley((None, None, None)))
    assert curve(study) == [("", 3, 94_000), ("F", 2, 86_000)]
    assert "Serving 66 % of the villages" in answer(study)
    assert "No village's people are given, so each village counts as one." in remarks(study)
    with pytest.raises(InputError, match="No village has any people"):
        studied(valley((0, 0, None)))


def test_nine_of_ten_villages_are_ninety_per_cent():
    villages = [Village(f"V{number}", 40 + 10 * number, 0, delivery=10) for number in range(10)]
    study = studied(cheap(line_problem(*villages)), 60_000)
    assert [case.own["people"] for case in study.cases] == [10, 9, 8, 7, 5]
    assert study.cases[1].own["left_out"] == ["V9"]


def test_a_small_budget_can_do_without_stations_and_vans():
    study = studied(valley((100, 100, 800), lines=(Line("Bus", ("N", "M"), cdc="C", fixed_cost=10),)), budget=5000)
    assert curve(study)[study.figures["chosen"]] == ("F", 200, 1000)


def test_a_carrier_that_is_paid_leaves_nobody_out():
    problem = valley()
    far = replace(problem.villages[2], carrier_cost=30)
    study = studied(replace(problem, villages=(*problem.villages[:2], far)))
    assert curve(study) == [("", 1000, 89_000), ("F", 960, 86_000), ("MF", 900, 76_000)]
    assert study.cases[0].plan.by_carrier == ("F",)


def test_the_townships_that_are_hit_most_are_named():
    study = kind_of("coverage").with_townships(studied(valley()), {"N": "Low", "M": "Low", "F": "High"})
    assert answer(study).endswith("(hit most: High, Low).")
    assert first_remark(study).endswith("at 90 %: High 1 of 1, Low 1 of 2. No village at all is served in: High.")
    assert study_table(study).rows[-1][-2:] == ["High, Low", "Mid, Far"]


def test_a_saving_within_the_noise_is_called_so():
    villages = Village("N", 40, 0, delivery=100, people=900), Village("F", 41, 0, delivery=100, people=100)
    study = studied(cheap(line_problem(*villages)))
    assert answer(study).endswith("Leaving villages out saves too little to trust.")
    assert "too close to the row above to trust" in study_table(study).rows[1]


def test_a_study_that_is_stopped_at_once_claims_nothing_of_other_levels():
    study = studied(valley(), should_stop=lambda: True)
    assert curve(study) == [("", 1000, 94_000)]
    assert "stopped early" in answer(study)


def with_people(problem, seed):
    counts = np.random.default_rng(seed).integers(100, 2000, len(problem.villages)).tolist()
    villages = tuple(replace(village, people=count) for village, count in zip(problem.villages, counts))
    return cheap(replace(problem, villages=villages, vans=replace(VANS, capacity=700), trucks=TRUCKS), 0.1)


def deficit_without(problem, left_out, iterations):
    rest = problem.without_villages(set(left_out))
    totals = evaluate(rest, solve(rest, iterations=iterations, threads=1)).totals
    return 365 * (totals.cost - totals.income)


@needs_numba
@pytest.mark.parametrize("seed", seeds(6, 1))
def test_it_finds_the_best_of_all_choices_among_a_few_villages(seed):
    problem = with_people(invent(7, 2, seed=seed), seed)
    people = {village.id: village.people for village in problem.villages}
    shares = {o: 1 - sum(map(people.get, o)) / sum(people.values()) for n in range(7) for o in combinations(people, n)}
    deficits = {out: deficit_without(problem, out, 600) for out, share in shares.items() if share >= 0.5}
    study = studied(problem, 150_000)
    for share in SHARES:
        assert least_deficit(study, share) <= 1 + min(deficits[out] for out in deficits if shares[out] >= share)


@needs_numba
def test_it_is_below_leaving_out_the_villages_with_the_most_km_a_head():
    problem = with_people(invent(40, 5, seed=1), 1)
    study, centre = studied(problem, 150_000), problem.cdcs[0]
    order = sorted(problem.villages, key=lambda v: -math.hypot(v.x - centre.x, v.y - centre.y) / v.people)
    lost = np.cumsum([village.people for village in order]) / sum(village.people for village in order)
    for share in (0.9, 0.7, 0.5):
        left_out = [village.id for village, so_far in zip(order, lost) if so_far <= 1 - share]
        assert least_deficit(study, share) < deficit_without(problem, left_out, 20_000)


@needs_numba
def test_a_budget_far_below_every_level_is_met_by_a_far_smaller_network():
    problem = with_people(invent(80, 5, seed=1), 1)
    budget = 365 * (350 + 200 + max(station.rent for station in problem.stations) + 100)
    study = studied(problem, 60_000, budget=budget)
    chosen = study.cases[study.figures["chosen"]]
    assert chosen.own["deficit"] <= budget
    assert 0.05 < chosen.value < 0.5
