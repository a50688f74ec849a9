"""LibreOffice computes the sheets of formulas afresh, and must come to the figures of `evaluate`."""

import zipfile
from dataclasses import replace
from itertools import zip_longest

import numpy as np
import openpyxl
import pytest
import service_plan
from service_plan import result_of
from spreadsheets import exported, inputs_of, recomputed, row_of, values_of

from rural_logistics.layers.results.basis import Basis
from rural_logistics.layers.results.geopackage import read_result
from rural_logistics.report.ledger.ledger import ledger
from rural_logistics.report.ledger.sheets import Look
from rural_logistics.report.writers.xlsx_file import xlsx
from rural_logistics.solver import Village, evaluate, solve
from rural_logistics.solver.language import in_currency, tr
from rural_logistics.solver.model.problem import FROM_FLEET
from rural_logistics.solver.studies.appraisal.accounts import Accounts
from rural_logistics.solver.studies.running import run_study
from rural_logistics.solver.text.spending import investments_of
from support import ROOT, service_problem

TERMS = {
    "years": 4,
    "growth": 25,
    "taper": "100,60,20",
    "grant": "cdc=20;station=50,25000;vehicle=30",
    "iterations": 200,
}
REPEATED = {"growth": 0, "taper": [1], "grants": {}}
FLEET_PRICES = ("fixed_cost", "cost_per_km", "cost_per_hour", "investment", "life", "income", "subsidy")
PRICES = {
    "cdcs": ("investment", "life"),
    "stations": ("rent", "investment", "life"),
    "villages": ("carrier_cost",),
    "lines": ("fixed_cost", "cost_per_kg"),
    "trucks": FLEET_PRICES,
    "vans": FLEET_PRICES,
    "settings": ("early_penalty", "late_penalty", "overhead", "cost_per_kg", "discount"),
    "terms": ("taper", "share", "cap"),
}
EVERY_PRICE = [(part, name) for part, names in PRICES.items() for name in names]


def money(value):
    return pytest.approx(value, rel=1e-9, abs=1e-5)


def with_years(result):
    problem = replace(result.problem, settings=replace(result.problem.settings, days_a_year=result.days_a_year))
    return replace(result, studies={"years": run_study("years", problem, result.plan, TERMS)})


def every_kind():
    """The hand-worked plan, made to pay every kind of price. Its later years keep the carrier and the windows."""
    problem, plan = service_plan.PROBLEM, service_plan.PLAN
    ash, birch, dale, *others = problem.villages
    far = Village("G", 90, 0, "Glen", delivery=5, carrier_cost=12)
    problem = replace(
        problem,
        villages=(replace(ash, window=(140, 145)), birch, dale, *others, far),
        trucks=replace(problem.trucks, cost_per_hour=18, investment=90_000, life=3),
        vans=replace(problem.vans, cost_per_hour=11),
        settings=replace(problem.settings, discount=0.05),
    )
    return with_years(result_of(problem, replace(plan, by_carrier=("G",))))


def random_result(seed):
    problem = service_problem(seed, villages=7)
    result = result_of(problem, solve(problem, iterations=200, threads=1), parcel_kg=1.3 * (seed % 2))
    return with_years(result) if seed % 3 == 0 else result


def repriced(result, kinds, seed=0):
    """The same plans, with each price of these kinds lowered by a factor of its own."""
    random = np.random.default_rng(seed)

    def lower(value):
        return value if value in (None, FROM_FLEET) else value * float(random.uniform(0.3, 0.9))

    def changed(record, part):
        own = {name: lower(getattr(record, name)) for of, name in kinds if of == part and hasattr(record, name)}
        if own.get("life", FROM_FLEET) is not FROM_FLEET:
            own["life"] = int(random.integers(1, 3))
        if hasattr(record, "types"):
            own["types"] = tuple(changed(each, part) for each in record.types)
        return replace(record, **own)

    parts = {part: getattr(result.problem, part) for part in PRICES if part != "terms"}
    parts["settings"] = replace(parts["settings"], days_a_year=result.days_a_year)
    for part, own in parts.items():
        parts[part] = tuple(changed(each, part) for each in own) if isinstance(own, tuple) else changed(own, part)
    studies = {}
    if study := result.studies.get("years"):
        taper, share, cap = (lower if ("terms", name) in kinds else lambda value: value for name in PRICES["terms"])
        grants = {asset: (share(own[0]), cap(own[1])) for asset, own in study.terms["grants"].items()}
        terms = {**study.terms, "taper": [*map(taper, study.terms["taper"])], "grants": grants}
        studies = {"years": replace(study, terms=terms)}
    return replace(result, problem=replace(result.problem, **parts), studies=studies)


def edited(result, other, path):
    """The result's sheets of formulas, with the other's prices typed into the marked cells."""
    path.write_bytes(xlsx(ledger(result)))
    book = openpyxl.load_workbook(path)
    prices = [cell.value for row in ledger(other)[0].rows for cell in row if cell.look == Look.INPUT]
    for cell, price in zip_longest(inputs_of(book["Costs"]), prices):
        cell.value = price
    book.save(path)
    return path


def check_costs(sheets, result):
    evaluation, days = evaluate(result.problem, result.plan), result.days_a_year
    totals, assets = evaluation.totals, investments_of(result.problem, evaluation)
    with in_currency(result.basis.currency):
        once, daily, yearly = map(tr, ("¥ once", "¥ a day", "¥ a year"))
    expected = {"Total cost": totals.cost}
    if result.basis.has_income:
        expected |= {"Income": totals.income, "Subsidy needed to break even": totals.subsidy_needed}
    if result.basis.has_income and result.basis.has_subsidy and totals.subsidy:
        expected |= {"Subsidy at the set rates": totals.subsidy, "Profit with subsidy": totals.profit}
    if assets:
        expected["Capital charges"] = sum(asset.charge for asset in assets)
        assert row_of(sheets["Costs"], "Spent once")[once] == money(sum(asset.investment for asset in assets))
    for label, day in expected.items():
        row = row_of(sheets["Costs"], label)
        assert (label, row[daily], row[yearly]) == (label, money(day), money(day * days))


