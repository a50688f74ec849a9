"""The study `years`: its plans, its file and its words."""

import json
import sys
from dataclasses import replace
from functools import cache

import numpy as np
import pytest
from sweeps import sweep

from rural_logistics.solver import (
    Cdc,
    InputError,
    Plan,
    Station,
    VanRoute,
    VehicleType,
    Village,
    solve,
)
from rural_logistics.solver.formats.problem_file import problem_to_json
from rural_logistics.solver.studies.appraisal.accounts import Accounts, cash_flow_of
from rural_logistics.solver.studies.appraisal.candidates import Candidates, moved_villages
from rural_logistics.solver.studies.appraisal.marginal_prices import MarginalPrices
from rural_logistics.solver.studies.catalogue import answer, caveat, kind_of, remarks, study_table
from rural_logistics.solver.studies.running import run_study
from rural_logistics.solver.studies.study_file import study_from_json, study_to_json
from study_cases import FLAT_VANS, first_remark, flat_county, of_twenty_years
from support import judge, seeds, service_problem, shared_tool


def station(name, rent=0, capacity=None, investment=0):
    return Station(name, 8, 0, rent=rent, capacity=capacity, investment=investment, life=10)


def studied(problem, **terms):
    study = run_study("years", problem, solve(problem, iterations=500, threads=1), {"iterations": 6000, **terms})
    for case in study.planned:
        assert judge(kind_of("years").problem_of(problem, study, case), case.plan)[1] == []
    return study


def stations_by_year(study):
    return ["".join(sorted(case.stations)) for case in study.cases]


@cache
def paying():
    vans = replace(FLAT_VANS, capacity=100, investment=3000, life=2)
    problem = replace(flat_county(station("A", 20, investment=20_000), vans=vans), cdcs=(Cdc("C", 0, 0, "", 5000, 5),))
    return studied(problem, years=3, growth=20, taper="100,50", grant=["station=50,4000", "vehicle=10"])


def test_a_county_worked_by_hand():
    """100, 120 and 144 kg need one van, then two; the first has run out in the third year."""
    found = paying().figures
    assert (found["outlay"], found["grants"]) == ([28_000, 3000, 3000], [4300, 300, 0])
    assert found["flow"] == pytest.approx([100 * (150 - 30), 100 * (150 - 40), 100 * (180 - 40)])
    assert found["residual"] == pytest.approx(5000 * 2 / 5 + 20_000 * 7 / 10 + 3000 / 2)
    assert found["npv"] == pytest.approx(37_000 - 29_400 + 17_500)
    assert (found["payback"], found["funding_need"]) == (3, 23_700)
    assert found["public_money"] == pytest.approx(4600 + 5000 + 3000 + 3600)


def test_it_says_what_is_needed_when_it_pays_and_what_that_rests_on():
    assert answer(paying()) == (
        "Year 1 needs the county centre, one station (A), one truck and one van, for ¥28,000; later years add one van "
        "and replacements, for ¥6,000. It pays back in year 3; the net present value is ¥25,100."
    )
    said = " ".join(remarks(paying()))
    for words in (
        "¥17,500 (70 % of it)",
        "without that it is ¥7,600",
        "do not rise",
        "at most ¥23,700",
        "¥16,200 in all",
    ):
        assert words in said
    assert [row[:6] for row in study_table(paying()).rows[1:]] == [
        [2, "1 × van", 3000, 300, pytest.approx(11_000), pytest.approx(-3400)],
        [3, "1 × van (replacement)", 3000, 0, pytest.approx(14_000), pytest.approx(7600)],
    ]


def test_a_stored_study_has_each_years_purchases_and_money():
    stored = study_from_json(json.loads(json.dumps(study_to_json(paying()))))
    cash = cash_flow_of(stored)
    assert cash.figures.items() <= paying().figures.items()
    assert [(each.item.part, each.outlay) for each in cash.years[0].purchases] == [
        ("cdcs", 5000),
        ("stations", 20_000),
        ("trucks", 0),
        ("vans", 3000),
    ]
    assert cash.years[1][1:] == pytest.approx((12_000, 3000, 4000))


