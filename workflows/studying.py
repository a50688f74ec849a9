"""Runs the studies for a saved result. Off the main thread."""

from __future__ import annotations

from collections import defaultdict
from dataclasses import replace
from pathlib import Path
from typing import Any

from qgis.core import QgsFeature

from ..layers.inputs.adopted.memory import remembered
from ..layers.inputs.places.visits import describe_daily
from ..layers.parsing.cells import text_of
from ..layers.parsing.numbers import read_numbers
from ..layers.results.caveats import INCOMPLETE, caveats, unlimited_of
from ..layers.results.costs import stations_of
from ..layers.results.geopackage import read_result
from ..layers.results.likeness import all_differences
from ..layers.results.result import Result
from ..layers.results.timetables import visits_of
from ..layers.results.verdict import for_result, study_without_search
from ..layers.results.whole_villages import PartCall
from ..runtime.compat import plain
from ..runtime.feedback import Host
from ..runtime.supervisor import run_worker
from ..solver import InputError, Plan, Problem, Progress
from ..solver.checks.simulation import simulate
from ..solver.formats.documents import Json
from ..solver.formats.plan_file import plan_from_json, plan_to_json
from ..solver.formats.problem_file import problem_to_json
from ..solver.language import labelled, tr
from ..solver.model.plan import Unserved
from ..solver.studies.catalogue import kind_of, searching_kind
from ..solver.studies.kind import Kind
from ..solver.studies.kinds.comparison import compare
from ..solver.studies.kinds.joint import Joint
from ..solver.studies.study import EXAMPLE_PRICES, NO_PRICES, Case, Study, Terms
from ..solver.studies.study_file import study_from_json
from ..solver.text.summary import large_money, money


def _job(result: Result) -> Json:
    plan = replace(result.plan, front=(), clusters=None)
    return {"problem": problem_to_json(result.problem, packed=True), "plan": plan_to_json(result.problem, plan)}


def lack_of(result: Result, kind: Kind) -> str:
    """What a study needs that the result does not have; empty if it can be run."""
    if result.evaluation.faults and not (kind.takes_edits or kind.takes_other):
        return tr("This network breaks some rules, so it cannot be studied. Make a plan, and study that.")
    return kind.lack(result.served, result.plan, result.basis.has_income)


def study(result: Result, name: str, terms: Terms, host: Host) -> Study:
    kind = kind_of(name)
    if lack := lack_of(result, kind):
        raise InputError(lack)
    if kind.searches:
        host.report(Progress("starting"))
        # Only a problem with investments is sure to state the result's working days.
        problem = replace(result.problem, settings=replace(result.problem.settings, days_a_year=result.days_a_year))
        job = {"job": "study", "kind": name, "terms": dict(terms), **_job(replace(result, problem=problem))}
        found = study_from_json(run_worker(job, host))
        found = for_result(result, kind, found)
    else:
        found = study_without_search(result, kind, terms)
    if kind.rests_on_income and not result.basis.has_income:
        found = replace(found, terms={**found.terms, EXAMPLE_PRICES: 1})
    on_firms = [note.text() for note in remembered(result, "firms", []).items()] if name == Joint.name else []
    return replace(found, notes=(*result.doubts, *on_firms, *found.notes))


def _with_given_prices(found: Study, *results: Result) -> Study:
    """A comparison shows profits only where the planner has entered all the prices."""
    is_priced = all(result.basis.has_income and result.basis.has_subsidy for result in results)
    return found if is_priced else replace(found, terms={**found.terms, NO_PRICES: 1})


def comparison(result: Result, path: Path, other_path: Path) -> Study:
    names = [
        each.stem if path.stem != other_path.stem else f"{each.parent.name}/{each.stem}" for each in (path, other_path)
    ]
    return compared(names[0], result, names[1], read_result(other_path))


def compared(name: str, result: Result, other_name: str, other: Result) -> Study:
    found = compare((name, result.problem, result.plan), (other_name, other.problem, other.plan))
    notes = [
        labelled(title, caveat.text)
        for title, each in ((name, result), (other_name, other))
        for caveat in caveats(each)
        if caveat.weight >= INCOMPLETE
    ]
    for title, each in ((name, result), (other_name, other)):
        if unlimited := unlimited_of(each):
            notes.append(labelled(title, unlimited.text))
    if result.basis.currency != other.basis.currency:
        signs = {"one": result.basis.currency, "other": other.basis.currency}
        notes.insert(0, tr("One is in {one} and the other in {other}. Nothing was converted.", **signs))
    elif result.days_a_year != other.days_a_year:
        years = [large_money(each.key_figures.cost * each.days_a_year) for each in (result, other)]
        text = tr(
            "Their years have other working days: “{name}” costs ¥{yearly} a year, and “{other}” ¥{yearly_other}.",
            name=name,
            other=other_name,
            yearly=years[0],
            yearly_other=years[1],
        )
        notes.insert(0, text)
    found = replace(found, notes=tuple(notes), differences=all_differences(result.assumptions, other.assumptions))
    return _with_given_prices(found, result, other)