def check_cash_flow(sheets, result):
    if study := result.studies.get("years"):
        terms, plans = study.terms, [case.plan for case in study.planned]
    elif result.investments:
        terms, plans = REPEATED, [result.plan] * 5
    else:
        assert "Cash flow" not in sheets
        return
    problem = replace(result.served, settings=replace(result.problem.settings, days_a_year=result.days_a_year))
    cash, rows = Accounts(problem, terms).cash_flow([plan.decisions for plan in plans]), sheets["Cash flow"]
    by_year = {"Flow": [year.flow for year in cash.years], "Running sum": cash.running_sum}
    whole = {"Net present value": cash.npv, "Most that the operator must find": cash.funding_need}
    if cash.public_money:
        whole["Public money"] = cash.public_money
    if cash.has_outlay:
        by_year["Outlay"], whole["Residual value at the end"] = [year.outlay for year in cash.years], cash.residual
        assert row_of(rows, "Pays back in year")["All years"] == (cash.payback or "not in these years")
    if any(year.grants for year in cash.years):
        by_year["Grants"] = [year.grants for year in cash.years]
    assert {label: row_of(rows, label)["All years"] for label in whole} == money(whole)
    for label, years in by_year.items():
        assert (label, [*row_of(rows, label).values()][5:]) == (label, money(years))


def check_unchanged(path, fresh, result):
    """What the file stores for previews is what is computed, cell by cell, and nothing differs from the plan."""
    check_costs(fresh, result)
    check_cash_flow(fresh, result)
    stored = values_of(path)
    for name in stored:
        assert stored[name][2][0].startswith("Unchanged")
        assert {row[stored[name][3].index("Difference")] for row in stored[name][4:9]} <= {0, None}
        for was, now in zip(stored[name], fresh[name]):
            assert [cell for cell in was if cell is not None] == pytest.approx(
                [cell for cell in now if cell is not None], rel=1e-7, abs=1e-5
            )


def check_changed(fresh, result, other):
    check_costs(fresh, other)
    check_cash_flow(fresh, other)
    assert {fresh[name][2][0][:7] for name in fresh} == {"CHANGED"}
    *_, yearly, own, difference, _ = row_of(fresh["Costs"], "Total cost").values()
    assert own == money(result.days_a_year * result.evaluation.totals.cost)
    assert difference == pytest.approx(yearly - own, abs=0.006)


def stored_results(folder, pattern):
    for archive in sorted((ROOT / "tests" / "stored").glob(pattern)):
        with zipfile.ZipFile(archive) as files:
            names = [name for name in files.namelist() if name.endswith(".gpkg")]
            files.extractall(folder / archive.stem, names)
        yield from (read_result(folder / archive.stem / name) for name in names)


def check_all(folder, results, changes):
    """Each result as it is exported, and each of the pairs with the second's prices typed into the first."""
    paths = [exported(result, folder / f"own{number}.xlsx") for number, result in enumerate(results)]
    paths += [edited(*pair, folder / f"other{number}.xlsx") for number, pair in enumerate(changes)]
    fresh = recomputed(paths, folder)
    for path, sheets, result in zip(paths, fresh, results):
        check_unchanged(path, sheets, result)
    for sheets, pair in zip(fresh[len(results) :], changes):
        check_changed(sheets, *pair)


def prices_entered_later(result):
    """The result without an income or a subsidy, and with one rate for each."""
    problem = replace(result.problem, trucks=replace(result.problem.trucks, income=0, subsidy=0))
    entered = replace(result, studies={}, problem=problem)
    return replace(entered, basis=Basis(has_income=False, has_subsidy=False)), entered


def test_the_sheets_equal_evaluate_at_the_plans_prices_and_at_each_kind_of_other(qgis_app, tmp_path):
    """It is one test because LibreOffice takes seconds to start."""
    result, randoms = every_kind(), [*map(random_result, range(4))]
    names = dict.fromkeys(name for _, name in EVERY_PRICE)
    changes = [(result, repriced(result, [kind for kind in EVERY_PRICE if kind[1] == name])) for name in names]
    changes += [(each, repriced(each, EVERY_PRICE)) for each in randoms]
    stored = [*stored_results(tmp_path, "version-1.zip"), *stored_results(tmp_path, "release-1.1-week.zip")]
    check_all(tmp_path, [result, *randoms, *stored], [*changes, prices_entered_later(result)])


@pytest.mark.full
def test_each_price_by_itself_all_that_releases_stored_and_a_plan_without_vehicles(qgis_app, tmp_path):
    result, stored = every_kind(), [*stored_results(tmp_path, "*.zip")]
    assert sum(each.plan.is_today for each in stored) == 3
    changes = [(result, repriced(result, [kind])) for kind in EVERY_PRICE]
    check_all(tmp_path, [*stored, service_plan.all_by_line(), with_years(service_plan.all_by_line())], changes)


@pytest.mark.full
def test_many_random_plans(qgis_app, tmp_path):
    results = [*map(random_result, range(4, 44))]
    check_all(tmp_path, results, [(each, repriced(each, EVERY_PRICE, seed)) for seed, each in enumerate(results)])
