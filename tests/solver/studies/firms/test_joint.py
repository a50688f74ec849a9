"""The study of joint delivery."""

import json
from dataclasses import replace

import pytest

from rural_logistics.solver import VANS, Cdc, Firm, InputError, Settings, Station, Village, solve
from rural_logistics.solver.cli.command import main
from rural_logistics.solver.formats.plan_file import plan_to_json
from rural_logistics.solver.formats.problem_file import checked, problem_to_json
from rural_logistics.solver.studies.catalogue import answer, kind_of, remarks, study_table
from rural_logistics.solver.studies.running import run_study
from rural_logistics.solver.studies.study_file import study_from_json, study_to_json
from scripts.invented_county import invent
from study_cases import first_remark, of_a_firm_without_a_plan, of_eight_firms, random_joint, with_rough
from support import judge, line_problem, needs_numba, seeds, shared, shared_tool

HALVES = (Firm("A", 0.5), Firm("B", 0.5))


def studied(problem, iterations=6000, **options):
    plan = solve(problem, iterations=500, threads=1)
    return run_study("joint", problem, plan, {"iterations": iterations}, **options)


def costs_of(study):
    return {"".join(case.own["firms"]): case.cost for case in study.cases}


def check_order(study):
    costs = {frozenset(case.own["firms"]): case.cost for case in study.cases}
    assert [g for g in costs for firm in g if costs[g] < costs.get(g - {firm}, 0) - 0.011] == []


@pytest.mark.parametrize("seed", seeds(60, 1))
def test_the_judge_accepts_it_with_any_of_the_models_keys(seed, monkeypatch):
    monkeypatch.syspath_prepend(shared("tools"))
    problem, study = random_joint(seed)
    document = json.loads(json.dumps(study_to_json(study, problem)))
    assert shared_tool("check_study").check(problem_to_json(problem), document)[1] == []
    assert study_from_json(document) == study
    for case in (case for case in study.planned if case.plan):
        totals, faults = judge(checked(kind_of("joint").problem_of(problem, study, case)), case.plan)
        assert (faults, totals["cost"]) == ([], pytest.approx(case.cost))
    assert answer(study).endswith(".")
    assert all(remarks(study))
    assert len(study_table(study).rows) == len(study.cases)


def test_the_costs_are_those_worked_by_hand():
    """A network costs 100 rent, 350 + 90 for the truck and 200 for the van, with 20 km to V or 60 km to W."""
    near = Village("V", 40, 0, delivery=300)
    far = Village("W", 60, 0, delivery=100, shares={"B": 1.0})
    settings = Settings(overhead=80, discount=0, days_a_year=100)
    problem = line_problem(near, far, firms=HALVES, settings=settings, cdcs=(Cdc("C", 0, 0, "", 32000, 8),))
    study = studied(problem, 20_000)
    assert costs_of(study) == pytest.approx({"A": 760 + 120 * 3 / 8, "B": 800 + 120 * 5 / 8, "AB": 920})
    assert study.figures["saving"] == pytest.approx(760)
    assert study.figures["by_freight"] == pytest.approx({"A": 345, "B": 575})
    assert study.figures["shapley"] == pytest.approx({"A": 380 + 45, "B": 420 + 75})
    assert answer(study) == (
        "Together the 2 firms cost ¥92,000 a year instead of ¥168,000, and save ¥76,000, or 45 %. "
        "Split by the cost that each firm adds, they pay a year: A ¥42,500, B ¥49,500. "
        "No firm or group is better off alone, whether the cost is split that way or by freight."
    )
    assert study_table(study).rows[0][2:7] == pytest.approx([80_500, 34_500, 42_500, 345 / 0.15, 425 / 0.15])
    in_parcels = study_table(kind_of("joint").for_result(study, problem, True, 2.0))
    assert in_parcels.rows[0][in_parcels.header.index("By added cost, ¥ a parcel")] == pytest.approx(425 / 75)


def test_a_firm_with_much_freight_nearby_is_better_off_alone_if_it_pays_by_freight():
    villages = Village("V", 31, 0, delivery=900, shares={"A": 1}), Village("W", 180, 0, delivery=100, shares={"B": 1})
    study = studied(line_problem(*villages, firms=HALVES), 20_000)
    assert study.figures["better_alone"] == {"by_freight": [["A"]], "shapley": []}
    assert answer(study).endswith("no firm or group was found better off alone; split by freight, A would be.")
    assert f"Split by freight, A would gain ¥{(0.9 * 1040 - 742) * 365:,.0f} a year by leaving." in remarks(study)


def test_only_all_together_must_open_a_required_station_and_no_saving_is_then_claimed():
    stations = Station("S", 30, 0, rent=100), Station("R", 0, 30, rent=750, status="required")
    village = Village("V", 40, 0, delivery=300, station="S")
    study = studied(line_problem(village, stations=stations, firms=HALVES))
    assert [case.plan.stations for case in study.cases] == [("S",), ("S",), ("S", "R")]
    assert study.figures["saving"] == pytest.approx(10)
    assert answer(study).endswith("no saving was found that is large enough to trust.")


def test_firms_that_are_alike_pay_alike_and_one_without_freight_pays_nothing():
    firms = Firm("A", 0.3), Firm("B", 0.3), Firm("C", 0.4), Firm("D", 0.0)
    study = studied(replace(invent(15, 4, seed=3), vans=replace(VANS, capacity=700), firms=firms))
    shares = study.figures["shapley"]
    assert (shares["A"], shares["D"], costs_of(study)["D"]) == (pytest.approx(shares["B"]), pytest.approx(0), 0)
    assert sum(shares.values()) == pytest.approx(study.cases[-1].cost)


