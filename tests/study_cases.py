"""Studies that the solver's tests judge and the report's tests draw. Each is run once in a process."""

import json
from dataclasses import replace
from functools import cache

import numpy as np

from rural_logistics.solver import TRUCKS, VANS, Cdc, Firm, Problem, Settings, Station, Village, evaluate, solve
from rural_logistics.solver.model.plan import Unserved
from rural_logistics.solver.studies.catalogue import CATALOGUE, remarks
from rural_logistics.solver.studies.kinds.comparison import compare
from rural_logistics.solver.studies.kinds.edit import priced_edit
from rural_logistics.solver.studies.running import run_study
from rural_logistics.solver.studies.study_file import study_from_json, study_to_json
from scripts.invented_county import invent
from support import line_problem, service_problem

ITERATIONS = 2000
FREE_TRUCKS = replace(TRUCKS, fixed_cost=0, cost_per_km=0, income=0, subsidy=0)
FLAT_VANS = replace(VANS, capacity=None, fixed_cost=10, cost_per_km=0, income=1, subsidy=0.5)
PLAIN = Settings(discount=0, days_a_year=100)


def flat_county(*stations, vans=FLAT_VANS, **settings):
    """Four villages of 25 kg, where distance costs nothing."""
    villages = tuple(Village(f"V{n}", 10, n, delivery=25) for n in range(4))
    return Problem((Cdc("C", 0, 0),), stations, villages, FREE_TRUCKS, vans, replace(PLAIN, **settings))


@cache
def shared_county():
    fleets = {"trucks": replace(TRUCKS, income=0.1), "vans": replace(VANS, capacity=700, income=0.1)}
    problem = replace(invent(12, 4, seed=3), **fleets, firms=(Firm("A", 0.7), Firm("B", 0.3)))
    return problem, solve(problem, iterations=2000)


@cache
def study_of(name):
    problem, plan = shared_county()
    if CATALOGUE[name].takes_other:
        return compare(("plan.json", problem, plan), ("plan.json", problem, plan))
    if CATALOGUE[name].takes_edits:
        return priced_edit(problem, plan, plan)
    return run_study(name, problem, plan, {"iterations": ITERATIONS})


def with_firms(problem, seed):
    """Some villages have shares of their own, which may lack a firm."""
    random = np.random.default_rng([seed, 5])
    names = list("ABCDE"[: random.integers(2, 6)])

    def shares(among):
        return dict(zip(among, random.dirichlet(np.ones(len(among))).tolist()))

    def own():
        return shares(random.permutation(names)[: random.integers(1, len(names) + 1)].tolist())

    villages = tuple(replace(v, shares=own()) if random.random() < 0.4 else v for v in problem.villages)
    return replace(problem, villages=villages, firms=tuple(Firm(*pair) for pair in shares(names).items()))


def eight_firms():
    firms = tuple(Firm(name, 2**number / 255) for number, name in enumerate("ABCDEFGH"))
    return replace(
        invent(8, 2, seed=3), vans=replace(VANS, capacity=700), firms=firms, settings=Settings(windows="wait")
    )


def with_rough(study, is_rough):
    return replace(study, cases=tuple(replace(c, own={**c.own, "rough": is_rough(c)}) for c in study.cases))


def cheap(problem, income=0.0):
    trucks, vans = replace(problem.trucks, income=0.0), replace(problem.vans, income=income)
    return replace(problem, trucks=trucks, vans=vans)


def valley(people=(900, 60, 40), **changes):
    """The network costs 740 a day, and 2 for each km up to the last village: 760, 860 or 940. A year has 100 days."""
    places = zip(("Near", "Mid", "Far"), (40, 90, 130), people)
    villages = (Village(name[0], x, 0, name, delivery=100, people=count) for name, x, count in places)
    return cheap(line_problem(*villages, settings=Settings(days_a_year=100), **changes))


def from_a_short_plan(name, problem, terms, **options):
    return run_study(name, problem, solve(problem, iterations=500, threads=1), terms, **options)


@cache
def random_joint(seed):
    problem = with_firms(service_problem(seed), seed)
    return problem, from_a_short_plan("joint", problem, {"iterations": 6000})


@cache
def of_eight_firms(*, is_stopped):
    return from_a_short_plan("joint", eight_firms(), {"iterations": 6000}, should_stop=lambda: is_stopped)


def of_a_firm_without_a_plan():
    """The only road to W passes V, where B has nothing."""
    villages = Village("V", 40, 0, delivery=100, shares={"A": 1}), Village("W", 50, 0, delivery=100)
    km = np.array([[0, 10, np.inf], [10, 0, 10], [20, 10, 0]])
    problem = line_problem(*villages, firms=(Firm("A", 0.5), Firm("B", 0.5)), vans=replace(VANS, km=km), trucks=TRUCKS)
    return from_a_short_plan("joint", problem, {"iterations": 6000})


@cache
def random_coverage(seed):
    random, problem = np.random.default_rng([seed, 6]), cheap(service_problem(seed), seed % 3 / 10)
    counts = [1000, *random.choice([None, 0, 30, 200, 500, 900, 2000], len(problem.villages) - 1)]
    if seed % 4:
        problem = replace(problem, villages=tuple(replace(v, people=n) for v, n in zip(problem.villages, counts)))
    totals = evaluate(problem, solve(problem, iterations=500, threads=1)).totals
    budget = max(random.uniform(0.3, 1.1) * (totals.cost - totals.income) * problem.settings.days_a_year, 0)
    always = [v.id for v in problem.villages if random.random() < 0.1]
    return problem, from_a_short_plan("coverage", problem, {"iterations": 12_000, "budget": budget, "always": always})


def of_a_part(kind, terms):
    """A study of a plan that leaves the farthest of three villages out, as it is read from its file."""
    problem = valley()
    plan = solve(problem.without_villages({"F"}), iterations=500, threads=1)
    study = run_study(kind, problem, replace(plan, unserved=(Unserved("F", "Far."),)), {"iterations": 6000, **terms})
    return study_from_json(json.loads(json.dumps(study_to_json(study))))


@cache
def random_differences(name, seed):
    problem = service_problem(seed)
    plan = solve(problem, iterations=300, threads=1)
    return problem, run_study(name, problem, plan, {"iterations": 3000, "change": 10 + 2 * seed})


@cache
def of_twenty_years(growth):
    """The station's name would be a broken formula to Matplotlib."""
    problem = flat_county(Station("L", 8, 0, "$^$", rent=20, capacity=None, investment=20_000, life=10))
    return problem, from_a_short_plan("years", problem, {"iterations": 6000, "years": 20, "growth": growth})


def first_remark(study):
    """A platform without Numba says so before anything else; that warning is passed over."""
    return next(remark for remark in remarks(study) if not remark.startswith("Slow mode:"))