def test_example_prices_give_no_payback_and_an_example_subsidy_is_not_counted():
    kind = kind_of("years")
    unpriced = kind.for_result(paying(), None, False, 0)
    assert answer(unpriced).endswith("¥11,000 up to the end of year 3; no payback is stated without your own income.")
    assert "present value" not in " ".join(remarks(unpriced))
    assert "Income" not in study_table(unpriced).header
    unsubsidised = kind.without_example_subsidy(paying())
    assert "not paid back by the end of year 3, when the operator is still ¥4,000 out of pocket" in answer(unsubsidised)
    assert "No subsidy is counted" in " ".join(remarks(unsubsidised))


def test_without_an_income_or_an_investment_no_payback_is_stated():
    free = studied(flat_county(station("A", 20)), years=2)
    assert "No investments were given, so no payback is stated; running alone leaves ¥24,000" in answer(free)
    assert "Not given, and so left out: buildings, buying vehicles" in first_remark(free)
    unpaid = studied(flat_county(station("A", investment=10), vans=replace(FLAT_VANS, income=0)), years=2)
    assert "no payback is stated without your own income" in answer(unpaid)


def test_a_payback_that_lives_on_the_subsidy_says_so():
    problem = flat_county(station("A", 100, investment=1000))
    assert "Without the subsidy, running would lose ¥1,000" in " ".join(remarks(studied(problem, years=2)))
    ended = studied(problem, years=2, taper="100,0")
    assert "pays back in year 1" in answer(ended)
    assert "In the last year, running still loses ¥1,000." in " ".join(remarks(ended))


SMALL, LARGE = station("S", 10, 110, 10_000), station("L", 20, 500, 20_000)


def test_the_station_that_is_cheapest_now_is_not_built_if_it_is_outgrown():
    """A year of S costs 2,000 and one of L 4,000. L is needed from year 2, so S would save 2,000 and cost 8,000."""
    problem = flat_county(SMALL, LARGE)
    study = studied(problem, growth=20)
    assert (study.base.stations, stations_by_year(study)) == (("S",), ["L"] * 5)
    assert study.figures["npv"] == pytest.approx(sum(15_000 * 1.2**year for year in range(5)) - 5 * (4000 + 1000))
    assert "departs from the plan's stations: it never opens S; it adds L in year 1." in answer(study)
    assert study.figures["gain_over_plan"] == pytest.approx(5 * 2000 - 4000)
    assert "gains up to ¥6,000 in present value, which is beyond" in caveat(study)
    noisy = replace(study, figures={**study.figures, "gain_noise": 7000})
    assert "within the search's noise of ¥7,000" in answer(noisy)
    older = replace(study, figures={key: value for key, value in study.figures.items() if "gain" not in key})
    assert answer(older).endswith("is not known.")


@pytest.mark.parametrize(
    ("terms", "words"),
    [
        ({"taper": [0.01, 0.008, 0]}, "read as 1 %, 0.8 %. If you meant 100 %, 80 %,"),
        ({"growth": -0.0012}, "read as −0.12 %. If you meant −12 %,"),
        ({"grants": {"vehicle": [0.003, None]}}, "read as 0.3 %. If you meant 30 %,"),
        ({"grants": {"station": [0.5, 30]}}, "is only ¥30."),
    ],
)
def test_a_term_that_looks_like_a_slip_is_questioned_beside_the_answer(terms, words):
    study = replace(paying(), terms={**paying().terms, **terms})
    assert words in answer(study)
    assert words in caveat(study)