def case_as_result(result: Result, name: str, found: Study, case: Case) -> Result:
    """One case of a study of the result called `name`, as a result of its own."""
    if case.faults:
        raise InputError([tr("This case has no plan."), result.renamed(case.faults[0])])
    kind = searching_kind(found.kind)
    if case.plan is None or not case.has_plan:
        raise InputError(kind.describe_no_scenario(found, case))
    problem = kind.problem_of(result.problem, found, case)
    origin = tr(
        "The case “{case}” of “{study}” for “{name}”.",
        case=kind.name_of(found, case),
        study=kind.title,
        name=name,
    )
    own = result.basis.settings
    settings = {**own, "values": {**own["values"], kind.setting: case.value}} if own and kind.setting else {}
    # A week of six days would bring its own year of 312, and a seventh of the rents and the freight would vanish.
    basis = replace(
        result.basis,
        origin=origin,
        update=None,
        settings=settings,
        today=result.baseline,
        days_a_year=round(result.days_a_year),
    )
    if basis.unread:
        multiple = kind.demand_of(found, case)
        basis = replace(basis, unread=tuple(v._replace(kg=v.kg and v.kg * multiple) for v in basis.unread))
    # What the reader said of the visits is no longer true of a case that has others.
    daily = describe_daily(len(problem.villages)) if any(village.visits for village in problem.villages) else None
    notes = tuple(note for note in result.notes if not (daily and note.endswith(daily)))
    result = _with_problem(replace(result, basis=basis, notes=notes), problem, kind.why_left_out)
    return _with_plan(result, case.plan)


def _with_problem(result: Result, problem: Problem, why_left_out: str) -> Result:
    """Villages that the problem lacks stay on the map as not served, if there is a reason; otherwise they go."""
    own, whole = {village.id: village for village in problem.villages}, result.problem
    if why_left_out:
        known = {row.village for row in result.plan.unserved}.union(own)
        rows = (Unserved(v.id, why_left_out) for v in whole.villages if v.id not in known)
        vans = replace(problem.vans, km=whole.vans.km, minutes=whole.vans.minutes)
        villages = tuple(own.get(village.id, village) for village in whole.villages)
        problem = replace(problem, villages=villages, vans=vans, lines=whole.lines)
        return replace(result, problem=problem, plan=replace(result.plan, unserved=(*result.plan.unserved, *rows)))
    kept = [place for place, village in enumerate(whole.villages) if village.id in own]
    plan = replace(result.plan, unserved=tuple(row for row in result.plan.unserved if row.village in own))
    return replace(result, problem=problem, plan=plan, geography=result.geography.with_villages(kept))


def _with_plan(result: Result, plan: Plan) -> Result:
    plan = replace(plan, unserved=result.plan.unserved)
    return replace(result, plan=replace(plan, risk=simulate(result.problem, plan)), studies={})


def cheaper_result(result: Result, name: str) -> Result | None:
    """The result called `name`, with the cheaper plan that one of its studies found for the same problem."""
    if result.cheaper_case is None or (plan := result.cheaper_case[1].plan) is None:
        return None
    study, case = result.cheaper_case
    origin = tr(
        "The study “{study}” found it. It costs ¥{gap} a day less than “{name}”.",
        study=kind_of(study.kind).title,
        gap=money(result.key_figures.cost - case.cost),
        name=name,
    )
    return _with_plan(replace(result, basis=replace(result.basis, origin=origin)), plan)


def price_edits(result: Result, villages: list[QgsFeature], host: Host) -> tuple[Study, Result | None]:
    """`villages` are the rows of the result's layer of that name. The edited result is None if it breaks a rule."""
    if result.problem.settings.days > 1:
        raise InputError(
            tr("In a week a village is on several routes, so it cannot be moved in the table. Steer on the map.")
        )
    host.report(Progress("starting"))
    riders = _edited_riders(result, villages)
    routes = _edited_routes(result, [row for row in villages if _cell(row, "id") not in riders])
    routed = {village for route in routes for village in route["villages"]}
    edits: Json = {
        "van_routes": routes,
        "by_carrier": [
            village for village in result.plan.by_carrier if village not in routed and village not in riders
        ],
    }
    if result.problem.lines:
        edits["by_line"] = {line: [v for v in riders if riders[v] == line] for line in dict.fromkeys(riders.values())}
    answer = run_worker({"job": "price", "edits": edits, **_job(result)}, host)
    names = ((route["name"], f"V{number}") for number, route in enumerate(routes, 1))  # vans are numbered without gaps
    renamed = tuple(tr("{old} is called {new} here.", old=old, new=new) for old, new in names if old != new)
    added = tuple(
        tr("{name} was given a van of its own, of the type {type}.", name=route["name"], type=route["type"])
        for route in routes
        if route["type"] and not route["vehicle"]
    )
    found = replace(study_from_json(answer["study"]), notes=(*result.doubts, *renamed, *added))
    found = _with_given_prices(found.of_part(len(result.served.villages), len(result.left_out)), result)
    if answer["plan"] is None:
        return found, None
    notes = (*result.notes, tr("The routes were edited by hand after the search."))
    basis = replace(result.basis, origin="", today=result.baseline)
    return found, replace(
        result, plan=plan_from_json(answer["plan"]), notes=notes, studies={found.kind: found}, basis=basis
    )