@needs_numba
def test_a_firm_alone_does_not_keep_the_joint_network():
    problem = replace(invent(30, 5, seed=2), vans=replace(VANS, capacity=700), firms=(Firm("A", 0.8), Firm("B", 0.2)))
    study = studied(problem, 100_000)
    for case in study.cases[:2]:
        own = kind_of("joint").problem_of(problem, study, case)
        assert case.cost <= 1.02 * judge(own, solve(own, iterations=30_000, threads=1))[0]["cost"]
    assert study.cases[1].vans < study.cases[2].vans
    assert not any(case.own["rough"] for case in study.cases)


def check_nothing_is_claimed(study):
    assert answer(study).endswith("with a longer “Search time”.")
    assert (answer(study).count("¥"), remarks(study)) == (1, list(study.notes))
    table = study_table(study)
    assert [heading for heading in table.header if "¥" in heading] == ["Own network, ¥ a year"]
    assert [row[0] for row in table.rows if row[2] is not None] == ["All firms together"]


def test_eight_firms_have_every_group_and_the_rough_costs_are_marked():
    study = of_eight_firms(is_stopped=False)
    check_nothing_is_claimed(study)
    check_order(study)
    assert [len(case.own["firms"]) for case in study.cases if case.plan] == [1] * 8 + [8]
    study = with_rough(study, lambda case: 1 < len(case.own["firms"]) < 8)
    assert {row[-1] for row in study_table(study).rows[9:]} == {"short search; may cost less"}
    assert any("of the 255 groups are rough" in remark for remark in remarks(study))
    assert not any("table" in remark for remark in remarks(study))  # a paper may show only the chart
    assert "they pay a year" in answer(study)
    assert "No firm or group is" not in answer(study)
    check_nothing_is_claimed(replace(study, terms={**study.terms, "stopped": 1}))
    assert len(kind_of("joint").paper_table(study).rows) == 9


def test_a_study_that_is_stopped_at_once_is_whole_and_claims_nothing():
    study = of_eight_firms(is_stopped=True)
    check_order(study)
    assert len(study.planned) == 255
    assert "stopped early" in answer(study)
    check_nothing_is_claimed(study)


def test_a_firm_without_a_plan_of_its_own_gets_one_line_and_no_saving_is_claimed():
    study = of_a_firm_without_a_plan()
    assert (study.figures["saving"], study.figures["shapley"]) == (None, None)
    assert sum(study.figures["by_freight"].values()) == pytest.approx(study.cases[-1].cost)
    assert answer(study).endswith("The saving is not known, since a firm has no plan of its own.")
    assert first_remark(study).startswith("No plan for: B alone. ")
    assert study_table(study).rows[1][2] is None


def test_a_firm_that_would_pay_more_than_today_is_named():
    study = studied(line_problem(Village("V", 40, 0, delivery=300), firms=(Firm("A", 0.5, 300), Firm("B", 0.5, 500))))
    assert remarks(study)[-1].endswith("would pay more than they spend today: A.")
    table = study_table(study)
    assert [row[table.header.index("Spends today, ¥ a year")] for row in table.rows] == [109_500, 182_500, 292_000]


@pytest.mark.parametrize(
    ("shares", "says"),
    [([], "at least two express firms"), ([1 / 9] * 9, "There are 9 firms"), ([0.5, 0.4], "sum to 90 %")],
)
def test_the_command_refuses_firms_that_it_cannot_study(shares, says, tmp_path, capsys):
    problem = line_problem(Village("V", 40, 0, delivery=300))
    firms = [{"id": f"F{number}", "share": share} for number, share in enumerate(shares)]
    (tmp_path / "problem.json").write_text(json.dumps(problem_to_json(problem) | {"version": 3, "firms": firms}))
    (tmp_path / "plan.json").write_text(json.dumps(plan_to_json(problem, solve(problem, iterations=100))))
    assert main(["study", "joint", str(tmp_path / "problem.json"), str(tmp_path / "plan.json")]) != 0
    assert says in capsys.readouterr().err


def test_villages_without_freight_are_refused():
    with pytest.raises(InputError, match="nothing to share"):
        studied(line_problem(Village("V", 40, 0), firms=HALVES))


@pytest.mark.parametrize(
    ("by_freight", "by_shapley", "says"),
    [
        (1.01, 1.019, "no firm or group was found to gain enough"),
        (1.0, 1.019, "no firm or group was found to gain enough"),
        (1.2, 1.01, "Split by freight, A would be better off alone. Under the other split, no gain"),
        (1.2, 1.1, "Neither split suits everyone"),
    ],
)
def test_the_answer_rests_only_on_gains_that_the_remarks_trust(by_freight, by_shapley, says):
    study = studied(line_problem(Village("V", 40, 0, delivery=300), firms=HALVES))
    times, costs = {"by_freight": by_freight, "shapley": by_shapley}, costs_of(study)
    figures = {split: {"A": n * costs["A"], "B": costs["AB"] - n * costs["A"]} for split, n in times.items()}
    figures["better_alone"] = {split: [["A"]] if n > 1 else [] for split, n in times.items()}
    study = replace(study, figures=study.figures | figures)
    assert says in answer(study)
    assert sum("too little to trust" in text for text in remarks(study)) == sum(1 < n < 1.02 for n in times.values())