def test_the_paper_states_the_terms_and_shows_the_subsidy():
    said = " ".join(remarks(paying()))
    assert "grows by 20 % a year. Of the subsidy rates, the public pays 100 % in year 1, 50 % from year 2 on." in said
    assert "Station 50 % (at most ¥4,000 each), Vehicle 10 %" in said
    assert kind_of("years").paper_table(paying()).rows[1][4:] == ["12,000", "3,000", "4,000", "11,000", "-3,400"]
    other = replace(paying(), terms={**paying().terms, "growth": -0.1}, figures={**paying().figures, "discount": 1})
    said = " ".join(remarks(other))
    assert "falls by 10 %" in said
    assert "then worth ¥17,500. Discounted at 100 %, that adds ¥2,188" in said


def test_a_station_opens_no_earlier_than_it_is_needed_and_then_stays_open():
    problem = flat_county(SMALL, station("T", 11, 110, 10_000))
    assert stations_by_year(studied(problem, years=4, growth=8)) == ["S", "S", "ST", "ST"]
    halves = flat_county(station("S", 10, 60), station("T", 11, 60), station("L", 100))
    assert stations_by_year(studied(halves, years=3, growth=-50)) == ["ST"] * 3


def test_a_station_that_suits_neither_the_first_year_nor_the_last_is_built_first():
    """The rents sum to 70 so. Beginning with S they sum to 98, and with L, which is best in the last year, to 105."""
    stations = station("S", 10, 100), station("M", 12, 160), station("L", 21, 400)
    assert stations_by_year(studied(flat_county(*stations), growth=15)) == ["M", "M", "M", "M", "MS"]


def test_the_limit_on_stations_holds_over_all_years():
    assert stations_by_year(studied(flat_county(SMALL, LARGE, max_stations=1), years=3, growth=8)) == ["L"] * 3


def typed_vans():
    """A year of the small type costs 1,500, and one of the large 2,500. Nearly all of that is capital."""
    types = (
        VehicleType("small", capacity=50, investment=14_000),
        VehicleType("large", capacity=100, investment=24_000),
    )
    return replace(FLAT_VANS, fixed_cost=1, life=10, types=types)


def test_a_vehicle_that_is_owned_is_kept_where_a_new_one_would_be_cheaper_by_the_day():
    study = studied(flat_county(station("A"), vans=typed_vans()), years=3, growth=-50)
    assert [[route.type for route in case.plan.van_routes] for case in study.cases] == [["large"]] * 3
    assert study.figures["outlay"] == [24_000, 0, 0]


def test_what_is_owned_adds_nothing_to_a_days_cost_and_more_adds_its_price():
    problem = flat_county(station("A", 5, investment=1000), station("B", 5, investment=1000), vans=typed_vans())
    accounts = Accounts(problem, {"years": 2, "growth": 0, "taper": [1], "grants": {}})
    first = accounts.operation(0, solve(replace(problem, stations=problem.stations[:1]), iterations=500))
    priced = MarginalPrices(Candidates(accounts, 2), 1, {0: first}).problem
    assert [(s.status, s.rent) for s in priced.stations] == [("required", 0), ("candidate", pytest.approx(6))]
    assert [(kind.capacity, kind.count, kind.fixed_cost) for kind in priced.vans.vehicles] == [
        (50, None, pytest.approx(15)),
        (100, 1, 1),
        (100, None, pytest.approx(25)),
    ]


@pytest.mark.parametrize("seed", seeds(3, quick=1))
def test_villages_keep_their_station_where_a_change_saves_nothing(seed):
    stations = (replace(station(name, 1, 400), status="required") for name in "AB")
    villages = tuple(Village(f"V{n}", 10, n, delivery=25) for n in range(12))
    problem = replace(flat_county(*stations, vans=replace(FLAT_VANS, capacity=150)), villages=villages)
    study = studied(problem, years=4, growth=-5, seed=seed)
    assert [case.own["moved"] for case in study.cases] == [0] * 4


def test_a_village_moves_only_between_two_stations():
    before = Plan(("A",), (), (VanRoute("A", ("V0", "V1", "V2")),), by_carrier=("V3",))
    after = Plan(("A", "B"), (), (VanRoute("A", ("V0",)), VanRoute("B", ("V1", "V3"))), by_carrier=("V2",))
    assert moved_villages(flat_county(), before, after) == ["V1"]