def _cell(row: QgsFeature, field: str) -> str:
    return text_of(plain(row[field]))


def _edited_riders(result: Result, villages: list[QgsFeature]) -> dict[str, str]:
    """The villages that are to go by line, each with its line. Of a route and a line, the one that is new holds."""
    was, known, riders, faults = result.plan.riders, {line.id for line in result.problem.lines}, {}, []
    for row in villages if known else ():
        village, name = _cell(row, "id"), _cell(row, "name")
        line = _cell(row, "line") if "line" in row.fields().names() else was.get(village, "")
        if not line or (village in was and _cell(row, "route") and line == was[village]):
            continue
        if line not in known:
            faults.append(tr("Villages: {name} has the unknown line “{line}”.", name=name, line=line))
        elif village in result.plan.parts:
            faults.append(_split_fault(name))
        elif village in was and _cell(row, "route"):
            faults.append(tr("Villages: {name} has both a new route and a new line. Clear one.", name=name))
        riders[village] = line
    if faults:
        raise InputError(faults)
    return riders


def _split_fault(name: str) -> str:
    return tr(
        "Villages: {name} is split among several trips, so it cannot be moved in the table. Steer on the map.",
        name=name,
    )


def _split_stops(result: Result) -> dict[str, list[tuple[str, int, str]]]:
    """For each split village, the route, the stop number and the id of each of its parts."""
    stops = defaultdict[str, list[tuple[str, int, str]]](list)
    for route in result.evaluation.vans:
        for stop, call in enumerate(route.calls, 1):
            if isinstance(call, PartCall):
                stops[call.id] += [(route.name, stop, part) for part in call.ids]
    return dict(stops)


def _edited_routes(result: Result, villages: list[QgsFeature]) -> list[Json]:
    """A village that takes another's stop number goes before it, or after it if it came from earlier on that route.

    A route keeps its van unless it changes station. A new one gets a van of its own, like its first village's last.
    """
    planned = {figures.name: route for figures, route in zip(result.evaluation.vans, result.plan.van_routes)}
    homes = {route.name: route.home for route in result.evaluation.vans}
    was = {call.id: (route.name, stop) for route in result.evaluation.vans for stop, call in enumerate(route.calls, 1)}
    stations = {s.name: s.id for s in result.problem.stations} | {s.id: s.id for s in result.problem.stations}
    stops, named, faults = defaultdict[str, list[Any]](list), defaultdict(set), []
    split, visits, old_stations = _split_stops(result), visits_of(result), stations_of(result)
    for row in villages:
        village, name, route, station = (_cell(row, key) for key in ("id", "name", "route", "station"))
        route, stop = route.upper(), read_numbers([plain(row["stop"])]).values[0]
        old_route, old_stop = was.get(village, ("", 0))
        if not route and village in result.plan.by_carrier:
            continue
        if village in split:
            first = visits[village][0]
            if (route, stop, stations.get(station)) != (first.route.name, first.stop, first.route.home):
                faults.append(_split_fault(name))
            for own_route, own_stop, part in split[village]:
                stops[own_route].append((own_stop, 0, own_stop, part, first.route.home))
            continue
        if village not in was and route in homes and stations.get(station) == old_stations.get(village):
            station = "" if station in stations else station  # that of the line which it leaves
        if not route:
            faults.append(tr("Villages: {name} has no route. Enter one, such as V1.", name=name))
        elif station and station not in stations:
            faults.append(tr("Villages: {name} has the unknown station “{station}”.", name=name, station=station))
        elif station and (route not in homes or stations[station] != homes.get(old_route)):
            named[route].add(stations[station])
        stop = len(was) + 1 if stop is None else stop
        side = -1 if route != old_route else (stop > old_stop) - (stop < old_stop)
        stops[route].append((stop, side, old_stop, village, stations.get(station)))
    routes = []
    for route in [*(name for name in homes if name in stops), *(name for name in stops if name and name not in homes)]:
        others, everyone = named[route] - {homes.get(route)}, {stop[-1] for stop in stops[route]}
        if (others and len(everyone) > 1) or not (others or route in homes):
            faults.append(tr("Route {name} needs one station. Give all its villages the same one.", name=route))
        else:
            ordered = sorted(stops[route], key=lambda stop: stop[:3])
            station = others.pop() if others else homes[route]
            visited = [stop[3] for stop in ordered]
            model = planned.get(route) or planned.get(was.get(result.plan.whole(visited[0]), ("",))[0])
            vehicle = model.vehicle if model and station == homes.get(route) else None
            header: Json = {"vehicle": vehicle, "type": model and model.type}
            if (same := planned.get(route)) and station == same.station:
                header |= {"pinned": same.pinned, "kept": [village for village in same.kept if village in visited]}
            routes.append({"name": route, "station": station, "villages": visited, **header})
    if faults:
        raise InputError(faults)
    return routes