def test_years_without_a_plan_share_one_line_with_the_remedy():
    study = studied(flat_county(SMALL), years=5, growth=8)
    assert [case.has_plan for case in study.cases] == [True, True, False, False, False]
    assert (len(study.figures["flow"]), len(study_table(study).rows)) == (2, 5)
    assert answer(study).startswith("The figures end with year 2, since the next has no plan.")
    (line,) = (remark for remark in remarks(study) if "no plan" in remark)
    assert line.startswith("Year 3, with 1.17 times today's demand, has no plan. Stations: 4 villages need 116.64 kg")
    assert "Add at least 6.64 kg" in line


def test_a_year_for_which_the_search_finds_nothing_names_what_would_give_a_plan():
    """Two vans have room for 156 kg in all, but each for only one village of 52."""
    three = tuple(Village(f"V{n}", 10, n, delivery=40) for n in range(3))
    problem = replace(flat_county(station("A"), vans=replace(FLAT_VANS, capacity=100, count=2)), villages=three)
    (line,) = (remark for remark in remarks(studied(problem, years=2, growth=30)) if "no plan" in remark)
    assert "1 × van" in line


def test_a_station_that_pays_by_its_grant_alone_is_pointed_out():
    study = studied(flat_county(SMALL, station("T", 11, 110, 10_000)), years=3, growth=8, grant="station=50")
    assert "exceed the price of station T." in " ".join(remarks(study))


def test_a_study_that_is_stopped_at_once_keeps_the_given_plan():
    problem = flat_county(SMALL, LARGE)
    study = run_study("years", problem, solve(problem, iterations=500), {"growth": 8}, should_stop=lambda: True)
    assert stations_by_year(study) == ["S", "S", "", "", ""]
    assert "stopped" in answer(study)


@pytest.mark.parametrize(
    ("terms", "message"),
    [
        ({"years": 21}, "“Years” must be from 1 to 20"),
        ({"years": 0}, "“Years” must be from 1 to 20"),
        ({"years": 2.5}, "“Years” must be a whole number"),
        ({"growth": -100}, "“Growth a year” must be from -99 to 500"),
        ({"taper": "100,120"}, "“Subsidy by year” must be from 0 to 100"),
        ({"grant": "bridge=50"}, "“Grants” cannot read “bridge=50”"),
        ({"grant": "station=150"}, "“Grants” must be from 0 to 100"),
    ],
)
def test_bad_terms_are_refused(terms, message):
    with pytest.raises(InputError, match=message):
        studied(flat_county(SMALL), **terms)


@pytest.mark.parametrize("growth", sweep([-99, 500], quick=[500]))
def test_the_widest_terms_give_a_study(growth):
    problem, study = of_twenty_years(growth)
    assert len(study.planned) > 5
    for case in study.planned:
        assert judge(kind_of("years").problem_of(problem, study, case), case.plan)[1] == []


@pytest.mark.parametrize("seed", seeds(60, quick=2))
def test_the_judge_of_studies_finds_the_same_figures(seed, monkeypatch):
    monkeypatch.setitem(sys.modules, "check_plan", shared_tool("check_plan"))
    random, problem = np.random.default_rng(seed), service_problem(seed, villages=7)
    terms = {
        "years": int(random.integers(1, 12)),
        "growth": float(random.choice([-30, -5, 0, 4, 12])),
        "taper": random.integers(0, 101, random.integers(1, 4)).tolist(),
        "grant": random.choice(["cdc=30", "station=50,40000", "vehicle=20,9000"], seed % 4, replace=False).tolist(),
        "iterations": 3000,
    }
    study = run_study("years", problem, solve(problem, iterations=3000), terms)
    document = json.loads(json.dumps(study_to_json(study, problem)))
    document["cases"] = document["cases"][: len(study.planned)]
    document["terms"]["years"] = len(study.planned)
    assert shared_tool("check_study").check(problem_to_json(problem), document)[1] == []
    assert terms["growth"] > 0 or len(study.planned) == terms["years"]
